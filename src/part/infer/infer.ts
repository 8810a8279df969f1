import { Parabola } from '../../geometry/parabola.js';
import { clamp, Vec3 } from '../../geometry/vector.js';
import { MOST_PER_SIDE } from '../../sweep/crossings.js';
import { MOST_STEPS } from '../../sweep/stride.js';
import { NormalsBetween } from './between.js';
import { PassRow, type Side, STACKED } from './pass-row.js';
import { LEVEL_TOLERANCE } from '../../finish/tolerances.js';
import { Site } from '../../sweep/sites.js';
import { NO_PIECE } from '../../sweep/stations.js';
import type { InferWork } from './work.js';

/** Three passes that turn by more than this (34°) have a corner among them. */
const MOST_TURN = 0.6;
/** One gap may be this many times the next, which allows for three missing passes. */
const MOST_RATIO = 4.5;
/** Half the width, in mm, over which closely spaced passes are averaged. */
const BROAD = 0.5;

/**
 * Whether two tangents of a flat-bottomed cutter at fixed heights lie on one slope. Such passes far more often cut
 * floors and walls at unrelated levels, so their slopes must agree closely, unless they miss by next to nothing.
 */
export function isOneSlope(first: number, second: number, span: number): boolean {
  const turn = Math.abs(first - second);
  const fromLevel = Math.min(Math.abs(first), Math.abs(second));
  const fromUpright = Math.PI / 2 - Math.max(Math.abs(first), Math.abs(second));
  return turn < 0.35 * Math.min(fromLevel, fromUpright) || (turn * span < 0.2 && fromUpright > 0.05);
}

/**
 * Finds the surface from the path alone. Neighbouring passes of one cutter span the offset surface, which has the part's
 * normals. It takes three passes in a row to show a surface: fewer could as well be slots or engraving.
 */
export class SurfaceInference {
  private readonly row: PassRow;
  private readonly between: NormalsBetween;
  private readonly parabola = new Parabola(2 * MOST_PER_SIDE + 1);
  private readonly normal = new Vec3();
  private spacing = NaN;
  /** Whether `normal` is that of the last piece. */
  private known = false;
  /** The best fit so far: the normal's angle, how much the three passes turn, and how little that is liked. */
  private angle = NaN;
  private turn = NaN;
  private score = NaN;
  /** Whether that fit averages more than three passes. */
  private isAveraged = false;

  constructor(private readonly work: InferWork) {
    this.row = new PassRow(work.stations, work.sweeps);
    this.between = new NormalsBetween(work);
  }

  inferPieces(first: number, end: number): void {
    const { row, between } = this;
    const { left, right } = row;
    this.spacing = 0.3;
    this.known = false;
    row.forget();
    // Where one stride has failed, the next would most likely fail too.
    for (let piece = first, nextTry = first; piece < end; piece++) {
      if (!this.inferPiece(piece) || piece < nextTry) continue;
      while (between.setOut(piece, left.neighbour(), right.neighbour(), end)) {
        const last = piece + between.stride.steps;
        if (!this.inferPiece(last) || !between.fill(left.neighbour(), right.neighbour(), this.isAveraged)) break;
        piece = last;
      }
      nextTry = piece + MOST_STEPS / 2;
    }
  }

  /** True if the piece is a ball's, on a known surface and between two other passes, so that a stride may end there. */
  private inferPiece(piece: number): boolean {
    const { stations, sites, sweeps, pieceNormal } = this.work;
    const { row, normal } = this;
    const { own } = row;
    if (stations.move[piece] === NO_PIECE) return false;
    own.pose(stations, piece, 0.5);
    if (!(Math.abs(own.travel.dot(own.axis)) < 0.995 && own.length > 0) || own.cutter.cone) {
      sites.site[piece] = Site.plunge;
      return (this.known = false);
    }
    const hasRim = own.cutter.cornerRadius < own.cutter.radius;
    // When the axis swings, the travel of the rim depends on the normal, so the two are found in turns.
    const swings = hasRim && !!sweeps[stations.group[piece]].cones;
    for (let round = swings && !this.known ? 3 : 1; round > 0; round--) {
      if (swings && this.known) own.pose(stations, piece, 0.5).swing(stations, normal);
      if (!(this.known = this.findNormal())) break;
    }
    sites.site[piece] = this.known ? Site.onSurface : row.covered ? Site.covered : Site.undetermined;
    if (!this.known) return false;
    normal.store(pieceNormal, piece);
    sites.slack[piece] = Math.abs(this.turn) / 2;
    return !hasRim && row.left.nearest >= 0 && row.right.nearest >= 0;
  }

  private findNormal(): boolean {
    const { plane, left, right } = this.row;
    if (!this.row.gather(Math.max(1.4 * this.spacing, Math.min(BROAD, 4.4 * this.spacing)))) return false;
    const isFloor = this.fitFloor(left) || this.fitFloor(right);
    this.isAveraged = !isFloor && this.fitBroadly();
    if (!isFloor && !this.isAveraged && !this.fitThree()) return false;
    this.spacing = Math.max(left.tangent.length || 0, right.tangent.length || 0, 0.6 * this.spacing, 0.01);
    const angle = clamp(this.angle, -Math.PI / 2, Math.PI / 2);
    this.normal.copy(plane.up).scale(Math.cos(angle)).addScaled(plane.across, Math.sin(angle));
    return true;
  }

  /** Two flat bottoms that overlap at one height leave a floor, whatever lies around it. */
  private fitFloor({ nearest, u, v }: Side): boolean {
    const { own } = this.row;
    const flat = 2 * (own.cutter.radius - own.cutter.cornerRadius);
    if (nearest < 0 || !own.cutsLevel(1e-3) || Math.abs(v[nearest]) > 2e-4 || Math.abs(u[nearest]) > flat) return false;
    this.angle = this.turn = 0;
    return true;
  }

  /** Of the rows of three passes that hold this one, takes the smoothest, so that a corner nearby does no harm. */
  private fitThree(): boolean {
    const { left, right, own } = this.row;
    this.score = Infinity;
    const ratio = this.fitCentred();
    const span = left.tangent.length + right.tangent.length;
    if (ratio < 1.6 && Math.abs(this.turn) * own.cutter.radius < 0.25 * span) return true;
    this.fitOneSided(left);
    this.fitOneSided(right);
    return this.score < Infinity;
  }

  /**
   * Where passes lie close, CAM tolerance tilts the line between two of them by degrees. Then a parabola through all
   * those of the layer gives the normal, if it fits them within that tolerance.
   */
  private fitBroadly(): boolean {
    const { parabola } = this;
    const { own, left, right } = this.row;
    if (left.count + right.count < 4) return false;
    const angle =
      ((left.nearest < 0 ? right : left).tangent.angle + (right.nearest < 0 ? left : right).tangent.angle) / 2;
    const sin = Math.sin(angle);
    const cos = Math.cos(angle);
    own.outline.support(-sin, -cos);
    parabola.clear().add(0, 0);
    for (let k = 0; k < 2; k++) {
      const { outlines, count } = k === 0 ? left : right;
      for (let i = 0; i < count; i++) {
        outlines[i].support(-sin, -cos);
        const du = outlines[i].u - own.outline.u;
        const dv = outlines[i].v - own.outline.v;
        const across = du * cos - dv * sin;
        const height = du * sin + dv * cos;
        if (Math.abs(across) < 1.5 * BROAD && Math.abs(height) < LEVEL_TOLERANCE + 0.2 * Math.abs(across))
          parabola.add(across, height);
      }
    }
    if (parabola.count < 5 || !(parabola.fit() < LEVEL_TOLERANCE / 2)) return false;
    this.angle = angle - Math.atan(parabola.slope);
    this.turn = 0;
    return true;
  }

  /** Fits a circle through the pass and one neighbour on each side. Returns how unequal the two gaps are. */
  private fitCentred(): number {
    const { tangent: left } = this.row.left;
    const { tangent: right } = this.row.right;
    const ratio = Math.max(left.length / right.length, right.length / left.length);
    const turn = left.angle - right.angle;
    if (!(ratio < MOST_RATIO && this.isSmooth(left.angle, right.angle, left.length + right.length))) return Infinity;
    this.angle = right.angle + (turn * right.length) / (left.length + right.length);
    this.turn = turn;
    this.score = Math.abs(turn) / (left.length + right.length) / 2;
    return ratio;
  }

  /** Fits a circle through the pass and two more on one side, and keeps it if it is clearly the smoother. */
  private fitOneSided(side: Side): void {
    if (side.nearest < 0) return;
    if (side.width < 2.4 * side.tangent.length) this.row.widen(side, 2.4 * side.tangent.length);
    const { nearest, tangent, outlines, u, v } = side;
    const { trial } = this.row;
    for (let i = 0; i < side.count && nearest >= 0; i++) {
      if ((u[i] - u[nearest]) * side.sign < STACKED) continue;
      this.row.touchBoth(outlines[nearest], outlines[i], u[i] - u[nearest], v[i] - v[nearest]);
      const turn = trial.angle - tangent.angle;
      const ratio = trial.length / tangent.length;
      const span = trial.length + tangent.length;
      const fits = ratio < 2.5 && ratio > 1 / MOST_RATIO && this.isSmooth(tangent.angle, trial.angle, span);
      if (!fits || Math.abs(turn) / span >= this.score) continue;
      this.score = Math.abs(turn) / span;
      this.turn = turn;
      this.angle = tangent.angle - (turn * tangent.length) / span;
    }
  }

  private isSmooth(first: number, second: number, span: number): boolean {
    return Math.abs(first - second) < MOST_TURN && (!this.row.own.cutsLevel() || isOneSlope(first, second, span));
  }
}
