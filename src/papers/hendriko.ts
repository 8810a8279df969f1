// Hendriko, 2018: the grazing curve of a helical torus cutter in five-axis milling.
// Field: a cutter with a corner radius that leads or trails but does not tilt, on flat and curved surfaces.
import { Vec3 } from '../geometry/vector.js';
import type { Cutter } from '../tool/tool.js';
import { heightOverCurve } from './arc.js';
import type { ToolOrientation } from './tool-orientation.js';
import type { CutConditions } from './conditions.js';
import { sideFault, LEVEL } from './field.js';
import { Outside, type Paper } from './paper.js';

/** The swept curve seen along the feed. `at` moves the point (`across`, `up`) along it, measured from the contact. */
export class SweptCurve {
  across = NaN;
  up = NaN;
  /** The sine and cosine of φ, the spindle's angle at that point: 0 at the cutter's left and 90° at its front. */
  sinPhi = NaN;
  cosPhi = NaN;
  private flatRadius = NaN;
  private corner = NaN;
  private sinLead = NaN;
  private cosLead = NaN;
  private sinHelix = NaN;
  private cosHelix = NaN;
  private floor = NaN;

  set(cutter: Cutter, orientation: ToolOrientation): this {
    this.flatRadius = cutter.radius - cutter.cornerRadius;
    this.corner = cutter.cornerRadius;
    // With no lead at all the whole flat grazes; the least lead picks a curve across it.
    this.sinLead = Math.max(orientation.sin, 1e-10);
    this.cosLead = orientation.cos;
    this.sinHelix = cutter.helix === 0 ? 0 : Math.sin(cutter.helix);
    this.cosHelix = Math.sqrt(1 - this.sinHelix * this.sinHelix);
    this.floor = 0;
    this.floor = this.at(0).up;
    return this;
  }

  /** @param side sin λ cos φ, the normal's part across the feed: 0 at the contact and 1 at the cutter's side. */
  at(side: number): this {
    // Equations 11 and 30: a grazing point's normal is square to the feed.
    const down = Math.sqrt(1 - side * side);
    const cosLambda = down * this.cosLead;
    const forward = down * this.sinLead;
    const sinLambda = Math.sqrt(side * side + forward * forward);
    this.sinPhi = forward / sinLambda;
    this.cosPhi = side / sinLambda;
    // Equations 23 to 25. They are what equation 34 makes of a straight tooth, turned as `toothOrientation` says.
    const rise = this.corner * (1 - cosLambda);
    const radius = Math.sqrt((this.flatRadius + this.corner * sinLambda) ** 2 + (rise * this.sinHelix) ** 2);
    this.across = radius * this.cosPhi;
    this.up = rise * this.cosHelix * this.cosLead - radius * this.sinPhi * this.sinLead - this.floor;
    return this;
  }

  /**
   * Moves to the path intersection point: equation 29, with the radius of equation 24, solved by secants inside a
   * bracket. False when the curve ends before it.
   */
  intersect(halfStep: number, curvature: number): boolean {
    // Equation 27.
    const sinTau = halfStep * curvature;
    const cosTau = Math.sqrt(1 - sinTau * sinTau);
    let low = 0;
    let high = 1;
    let last = 0;
    let lastMiss = -halfStep;
    // Where the arc that fits the curve at its floor would meet it. For a ball with no helix, that is the answer.
    const sinSum = Math.min(halfStep / (this.flatRadius / this.sinLead + this.corner) + sinTau, 1);
    const onArc = sinSum * cosTau - Math.sqrt(1 - sinSum * sinSum) * sinTau;
    let side = Math.min(Math.max(onArc > 0 ? onArc : 0.5, (halfStep - this.flatRadius) / this.corner), 1);
    for (let step = 0; step < 100; step++) {
      this.at(side);
      const miss = this.across * cosTau - this.up * sinTau - halfStep;
      if (Math.abs(miss) <= 1e-7 * halfStep) return true;
      if (miss > 0) high = side;
      else low = side;
      if (!(low < high)) return false;
      const next = side - (miss * (side - last)) / (miss - lastMiss);
      last = side;
      lastMiss = miss;
      side = next > low && next < high ? next : (low + high) / 2;
    }
    return false;
  }
}

const curve = new SweptCurve();

/** Equation 35: from the path intersection point to the surface, along the normal. */
function height({ cutter, stepover, curvature }: CutConditions, orientation: ToolOrientation): number {
  if (!curve.set(cutter, orientation).intersect(stepover / 2, curvature)) return NaN;
  return heightOverCurve(curve.across, curve.up, curvature);
}

/**
 * Equations 13 to 21: θ_A and θ_B of a tooth when the spindle is at φ. Turning the surface's normal by θ_B towards the
 * feed, then by θ_A about the feed, gives the tooth's direction; that turn is [M]_h of equation 22.
 */
export function toothOrientation(lead: number, helix: number, phi: number): { thetaA: number; thetaB: number } {
  // From c to s: the tool axis, leant by the helix along the tooth's travel, and then by the lead.
  const forward = Math.sin(helix) * Math.cos(phi);
  const tooth = Vec3.of(
    forward * Math.cos(lead) + Math.cos(helix) * Math.sin(lead),
    -Math.sin(helix) * Math.sin(phi),
    Math.cos(helix) * Math.cos(lead) - forward * Math.sin(lead),
  );
  return { thetaA: Math.atan2(-tooth.y, tooth.z), thetaB: Math.asin(tooth.x) };
}

/** The orientation of the tooth as it cuts the path intersection point. NaN where the passes do not meet. */
export function toothAtRidge(
  { cutter, stepover, curvature, inclination }: CutConditions,
  orientation: ToolOrientation,
): ReturnType<typeof toothOrientation> {
  const meets = curve.set(cutter, orientation).intersect(stepover / 2, curvature);
  return toothOrientation(inclination, cutter.helix, meets ? Math.atan2(curve.sinPhi, curve.cosPhi) : NaN);
}

/** The height on a plane, were the swept curve the ellipse through its lowest and widest points. No helix. */
export function ellipseHeight({ cutter, stepover }: CutConditions, orientation: ToolOrientation): number {
  const minor = (cutter.radius - cutter.cornerRadius) * orientation.sin + cutter.cornerRadius;
  return minor * (1 - Math.sqrt(1 - (stepover / (2 * cutter.radius)) ** 2));
}

/** The ellipse's height over the swept curve's, less one; both on a plane and with no helix. */
export function ellipseError(conditions: CutConditions, orientation: ToolOrientation): number {
  const plain = { ...conditions, cutter: { ...conditions.cutter, helix: 0 }, curvature: 0 };
  return ellipseHeight(plain, orientation) / height(plain, orientation) - 1;
}

export const hendriko: Paper = {
  includesFeed: false,
  outside({ cutter }, orientation) {
    if (cutter.cornerRadius === 0) return Outside.noCorner;
    // A ball is the same from every side. A tilt of a tenth of the lean changes the effective radius by 1% at most.
    if (cutter.cornerRadius === cutter.radius || orientation.sin < LEVEL) return Outside.inside;
    return Math.abs(orientation.left) > 0.1 ? Outside.tilted : Outside.inside;
  },
  height,
  outsideAt: sideFault,
};
