import { positive } from '../../geometry/vector.js';
import type { Sites } from '../../sweep/sites.js';
import { makeRow, type Stride } from '../../sweep/stride.js';
import { LEVEL_TOLERANCE, STRIDE_LEAST, STRIDE_SHARE } from '../tolerances.js';
import { Reading } from './cusp.js';
import { GrooveCourse } from './groove-course.js';

/** The share of a ridge's unevenness that the formula may get wrong, even where it is right at both ends. */
const DOUBT = 0.25;

/** Whether a crest is a ridge between two passes, and in no doubt. */
export const isPlain = ({ isRidge, doubtful, cusp }: Reading): boolean => isRidge && !doubtful && cusp > 0;

/**
 * The ridge on one side of a stride. It is climbed at the two ends, and worked out at each station between them.
 *
 * Grooves of radius ρ that lie s apart, where the surface turns by θ, leave h₀ = s·(s/ρ + θ) / 8. If their floors differ
 * in level by d, that falls to h₀ − d² / (16·h₀). The formula only tells how the ridge strays from the straight line
 * between its ends, and how well it does so is seen at those ends.
 */
export class Ridge {
  readonly neighbour: GrooveCourse;
  /** At each stop: by the formula, and after `endWith` as they stand. */
  private readonly cusps = makeRow();
  private readonly widths = makeRow();
  private readonly curvatures = makeRow();
  private readonly start = new Reading();
  /** The formula's cusps at the two ends, and the most by which it strays between them. */
  private atStart = NaN;
  private atEnd = NaN;
  private stray = NaN;
  /** The share of the cusp that the formula does not see. */
  private unseen = NaN;

  constructor(
    private readonly sites: Sites,
    private readonly stride: Stride,
    private readonly own: GrooveCourse,
  ) {
    this.neighbour = new GrooveCourse(sites, stride);
  }

  /** Follows the ridge that was found at the first stop. False if it cannot be worked out well enough. */
  follow(start: Reading): boolean {
    const { stride, own, neighbour, cusps } = this;
    if (!isPlain(start) || !neighbour.course.follow(start.neighbour) || !neighbour.read() || !this.estimate())
      return false;
    this.start.copy(start);
    this.atStart = cusps[0];
    this.atEnd = cusps[stride.steps];
    this.stray = stride.straighten(cusps);
    this.unseen = Math.max(own.unevenness, neighbour.unevenness) + this.slant() ** 2;
    return this.isExact(start.cusp, this.atStart);
  }

  /** Takes what was found at the last stop. False unless that is the same ridge, and the formula holds there too. */
  endWith(end: Reading): boolean {
    const { start, stride, cusps, widths, curvatures } = this;
    if (!isPlain(end) || !this.neighbour.course.endsBy(end.neighbour) || !this.isExact(end.cusp, this.atEnd))
      return false;
    stride.straighten(widths);
    stride.straighten(curvatures);
    for (let k = 0; k <= stride.steps; k++) {
      const stop = stride.stops[k];
      cusps[k] += start.cusp + stop * (end.cusp - start.cusp);
      widths[k] += start.stepover + stop * (end.stepover - start.stepover);
      curvatures[k] += start.curvature + stop * (end.curvature - start.curvature);
    }
    return true;
  }

  /** Gives `out` the higher of the cusps at the two ends of a piece, unless it has a higher one. */
  raise(piece: number, out: Reading): void {
    const { cusps } = this;
    let k = piece - this.stride.first;
    if (cusps[k + 1] > cusps[k]) k++;
    if (out.cusp >= cusps[k]) return;
    out.cusp = cusps[k];
    out.neighbour = this.neighbour.course.pieces[k];
    out.stepover = this.widths[k];
    out.curvature = this.curvatures[k];
  }

  /** False where the floors differ so much that the crest comes near to one of them, or is a step. */
  private estimate(): boolean {
    const { own, neighbour, cusps, widths, curvatures } = this;
    const { slack } = this.sites;
    const perRadius = 2 / (own.firstRadius + neighbour.firstRadius);
    const change = 2 / (own.lastRadius + neighbour.lastRadius) - perRadius;
    const side = neighbour.course.across[0] > own.course.across[0] ? 1 : -1;
    for (let k = 0; k <= this.stride.steps; k++) {
      const apart = neighbour.course.across[k] - own.course.across[k];
      const turn = side * (neighbour.bank[k] - own.bank[k]);
      const width = side * apart - own.lift * turn;
      const level = (width * (width * (perRadius + change * this.stride.stops[k]) + turn)) / 8;
      const drop = Math.abs(
        neighbour.course.up[k] - own.course.up[k] + (apart * (neighbour.bank[k] + own.bank[k])) / 2,
      );
      if (!(width > 0 && drop < 3 * level && drop < LEVEL_TOLERANCE)) return false;
      // As in `Gauge.level`, an error of the normal explains some of it.
      const rest = positive(drop - width * Math.max(slack[own.course.pieces[k]], slack[neighbour.course.pieces[k]]));
      cusps[k] = level - (rest * rest) / (16 * level);
      widths[k] = width;
      curvatures[k] = turn / width;
    }
    return true;
  }

  /** The angle at which the passes leave the stride's chord, and so are measured askew. */
  private slant(): number {
    const { across } = this.own.course;
    let bow = 0;
    for (let k = 1; k < this.stride.steps; k++) bow = Math.max(bow, Math.abs(across[k] - across[0]));
    return (4 * bow) / this.stride.length;
  }

  /** Whether the formula can be trusted between the ends, by what it gives for the cusp that stands at one of them. */
  private isExact(cusp: number, byFormula: number): boolean {
    const { own, neighbour, start, stray } = this;
    const misfit = Math.abs(byFormula / cusp - 1) + Math.abs(own.firstRadius / neighbour.firstRadius - 1);
    const aside = start.stepover / 2;
    const ripple = Math.max(own.ripple(aside), neighbour.ripple(aside));
    const drift = Math.abs(cusp - start.cusp - (byFormula - this.atStart));
    const error = DOUBT * (stray + ripple + 2 * drift) + 3 * misfit * stray + cusp * this.unseen;
    return error < Math.max(STRIDE_LEAST, STRIDE_SHARE * cusp);
  }
}
