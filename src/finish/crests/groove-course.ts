import { Vec3 } from '../../geometry/vector.js';
import { Course } from '../../sweep/course.js';
import { ANCHOR_LIFT, Site, type Sites } from '../../sweep/sites.js';
import { makeRow, type Stride } from '../../sweep/stride.js';
import type { Cutter } from '../../tool/tool.js';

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
  /** The radius of the groove's section at the first stop and the last, and the share by which it may stray between. */
  firstRadius = NaN;
  lastRadius = NaN;
  unevenness = NaN;
  /** The sharpest turn of the path. */
  private kink = NaN;
  private cutter!: Cutter;
  /** The tangent of the angle between the travel and the way in which a rim leans. */
  private skew = NaN;

  constructor(
    private readonly sites: Sites,
    private readonly stride: Stride,
  ) {
    this.course = new Course(stride);
  }

  /**
   * Reads the groove along `course`.
   * False unless the pass finishes all the way with no corner, and for a sharp rim, which copies every ripple of its path.
   */
  read(): boolean {
    const { sites, stride, bank } = this;
    const { stations, steps, across } = stride;
    const { pieces, shares } = this.course;
    const first = Math.min(pieces[0], pieces[steps]);
    let kink = sites.kink[first];
    for (let piece = first, last = Math.max(pieces[0], pieces[steps]); piece <= last; piece++) {
      if (sites.site[piece] !== Site.onSurface || (piece > first && !sites.joined[piece])) return false;
      kink = Math.max(kink, sites.kink[piece + 1]);
    }
    this.kink = kink;
    const { radius, cornerRadius } = (this.cutter = stations.groups[stations.group[first]].cutter);
    if (cornerRadius === 0) return false;
    this.lift = Math.min(cornerRadius, ANCHOR_LIFT);
    this.firstRadius = this.lastRadius = cornerRadius;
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

  /**
   * How far the kinks of the path may move a crest that lies so far to the side. A cutter that rounds a kink digs in
   * beside it, and a rim cuts the crest from further along the path than it cuts the floor.
   */
  ripple(aside: number): number {
    const { radius, cornerRadius } = this.cutter;
    const { kink, skew } = this;
    const ahead = radius > cornerRadius ? aside * skew + (aside * aside) / (2 * (radius - cornerRadius)) : 0;
    return kink * (ahead + (kink * this.firstRadius) / 8);
  }

  private addRim(coreRadius: number): void {
    const { stride } = this;
    const { steps } = stride;
    const squared = leads[0] * leads[0] + tilts[0] * tilts[0];
    const change = (leads[steps] - leads[0]) ** 2 + (tilts[steps] - tilts[0]) ** 2;
    this.firstRadius += coreRadius * widening(0);
    this.lastRadius += coreRadius * widening(steps);
    this.skew = Math.max(Math.abs(tilts[0] / leads[0]), Math.abs(tilts[steps] / leads[steps]));
    const stray = stride.straighten(leads) + stride.straighten(tilts);
    this.unevenness = (2 * (1 + this.skew) * stray) / Math.sqrt(squared) + change / squared;
  }
}

/** A rim that leans by the angle λ, at ψ from the travel, adds cos²ψ / sin λ of its radius to the groove's. */
function widening(stop: number): number {
  const squared = leads[stop] * leads[stop] + tilts[stop] * tilts[stop];
  return (leads[stop] * leads[stop]) / (squared * Math.sqrt(squared));
}
