import { Site, type Sites } from '../../sweep/sites.js';
import type { Stations } from '../../sweep/stations.js';
import { Vec3 } from '../../geometry/vector.js';
import { MOST_PIECES, type Span } from './span.js';

/** A neighbour is followed over at most this many pieces beside one span. */
const MOST_STEPS = 4 * MOST_PIECES;

const row = (): Float64Array => new Float64Array(MOST_PIECES + 1);
const point = new Vec3();
const normal = new Vec3();

/** Where one pass runs beside each station of a span, in the span's directions. */
export class Track {
  readonly pieces = new Int32Array(MOST_PIECES + 1);
  /** Its contact. */
  readonly across = row();
  readonly up = row();
  /** How far the surface's normal leans across. */
  readonly bank = row();
  /** How far the tool axis leans from that normal. Only for a cutter that `hasRim`, since a ball cuts alike at any lean. */
  readonly lead = row();
  readonly tilt = row();
  hasRim = false;
  private readonly shares = row();

  constructor(
    private readonly stations: Stations,
    private readonly sites: Sites,
    private readonly span: Span,
  ) {}

  /** Takes the span's own pass. */
  takeOwn(): void {
    const { first, count } = this.span;
    for (let k = 0; k <= count; k++) this.pieces[k] = first + k;
    this.project();
  }

  /** Takes the pass that has this piece beside the span's start. False unless it finishes all along the span. */
  follow(piece: number): boolean {
    const { span, pieces, shares } = this;
    const { joined, site } = this.sites;
    let start = span.shareOf(piece);
    let end = span.shareOf(piece + 1);
    const way = end > start ? 1 : -1;
    for (let k = 0, steps = 0; k <= span.count; steps++) {
      const share = (span.shares[k] - start) / (end - start);
      if (share >= 0 && share <= 1) {
        pieces[k] = piece;
        shares[k++] = share;
        continue;
      }
      if (share > 1) {
        if (!joined[++piece]) return false;
        start = end;
        end = span.shareOf(piece + 1);
      } else {
        if (!joined[piece--]) return false;
        end = start;
        start = span.shareOf(piece);
      }
      if (site[piece] !== Site.onSurface || !(way * (end - start) > 0) || steps > MOST_STEPS) return false;
    }
    this.project();
    return true;
  }

  private project(): void {
    const { stations, sites, span, pieces, shares } = this;
    const { cutter } = stations.groups[stations.group[pieces[0]]];
    this.hasRim = cutter.cornerRadius < cutter.radius;
    for (let k = 0; k <= span.count; k++) {
      point.loadBetween(sites.anchor, pieces[k], shares[k]);
      this.across[k] = point.dot(span.across);
      this.up[k] = point.dot(span.up);
      this.bank[k] = normal.loadBetween(sites.normal, pieces[k], shares[k]).dot(span.across);
      if (!this.hasRim) continue;
      point.loadBetween(stations.axis, pieces[k], shares[k]).addScaled(normal, -1);
      this.lead[k] = point.dot(span.along);
      this.tilt[k] = point.dot(span.across);
    }
  }
}
