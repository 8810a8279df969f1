import { ROUNDING_SLOPE } from '../../finish/tolerances.js';
import { Vec3 } from '../../geometry/vector.js';
import { Course } from '../../sweep/course.js';
import { Groove } from '../../sweep/groove.js';
import { Site } from '../../sweep/sites.js';
import { FEWEST_STEPS, makeRow, Stride } from '../../sweep/stride.js';
import type { InferWork } from './work.js';

/** The share by which the gap to a neighbour may stray, without another pass becoming the nearer. */
const MOST_STRAY = 0.1;

/** A neighbouring pass, and the slope and the gap from the own one to it at each stop. */
class Neighbour {
  readonly course: Course;
  readonly slopes = makeRow();
  private readonly gaps = makeRow();
  gap = NaN;

  constructor(private readonly stride: Stride) {
    this.course = new Course(stride);
  }

  /** Leaves in `slopes` how they stray from an even change. False if they, or the gaps, stray by more than rounding. */
  follow(piece: number, own: Course): boolean {
    const { stride, course, slopes, gaps } = this;
    if (!course.follow(piece)) return false;
    for (let k = 0; k <= stride.steps; k++) {
      gaps[k] = course.across[k] - own.across[k];
      slopes[k] = (course.up[k] - own.up[k]) / gaps[k];
    }
    this.gap = Math.min(Math.abs(gaps[0]), Math.abs(gaps[stride.steps]));
    return stride.straighten(slopes) < ROUNDING_SLOPE && stride.straighten(gaps) < MOST_STRAY * this.gap;
  }
}

/** Infers the surface under a ball between the ends of a stride, from the pass on each side of it. */
export class NormalsBetween {
  readonly stride: Stride;
  private readonly own: Course;
  private readonly left: Neighbour;
  private readonly right: Neighbour;
  private readonly groove = new Groove();
  private readonly start = new Vec3();
  private readonly change = new Vec3();
  private readonly normal = new Vec3();

  constructor(private readonly work: InferWork) {
    this.stride = new Stride(work.stations, work.stations.centre);
    this.own = new Course(this.stride);
    this.left = new Neighbour(this.stride);
    this.right = new Neighbour(this.stride);
  }

  /** Lays a stride from a piece whose normal and neighbours are known, to before `end`. False if none runs evenly. */
  setOut(piece: number, left: number, right: number, end: number): boolean {
    const { stride, own, start } = this;
    start.load(this.work.pieceNormal, piece);
    for (let steps = Math.min(stride.stepsFrom(piece + 1), end - 1 - piece); steps >= FEWEST_STEPS; steps >>= 1) {
      if (!stride.set(piece, 0.5, steps, start)) continue;
      own.takeOwn();
      if (this.left.follow(left, own) && this.right.follow(right, own)) return true;
    }
    return false;
  }

  /**
   * Once the last piece is known too, and has these neighbours, fills in those between. False if they are others.
   * @param isAveraged Whether the passes lie so close that the slope between two of them is mostly rounding.
   */
  fill(left: number, right: number, isAveraged: boolean): boolean {
    const { stations, sites, pieceNormal } = this.work;
    const { stride, start, change, normal } = this;
    if (!this.left.course.endsBy(left) || !this.right.course.endsBy(right)) return false;
    const { first, steps, stops } = stride;
    change.load(pieceNormal, first + steps).addScaled(start, -1);
    const slack = sites.slack[first];
    const slackChange = sites.slack[first + steps] - slack;
    // A circle through three passes leans as the nearer chord does.
    const leftShare = this.right.gap / (this.left.gap + this.right.gap);
    for (let k = 1; k < steps; k++) {
      const stray = isAveraged ? 0 : leftShare * this.left.slopes[k] + (1 - leftShare) * this.right.slopes[k];
      normal.copy(start).addScaled(change, stops[k]).addScaled(stride.across, -stray);
      normal.flatten(this.groove.pose(stations, first + k, 0.5).travel).store(pieceNormal, first + k);
      sites.slack[first + k] = slack + stops[k] * slackChange;
      sites.site[first + k] = Site.onSurface;
    }
    return true;
  }
}
