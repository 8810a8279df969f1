import { Vec3 } from '../../geometry/vector.js';
import { Site, type Sites } from '../../sweep/sites.js';
import { stationSpacing, type Stations } from '../../sweep/stations.js';
import type { Cutter } from '../../tool/tool.js';
import { SMOOTH_TURN } from '../tolerances.js';

/** With fewer pieces a span saves nothing. */
const FEWEST_PIECES = 3;
export const MOST_PIECES = 16;

const step = new Vec3();

/** A pass that cuts across a ridge between the ends of a span is not seen, so spans are short. */
export const longestSpan = (cutter: Cutter): number => 2 * stationSpacing(cutter);

/** Whether a piece carries on from the one before, without a corner and on the same ground. */
export function carriesOn({ joined, site, normal }: Sites, piece: number): boolean {
  if (!joined[piece] || site[piece] !== site[piece - 1]) return false;
  const most = (SMOOTH_TURN / 2) ** 2;
  return step.loadStep(normal, piece - 1).dot(step) < most && step.loadStep(normal, piece).dot(step) < most;
}

/** Short pieces from the middle of a pass, whose ridges may be followed in one go. */
export class Span {
  first = 0;
  /** Of pieces. */
  count = 0;
  /** The share of the chord at which each station lies. */
  readonly shares = new Float64Array(MOST_PIECES + 1);
  /** Unit directions: along the chord of the contact, across it in the surface, and up the normal. */
  readonly along = new Vec3();
  readonly across = new Vec3();
  readonly up = new Vec3();
  private readonly origin = new Vec3();
  private readonly perLength = new Vec3();

  constructor(
    private readonly stations: Stations,
    private readonly sites: Sites,
  ) {}

  /** Takes as many pieces as fit, from this one on. False if they are too few, or double back. */
  takeFrom(piece: number): boolean {
    const { stations, sites, shares } = this;
    const { cutter } = stations.groups[stations.group[piece]];
    let count = 0;
    for (let left = longestSpan(cutter); count < MOST_PIECES && carriesOn(sites, piece + count + 1); count++) {
      left -= step.loadStep(stations.centre, piece + count).length();
      left -= cutter.radius * step.loadStep(stations.axis, piece + count).length();
      if (left < 0) break;
    }
    this.first = piece;
    this.count = count;
    if (count < FEWEST_PIECES || sites.site[piece] !== Site.onSurface) return false;
    this.setFrame();
    for (let k = 1; k <= count; k++) {
      shares[k] = this.shareOf(piece + k);
      if (!(shares[k] > shares[k - 1])) return false;
    }
    return true;
  }

  /** How far along the chord the contact at any station lies. */
  shareOf(station: number): number {
    const { anchor } = this.sites;
    const { origin, perLength } = this;
    const at = 3 * station;
    return (
      (anchor[at] - origin.x) * perLength.x +
      (anchor[at + 1] - origin.y) * perLength.y +
      (anchor[at + 2] - origin.z) * perLength.z
    );
  }

  private setFrame(): void {
    const { origin, perLength, along, across, up, first } = this;
    const { anchor, normal } = this.sites;
    const last = first + this.count;
    perLength.difference(along.load(anchor, last), origin.load(anchor, first));
    along.copy(perLength).normalize();
    perLength.scale(1 / perLength.dot(perLength));
    up.load(normal, first).addScaled(across.load(normal, last), 1).flatten(along);
    across.cross(up, along);
  }
}
