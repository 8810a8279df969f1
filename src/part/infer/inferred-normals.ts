import { Vec3 } from '../../geometry/vector.js';
import type { InferWork } from './work.js';
import { setNormal, Site } from '../../sweep/sites.js';

/** Normals further apart than this (30°) are on two faces. */
const SAME_FACE = 0.85;
/** The normal of a piece much shorter than this is mostly rounding. */
const TRUSTED_LENGTH = 0.1;

const normal = new Vec3();
const other = new Vec3();
const step = new Vec3();

/** Carries the inferred normals from the middles of the pieces to their stations, along a straight line through two. */
export function spreadNormals({ stations, sites, pieceNormal }: InferWork, first: number, end: number): void {
  const isKnown = (piece: number): boolean => piece >= 0 && sites.site[piece] === Site.onSurface;
  for (let station = first; station < end; station++) {
    const inside = isKnown(station) && isKnown(station - 1);
    const near = isKnown(station) ? station : station - 1;
    const far = inside || near < station ? near - 1 : near + 1;
    if (!isKnown(near)) continue;
    normal.load(pieceNormal, near);
    if (isKnown(far) && other.load(pieceNormal, far).dot(normal) > SAME_FACE) {
      const nearLength = step.loadStep(stations.centre, near).length();
      const farLength = step.loadStep(stations.centre, far).length();
      const nearWeight = farLength * Math.min(nearLength, TRUSTED_LENGTH) ** 2;
      const farWeight = nearLength * Math.min(farLength, TRUSTED_LENGTH) ** 2;
      // At the end of a pass the line is carried on past the nearer piece.
      const share = ((inside ? 1 : -1) * farWeight) / (nearWeight + farWeight);
      if (inside || Math.min(nearLength, farLength) > TRUSTED_LENGTH)
        normal
          .scale(1 - share)
          .addScaled(other, share)
          .normalize();
    }
    setNormal(stations, sites, station, normal);
  }
}
