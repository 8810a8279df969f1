import { clamp, positive, Vec3 } from '../geometry/vector.js';
import { type Rays, TILE } from './rays/rays.js';
import type { Sweep } from './sweep.js';
import { SLIVER } from './tolerances.js';

/**
 * The sweep of a ball that stands along the rays, as in 3-axis finishing. It is a capsule and all above it, which a ray
 * enters once, at a height that needs no search.
 */
export class UprightBall {
  /** It stands for the sweep only below this height, where the flutes end. −Infinity for any other sweep. */
  ceiling = NaN;
  private radius = NaN;
  /** Where the centre starts, how far it goes, and the least height that it has. */
  private readonly centre = new Vec3();
  private readonly step = new Vec3();
  private lowest = NaN;
  private perSquare = NaN;

  constructor(private readonly sweep: Sweep) {}

  /** Takes the sweep as it is posed. */
  pose(): void {
    const { body, tip, step, axis, angle, shrunk } = this.sweep;
    this.ceiling = -Infinity;
    if (body.corner !== body.widest || body.sin !== 0 || axis.z !== 1 || angle > 0 || shrunk >= body.corner) return;
    // The box round a long step would bound it poorly.
    if (step.length() > 2 * body.corner) return;
    const base = tip.z + Math.min(0, step.z);
    this.ceiling = base + body.top - shrunk;
    this.radius = body.corner - shrunk;
    this.centre.set(tip.x, tip.y, tip.z + body.bottom + body.corner);
    this.step.copy(step);
    this.lowest = base + body.bottom + body.corner;
    this.perSquare = 1 / (step.dot(step) + 1e-30);
  }

  /** Whether it may reach the sweep's column below `to`. */
  mayReachColumn(): boolean {
    const { sweep, centre, step } = this;
    const x = positive(Math.abs(sweep.x - centre.x - step.x / 2) - sweep.half - Math.abs(step.x) / 2);
    const y = positive(Math.abs(sweep.y - centre.y - step.y / 2) - sweep.half - Math.abs(step.y) / 2);
    const z = positive(this.lowest - sweep.to);
    return x * x + y * y + z * z < this.radius * this.radius;
  }

  /** A bit for each ray of a tile, row by row, whose top it may hold. Without a branch, which would be taken at random. */
  raysHeld({ columnX, rowY, rowShift, columnShift, columns, high }: Rays, tileColumn: number, tileRow: number): number {
    const { x: cx, y: cy, z: cz } = this.centre;
    const { x: dx, y: dy, z: dz } = this.step;
    const { lowest, perSquare } = this;
    const squared = this.radius * this.radius;
    let held = 0;
    for (let j = TILE * tileRow, bit = 0; j < TILE * tileRow + TILE; j++) {
      const fromX = rowShift[j] - cx;
      const fromY = rowY[j] - cy;
      for (let i = TILE * tileColumn; i < TILE * tileColumn + TILE; i++, bit++) {
        const top = high[j * columns + i] - SLIVER;
        const x = columnX[i] + fromX;
        const y = columnShift[i] + fromY;
        const z = top - cz;
        const along = (x * dx + y * dy + z * dz) * perSquare;
        const share = 0.5 * (1 + Math.abs(along) - Math.abs(along - 1));
        const isInside = (x - share * dx) ** 2 + (y - share * dy) ** 2 + (z - share * dz) ** 2 < squared;
        held |= (+isInside | +(top > lowest)) << bit;
      }
    }
    return held;
  }

  /** As `Sweep.search`, for a ray that is searched upwards. */
  search(): boolean {
    const { sweep, centre, step, radius } = this;
    const x = sweep.x - centre.x;
    const y = sweep.y - centre.y;
    const level = step.x * step.x + step.y * step.y;
    let share = step.z < 0 ? 1 : 0;
    if (level > 1e-18) {
      // The ray's plane along the step cuts a circle from the ball, which is lowest where it touches the step's slope.
      const aside = x * step.y - y * step.x;
      const lag = step.z * Math.sqrt(positive(radius * radius * level - aside * aside) * this.perSquare);
      share = clamp((x * step.x + y * step.y - lag) / level, 0, 1);
    }
    const squared = radius * radius - (x - share * step.x) ** 2 - (y - share * step.y) ** 2;
    if (!(squared > 0)) return false;
    sweep.z = Math.max(sweep.from, centre.z + share * step.z - Math.sqrt(squared));
    sweep.holdsEnd = true;
    return sweep.z <= sweep.to;
  }
}
