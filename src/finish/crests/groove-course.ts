import { Vec3 } from '../../geometry/vector.js';
import { Course } from '../../sweep/course.js';
import { ANCHOR_LIFT, Site, type Sites } from '../../sweep/sites.js';
import { makeRow, type Stride } from '../../sweep/stride.js';

const normal = new Vec3();
const lean = new Vec3();
const leads = makeRow();
const tilts = makeRow();

/** The groove of a finishing pass beside each stop of a stride. The stride's points are the anchors of the contact. */
export class GrooveCourse {
  readonly course: Course;
  /** How far the surface's normal leans across the stride, and how far the anchors stand over the floor. */
  readonly bank = makeRow();
  lift = NaN;
  /** The radius of the groove's section, and the share by which that may change unevenly on the way. */
  radius = NaN;
  unevenness = NaN;

  constructor(
    private readonly sites: Sites,
    private readonly stride: Stride,
  ) {
    this.course = new Course(stride);
  }

  /** Reads the groove along `course`. False unless the pass finishes all the way, with no corner. */
  read(): boolean {
    const { sites, stride, bank } = this;
    const { stations, steps, across } = stride;
    const { pieces, shares } = this.course;
    const first = Math.min(pieces[0], pieces[steps]);
    for (let piece = first, last = Math.max(pieces[0], pieces[steps]); piece <= last; piece++) {
      if (sites.site[piece] !== Site.onSurface || (piece > first && !sites.joined[piece])) return false;
    }
    const { radius, cornerRadius } = stations.groups[stations.group[first]].cutter;
    this.lift = Math.min(cornerRadius, ANCHOR_LIFT);
    this.radius = cornerRadius;
    this.unevenness = 0;
    for (let k = 0; k <= steps; k++) {
      bank[k] = normal.loadBetween(sites.normal, pieces[k], shares[k]).dot(across);
      if (radius === cornerRadius) continue;
      leads[k] = lean.loadBetween(stations.axis, pieces[k], shares[k]).addScaled(normal, -1).dot(stride.along);
      tilts[k] = lean.dot(across);
    }
    if (radius > cornerRadius) this.addRim(radius - cornerRadius);
    return true;
  }

  /** A rim of radius a that leans by the angle λ, at ψ from the travel, adds a·cos²ψ / sin λ. */
  private addRim(coreRadius: number): void {
    const { stride } = this;
    const { steps } = stride;
    const lead = (leads[0] + leads[steps]) / 2;
    const tilt = (tilts[0] + tilts[steps]) / 2;
    const sine = Math.sqrt(lead * lead + tilt * tilt);
    const change = ((leads[steps] - leads[0]) ** 2 + (tilts[steps] - tilts[0]) ** 2) / (sine * sine);
    this.radius += (coreRadius * lead * lead) / (sine * sine * sine);
    this.unevenness = (2 * (stride.straighten(leads) + stride.straighten(tilts))) / sine + change;
  }
}
