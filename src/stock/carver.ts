import { Vec3 } from '../geometry/vector.js';
import { type Rays, TILE } from './rays/rays.js';
import type { Sweep } from './sweep.js';
import { SLIVER, SOLVED } from './tolerances.js';
import { UprightBall } from './upright-ball.js';

/** Is told of each span that is cut: the ray is the sweep's `x` and `y`, and the span runs from its `from` up to its `to`. */
export interface Witness {
  see(sweep: Sweep): void;
}

/** Passes a sweep over rays. Blocks whose material it cannot reach are ruled out whole, from the largest down. */
export class Carver {
  /** A point of material that `touches` found. */
  readonly touched = new Vec3();
  private readonly low = new Vec3();
  private readonly high = new Vec3();
  private firstColumn = 0;
  private lastColumn = 0;
  private firstRow = 0;
  private lastRow = 0;
  private cutting = false;
  private witness: Witness | undefined;
  private readonly ball: UprightBall;

  constructor(
    readonly rays: Rays,
    private readonly sweep: Sweep,
  ) {
    this.ball = new UprightBall(sweep);
  }

  /** Whether any material is in the sweep. */
  touches(): boolean {
    this.cutting = false;
    return this.pass();
  }

  /** Removes the material in the sweep. */
  cut(witness?: Witness): void {
    this.cutting = true;
    this.witness = witness;
    this.pass();
  }

  /** The height on the tool's axis above which it meets no material in this step. */
  private ceiling(): number {
    const { tip, step, axis, body, angle } = this.sweep;
    const { low, high } = this.rays.bounds;
    const top = this.rays.levels[this.rays.levels.length - 1].top[0];
    const farthest =
      axis.x * ((axis.x > 0 ? high[0] : low[0]) - tip.x) +
      axis.y * ((axis.y > 0 ? high[1] : low[1]) - tip.y) +
      axis.z * ((axis.z > 0 ? top : low[2]) - tip.z) +
      Math.max(0, -axis.dot(step)) +
      angle * body.widest;
    const rim = body.widest * (Math.sqrt(Math.max(0, 1 - axis.z * axis.z)) + angle);
    const above = top - tip.z - Math.min(0, step.z) + rim;
    return axis.z > 0.1 ? Math.min(farthest, Math.max(0, above) / (axis.z - angle)) : farthest;
  }

  /** True when material is found while not cutting. */
  private pass(): boolean {
    const { rays, sweep, low, high } = this;
    const { tip, step, axis, body } = sweep;
    const { bottom, widest } = body;
    const top = Math.min(body.top, this.ceiling());
    if (!(top > bottom)) return false;
    // The box round the cylinder that holds the body.
    const swung = (sweep.angle * (top + widest)) / 2;
    const x = widest * Math.sqrt(Math.max(0, 1 - axis.x * axis.x)) + swung;
    const y = widest * Math.sqrt(Math.max(0, 1 - axis.y * axis.y)) + swung;
    const z = widest * Math.sqrt(Math.max(0, 1 - axis.z * axis.z)) + swung;
    low.x = tip.x + Math.min(0, step.x) + Math.min(bottom * axis.x, top * axis.x) - x;
    low.y = tip.y + Math.min(0, step.y) + Math.min(bottom * axis.y, top * axis.y) - y;
    low.z = tip.z + Math.min(0, step.z) + Math.min(bottom * axis.z, top * axis.z) - z + SLIVER;
    high.x = tip.x + Math.max(0, step.x) + Math.max(bottom * axis.x, top * axis.x) + x;
    high.y = tip.y + Math.max(0, step.y) + Math.max(bottom * axis.y, top * axis.y) + y;
    high.z = tip.z + Math.max(0, step.z) + Math.max(bottom * axis.z, top * axis.z) + z;

    const perTile = 1 / (TILE * rays.cell);
    const { columns, rows } = rays.levels[0];
    const firstColumn = Math.max(0, Math.floor((low.x - rays.x0) * perTile));
    const lastColumn = Math.min(columns - 1, Math.floor((high.x - rays.x0) * perTile));
    const firstRow = Math.max(0, Math.floor((low.y - rays.y0) * perTile));
    const lastRow = Math.min(rows - 1, Math.floor((high.y - rays.y0) * perTile));
    if (firstColumn > lastColumn || firstRow > lastRow) return false;
    this.ball.pose();
    this.firstColumn = firstColumn | 0;
    this.lastColumn = lastColumn | 0;
    this.firstRow = firstRow | 0;
    this.lastRow = lastRow | 0;
    const across = Math.max(this.lastColumn - this.firstColumn, this.lastRow - this.firstRow);
    const level = Math.max(0, 30 - Math.clz32(across));
    for (let j = this.firstRow >> level; j <= this.lastRow >> level; j++) {
      for (let i = this.firstColumn >> level; i <= this.lastColumn >> level; i++) {
        if (!this.visit(level, i, j)) continue;
        if (!this.cutting) return true;
        for (let up = 1; level + up < rays.levels.length && rays.surveyBlock(level + up, i >> up, j >> up);) up++;
      }
    }
    return false;
  }

  /** True when material is found, or when cutting has changed the block's height range. */
  private visit(level: number, i: number, j: number): boolean {
    const { rays, sweep } = this;
    const { columns, top, bottom } = rays.levels[level];
    const block = j * columns + i;
    if (top[block] <= this.low.z || bottom[block] >= this.high.z) return false;
    const width = (TILE << level) * rays.cell;
    sweep.x = rays.x0 + (i + 0.5) * width;
    sweep.y = rays.y0 + (j + 0.5) * width;
    sweep.half = width / 2;
    sweep.from = bottom[block];
    sweep.to = top[block] - SLIVER;
    const isUnderBall = top[block] < this.ball.ceiling;
    if (!(isUnderBall ? this.ball.mayReachColumn() : sweep.search())) return false;
    let found = false;
    if (level === 0) found = isUnderBall ? this.visitTileUnderBall(i, j) : this.visitTile(i, j);
    else {
      const under = level - 1;
      const lastRow = Math.min(2 * j + 1, this.lastRow >> under);
      const lastColumn = Math.min(2 * i + 1, this.lastColumn >> under);
      for (let row = Math.max(2 * j, this.firstRow >> under); row <= lastRow; row++) {
        for (let column = Math.max(2 * i, this.firstColumn >> under); column <= lastColumn; column++) {
          if (!this.visit(under, column, row)) continue;
          if (!this.cutting) return true;
          found = true;
        }
      }
    }
    return found && (!this.cutting || rays.surveyBlock(level, i, j));
  }

  private visitTile(tileColumn: number, tileRow: number): boolean {
    const { rays, sweep } = this;
    const { columnX, rowY, rowShift, columnShift } = rays;
    // The plane that let the tile in still rules out many of its rays.
    const { x: nx, y: ny, z: nz } = sweep.normal;
    const { rate, angle } = sweep;
    const level = sweep.z + SLIVER;
    const least = sweep.distance + rate * sweep.t - Math.max(0, rate) - 2 * angle * sweep.half;
    const offset = least - nx * sweep.x - ny * sweep.y - nz * level;
    const lowest = this.low.z;
    sweep.half = 0;
    let found = false;
    for (let j = TILE * tileRow; j < TILE * tileRow + TILE; j++) {
      for (let i = TILE * tileColumn; i < TILE * tileColumn + TILE; i++) {
        const ray = j * rays.columns + i;
        const top = rays.high[ray];
        const x = columnX[i] + rowShift[j];
        const y = rowY[j] + columnShift[i];
        if (top <= lowest || (nz <= -angle && offset + nx * x + ny * y + nz * top > angle * Math.abs(top - level)))
          continue;
        sweep.x = x;
        sweep.y = y;
        if (!this.visitRay(ray, false)) continue;
        if (!this.cutting) return true;
        found = true;
      }
    }
    return found;
  }

  private visitTileUnderBall(tileColumn: number, tileRow: number): boolean {
    const { rays, sweep } = this;
    let found = false;
    for (let held = this.ball.raysHeld(rays, tileColumn, tileRow); held !== 0; held &= held - 1) {
      const bit = 31 - Math.clz32(held & -held);
      const i = TILE * tileColumn + (bit % TILE);
      const j = TILE * tileRow + ((bit / TILE) | 0);
      sweep.x = rays.columnX[i] + rays.rowShift[j];
      sweep.y = rays.rowY[j] + rays.columnShift[i];
      if (!this.visitRay(j * rays.columns + i, true)) continue;
      if (!this.cutting) return true;
      found = true;
    }
    return found;
  }

  private visitRay(ray: number, isUnderBall: boolean): boolean {
    const { rays, sweep } = this;
    let found = false;
    for (let above = -1, span = ray; rays.high[span] > this.low.z;) {
      const bottom = rays.low[span];
      const top = rays.high[span];
      sweep.from = bottom;
      sweep.to = top - SLIVER;
      let isKept = true;
      if (bottom < this.high.z && (isUnderBall ? this.ball.search() : sweep.search())) {
        if (!this.cutting) {
          this.touched.set(sweep.x, sweep.y, sweep.z);
          return true;
        }
        const from = sweep.z - bottom < SLIVER ? bottom : sweep.z;
        let to = top;
        if (!sweep.holdsEnd) {
          sweep.from = top;
          sweep.to = from;
          to = !sweep.search() ? from : top - sweep.z < SLIVER ? top : sweep.z;
        }
        if (to - from >= SOLVED) {
          found = true;
          if (to < top) {
            rays.low[span] = to;
            if (from > bottom) span = rays.insertBelow(span, bottom, from);
          } else if (from > bottom) rays.high[span] = from;
          else isKept = false;
          sweep.from = from;
          sweep.to = to;
          this.witness?.see(sweep);
        }
      }
      if (isKept) above = span;
      else if (above < 0) rays.dropHighest(ray);
      else rays.dropBelow(above);
      if (above >= 0 && (span = rays.next[above]) === 0) break;
    }
    return found;
  }
}
