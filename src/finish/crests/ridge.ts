import type { Sites } from '../../sweep/sites.js';
import type { Stations } from '../../sweep/stations.js';
import { EVEN_LEAST, EVEN_SHARE, LEVEL_TOLERANCE } from '../tolerances.js';
import { Reading } from './cusp.js';
import { MOST_PIECES, type Span } from './span.js';
import { Track } from './track.js';

const NOTHING = new Float64Array(MOST_PIECES + 1);

/** How the difference of two rows changes over a span. */
class Change {
  /** From the first station to the last. */
  whole = NaN;
  /** The most by which it strays from that straight line. */
  stray = NaN;

  take({ count, shares }: Span, row: Float64Array, less: Float64Array): this {
    const start = row[0] - less[0];
    const whole = (this.whole = row[count] - less[count] - start);
    let stray = 0;
    for (let k = 1; k < count; k++) stray = Math.max(stray, Math.abs(row[k] - less[k] - start - shares[k] * whole));
    this.stray = stray;
    return this;
  }
}

/**
 * The ridge on one side of a span. Where the two passes keep their distance, level and lean at every station, its cusp
 * changes evenly from one end to the other, and only the ends need climbing.
 *
 * Passes s apart on a surface of curvature κ, in grooves of radius ρ and with floors d apart in level, leave
 * h = h₀ − d² / (16·h₀), with h₀ = s²·(1/ρ + κ) / 8. That tells how much each change may add to the cusp.
 */
export class Ridge {
  private readonly start = new Reading();
  private readonly end = new Reading();
  private readonly neighbour: Track;
  private readonly distance = new Change();
  private readonly level = new Change();
  private readonly turn = new Change();
  private readonly lean = new Change();
  /** The share by which the lean of the cutters may change the radius of their grooves. */
  private byLean = NaN;

  constructor(
    stations: Stations,
    sites: Sites,
    private readonly span: Span,
    private readonly own: Track,
  ) {
    this.neighbour = new Track(stations, sites, span);
  }

  /** Follows the pass that a ridge at the span's start lies against. False if the ridge cannot be even. */
  follow(start: Reading): boolean {
    const { span, own, neighbour } = this;
    if (!isPlain(start) || !neighbour.follow(start.neighbour)) return false;
    this.start.copy(start);
    this.distance.take(span, neighbour.across, own.across);
    this.level.take(span, neighbour.up, own.up);
    this.turn.take(span, neighbour.bank, own.bank);
    this.byLean = Math.max(this.changeOfGroove(own), this.changeOfGroove(neighbour));
    return this.isEven(start, start);
  }

  /** The neighbour's piece beside the span's end. */
  lastNeighbour(): number {
    return this.neighbour.pieces[this.span.count];
  }

  /** Takes what was found at the span's end. False unless that is the same ridge, and even. */
  endWith(end: Reading): boolean {
    this.end.copy(end);
    return isPlain(end) && Math.abs(end.neighbour - this.lastNeighbour()) <= 1 && this.isEven(this.start, end);
  }

  /** Gives `out` the higher of the cusps at the two ends of a piece, unless it has a higher one. */
  raise(piece: number, out: Reading): void {
    const { start, end, span } = this;
    const station = piece - span.first + Number(end.cusp > start.cusp);
    const share = span.shares[station];
    const cusp = start.cusp + share * (end.cusp - start.cusp);
    if (out.cusp >= cusp) return;
    out.cusp = cusp;
    out.neighbour = this.neighbour.pieces[station];
    out.stepover = start.stepover + share * (end.stepover - start.stepover);
    out.curvature = start.curvature + share * (end.curvature - start.curvature);
  }

  /** The radius of a rim's groove goes with one over its lean. */
  private changeOfGroove({ hasRim, lead, tilt }: Track): number {
    if (!hasRim) return 0;
    const { span, lean } = this;
    const { whole, stray } = lean.take(span, lead, NOTHING);
    lean.take(span, tilt, NOTHING);
    const squared = lead[0] * lead[0] + tilt[0] * tilt[0];
    return (2 * (stray + lean.stray)) / Math.sqrt(squared) + (whole * whole + lean.whole * lean.whole) / squared;
  }

  private isEven(start: Reading, end: Reading): boolean {
    const { distance, level, turn } = this;
    const least = Math.min(start.cusp, end.cusp);
    const most = Math.max(start.cusp, end.cusp);
    const width = Math.min(start.stepover, end.stepover);
    const byWidth = (2 * distance.stray) / width + (distance.whole / width) ** 2 / 4;
    const drop = Math.max(Math.abs(start.drop), Math.abs(end.drop));
    const byLevel = (level.stray * (2 * drop + level.stray) + (end.drop - start.drop) ** 2 / 4) / (16 * least);
    const error = most * (byWidth + this.byLean) + (width * turn.stray) / 8 + byLevel;
    return error < Math.max(EVEN_LEAST, EVEN_SHARE * least) && drop + level.stray < LEVEL_TOLERANCE;
  }
}

/** Whether a crest is a ridge between two passes, and in no doubt. */
export const isPlain = ({ isRidge, doubtful, cusp }: Reading): boolean => isRidge && !doubtful && cusp > 0;
