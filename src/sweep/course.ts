import { NO_PIECE } from './stations.js';
import { makeRow, MOST_STEPS, type Stride } from './stride.js';

/** A neighbour is followed over at most this many pieces beside one stride. */
const MOST_PIECES = 4 * MOST_STEPS;

/** Where one pass runs beside each stop of a stride. */
export class Course {
  readonly pieces = new Int32Array(MOST_STEPS + 1);
  readonly shares = makeRow();
  /** In the stride's directions. */
  readonly across = makeRow();
  readonly up = makeRow();

  constructor(private readonly stride: Stride) {}

  /** Takes the stride's own pass. */
  takeOwn(): void {
    const { first, share, steps } = this.stride;
    for (let k = 0; k <= steps; k++) {
      this.pieces[k] = first + k;
      this.shares[k] = share;
    }
    this.place();
  }

  /** Takes the pass that has this piece beside the first stop. False if it ends or turns back before the last. */
  follow(piece: number): boolean {
    const { stride, pieces, shares } = this;
    const { move } = stride.stations;
    let start = stride.stopAt(piece);
    let end = stride.stopAt(piece + 1);
    const way = end > start ? 1 : -1;
    for (let k = 0, left = MOST_PIECES; k <= stride.steps;) {
      const stop = stride.stops[k];
      if (way * (stop - end) > 0) {
        if (move[++piece] === NO_PIECE) return false;
        start = end;
        end = stride.stopAt(piece + 1);
      } else if (way * (start - stop) > 0) {
        if (piece === 0 || move[--piece] === NO_PIECE) return false;
        end = start;
        start = stride.stopAt(piece);
      } else {
        pieces[k] = piece;
        shares[k++] = (stop - start) / (end - start);
      }
      if (!(way * (end - start) > 0) || left-- === 0) return false;
    }
    this.place();
    return true;
  }

  /** Whether a piece that was found beside the last stop is of this pass. */
  endsBy(piece: number): boolean {
    return Math.abs(piece - this.pieces[this.stride.steps]) <= 1;
  }

  private place(): void {
    const { points, steps, across, up } = this.stride;
    for (let k = 0; k <= steps; k++) {
      const at = 3 * this.pieces[k];
      const share = this.shares[k];
      const x = points[at] + share * (points[at + 3] - points[at]);
      const y = points[at + 1] + share * (points[at + 4] - points[at + 1]);
      const z = points[at + 2] + share * (points[at + 5] - points[at + 2]);
      this.across[k] = x * across.x + y * across.y + z * across.z;
      this.up[k] = x * up.x + y * up.y + z * up.z;
    }
  }
}
