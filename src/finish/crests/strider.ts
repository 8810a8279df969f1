import { Vec3 } from '../../geometry/vector.js';
import type { Sites } from '../../sweep/sites.js';
import type { Stations } from '../../sweep/stations.js';
import { FEWEST_STEPS, longestStride, Stride } from '../../sweep/stride.js';
import { carriesOn } from '../passes.js';
import type { Reading } from './cusp.js';
import { GrooveCourse } from './groove-course.js';
import { isPlain, Ridge } from './ridge.js';
import type { Sampler, Side } from './sample.js';

/** Takes the crest search along a pass in strides, wherever a plain ridge runs on each side of it. */
export class Strider {
  private readonly stride: Stride;
  private readonly own: GrooveCourse;
  private readonly ridges: Ridge[];
  /** Whether the ridges beside the stride are known. */
  private isKnown = false;
  /** How far both ridges have run with nothing to disturb them. */
  private calm = 0;
  private readonly normal = new Vec3();
  private readonly other = new Vec3();

  /** @param sides Those of the search, which a stride moves on. */
  constructor(
    stations: Stations,
    private readonly sites: Sites,
    private readonly sampler: Sampler,
    private readonly sides: Side[],
  ) {
    this.stride = new Stride(stations, sites.anchor);
    this.own = new GrooveCourse(sites, this.stride);
    this.ridges = sides.map(() => new Ridge(sites, this.stride, this.own));
  }

  forget(): void {
    this.isKnown = false;
    this.calm = 0;
  }

  /** Is told of each piece that is searched by itself, and whether that took only the two flanks at its end. */
  pass(wasEasy: boolean): void {
    const { sides } = this;
    const isCalm = wasEasy && isPlain(sides[0].to.reading) && isPlain(sides[1].to.reading);
    this.calm = isCalm ? this.calm + this.sampler.rim.groove.length : 0;
  }

  holds(piece: number): boolean {
    return this.isKnown && piece >= this.stride.first && piece < this.stride.first + this.stride.steps;
  }

  /** Gives `out` the highest cusp beside a piece that the stride holds. */
  read(piece: number, out: Reading): void {
    for (let k = 0; k < 2; k++) this.ridges[k].raise(piece, out);
  }

  /** From the start of a piece, where the sides stand, goes to the end of a stride. False if the ridges allow none. */
  leap(piece: number): boolean {
    const { sampler, ridges, sides, calm } = this;
    // Where other passes cut across again and again, a ridge never runs this far.
    if (calm < longestStride(sampler.rim.groove.cutter)) return false;
    this.forget();
    let steps = 0;
    for (const most = this.stride.stepsFrom(piece); steps < most && carriesOn(this.sites, piece + steps + 1);) steps++;
    while (steps >= FEWEST_STEPS && !this.followRidges(piece, steps)) steps >>= 1;
    if (steps < FEWEST_STEPS) return false;
    for (let k = 0; k < 2; k++) {
      const { sign, from: far, to: near } = sides[k];
      sampler.take(piece + steps - 1, sign, 1, near, ridges[k].neighbour.course.pieces[steps], far);
      if (!ridges[k].endWith(far.reading)) return false;
    }
    for (let k = 0; k < 2; k++) sides[k].moveOn();
    this.calm = calm;
    return (this.isKnown = true);
  }

  private followRidges(piece: number, steps: number): boolean {
    const { own, ridges, sides, sites, normal } = this;
    normal.load(sites.normal, piece).addScaled(this.other.load(sites.normal, piece + steps), 1);
    if (!this.stride.set(piece, 0, steps, normal)) return false;
    own.course.takeOwn();
    return own.read() && ridges[0].follow(sides[0].to.reading) && ridges[1].follow(sides[1].to.reading);
  }
}
