import { LEAD_CLIMB, LEVEL_TOLERANCE } from '../../finish/tolerances.js';
import { BOX, leafStart, nearestInBox } from '../../geometry/box-tree.js';
import { addEquation, solveRows } from '../../geometry/linear.js';
import { Vec3 } from '../../geometry/vector.js';
import { Site } from '../../sweep/sites.js';
import { NO_PIECE } from '../../sweep/stations.js';
import type { SweptIndex } from '../../sweep/swept-index.js';
import type { InferWork } from './work.js';

const MOST_FOUND = 256;
/** Normals further apart than this (20°) are on two faces. */
const ONE_FACE = 0.94;
/** Keeps the fit level in a direction in which the pieces round about do not spread. */
const DAMPING = 0.02;

/**
 * At corners, links and the middle of a spiral the passes do not show the surface, and that is where peaks stand.
 * A piece there that lies level with known ones, within a cutter's radius of them, takes the surface from those.
 */
export class Borrowing {
  private readonly found = new Uint32Array(MOST_FOUND);
  private count = 0;
  private readonly here = new Vec3();
  private readonly offset = new Vec3();
  private readonly normal = new Vec3();
  private readonly other = new Vec3();
  private readonly across = new Vec3();
  private readonly along = new Vec3();
  private readonly rows = [new Float64Array(12), new Float64Array(12)];
  private readonly terms = new Float64Array(4);

  constructor(private readonly work: InferWork) {}

  /** Marks such pieces `borrowed`, so that none is borrowed from in its turn. */
  borrow(first: number, end: number): void {
    const { stations, sites, sweeps, pieceNormal } = this.work;
    const { here, offset, normal, other } = this;
    for (let piece = first; piece < end; piece++) {
      if (sites.site[piece] !== Site.undetermined || stations.move[piece] === NO_PIECE) continue;
      const group = stations.group[piece];
      const { radius } = stations.groups[group].cutter;
      here.loadBetween(stations.centre, piece, 0.5);
      this.count = 0;
      this.gather(sweeps[group], 1, radius);
      const nearest = this.nearest();
      if (nearest < 0) continue;
      this.fit(normal.load(pieceNormal, nearest), radius);
      const distance = offset.loadBetween(stations.centre, nearest, 0.5).addScaled(here, -1).length();
      const rise = offset.dot(other.load(pieceNormal, nearest).addScaled(normal, 1)) / 2;
      const climb = offset.loadStep(stations.centre, piece).normalize().dot(normal);
      if (!(Math.abs(rise) < LEVEL_TOLERANCE + 0.01 * distance && Math.abs(climb) < LEAD_CLIMB)) continue;
      normal.store(pieceNormal, piece);
      sites.slack[piece] = sites.slack[nearest];
      sites.site[piece] = Site.borrowed;
    }
  }

  private gather(index: SweptIndex, node: number, within: number): void {
    const { tree, chains } = index;
    const { here, offset } = this;
    if (this.count === MOST_FOUND || nearestInBox(tree.boxes, node * BOX, here, offset).distanceTo(here) > within)
      return;
    if (node < tree.leaves) {
      const toLeft = nearestInBox(tree.boxes, 2 * node * BOX, here, offset).distanceTo(here);
      const first = Number(nearestInBox(tree.boxes, (2 * node + 1) * BOX, here, offset).distanceTo(here) < toLeft);
      this.gather(index, 2 * node + first, within);
      this.gather(index, 2 * node + 1 - first, within);
      return;
    }
    for (let i = leafStart(tree, node); i < leafStart(tree, node + 1); i++) {
      for (let piece = chains[2 * tree.order[i]]; piece < chains[2 * tree.order[i] + 1]; piece++) {
        const isKnown = this.work.sites.site[piece] === Site.onSurface;
        if (isKnown && this.count < MOST_FOUND && this.distanceTo(piece) < within) this.found[this.count++] = piece;
      }
    }
  }

  private distanceTo(piece: number): number {
    return this.offset.loadBetween(this.work.stations.centre, piece, 0.5).addScaled(this.here, -1).length();
  }

  private nearest(): number {
    let nearest = -1;
    for (let i = 0; i < this.count; i++) {
      if (nearest < 0 || this.distanceTo(this.found[i]) < this.distanceTo(nearest)) nearest = this.found[i];
    }
    return nearest;
  }

  /** Turns a normal to the one that those round about give here, if they change evenly over the surface. */
  private fit(normal: Vec3, radius: number): void {
    const { rows, terms, offset, other, across, along } = this;
    along.cross(normal, across.squareTo(normal));
    for (let k = 0; k < 2; k++) {
      rows[k].fill(0);
      for (let i = 0; i < this.count; i++) {
        if (other.load(this.work.pieceNormal, this.found[i]).dot(normal) < ONE_FACE) continue;
        const distance = this.distanceTo(this.found[i]) / radius;
        terms[0] = 1;
        terms[1] = offset.dot(across) / radius;
        terms[2] = offset.dot(along) / radius;
        terms[3] = other.dot(k ? along : across);
        addEquation(rows[k], terms, 1 / (0.01 + distance * distance));
      }
      rows[k][5] += DAMPING;
      rows[k][10] += DAMPING;
      solveRows(rows[k], 3);
    }
    normal.addScaled(across, rows[0][3]).addScaled(along, rows[1][3]).normalize();
  }
}
