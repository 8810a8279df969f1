import { Vec3 } from '../../geometry/vector.js';
import { type Field, NONE } from '../../sweep/field.js';
import { Site, type Sites } from '../../sweep/sites.js';
import type { Stations } from '../../sweep/stations.js';
import { carriesOn } from '../passes.js';
import { Reading } from './cusp.js';
import type { ModelCheck } from './model-check.js';
import { PassGap } from './pass-gap.js';
import { AHEAD, BEHIND } from './rim.js';
import { Sample, Sampler, Side } from './sample.js';
import { Strider } from './strider.js';
import * as tolerance from '../tolerances.js';

const MOST_HALVINGS = 12;
/** Where hundreds of passes pile up, the search round one piece ends after so many flanks. */
const MOST_SAMPLES = 160;

/**
 * Follows the crest all round the groove of a piece, and keeps its highest cusp.
 *
 * Two sweeps are convex, so between two points that both hold, their crest stays under the straight line. A peak can
 * hide only where the other sweep changes, and a stretch is halved until it is shown to hold nothing higher.
 */
export class CrestSearch {
  /** The highest cusp, the highest that lies between two passes, and the height of the highest doubtful one. */
  readonly highest = new Reading();
  readonly ridge = new Reading();
  doubt = 0;

  private readonly sampler: Sampler;
  private readonly strider: Strider;
  private readonly prover: PassGap;
  private readonly sides = [new Side(1), new Side(-1)];
  private readonly spares = Array.from({ length: MOST_HALVINGS }, () => new Sample());
  private readonly heading = new Vec3();
  private readonly step = new Vec3();
  private samplesLeft = 0;
  private isRepeat = false;

  constructor(
    private readonly stations: Stations,
    private readonly sites: Sites,
    field: Field,
    private readonly band: number,
  ) {
    this.sampler = new Sampler(stations, sites, field, band);
    this.strider = new Strider(stations, sites, this.sampler, this.sides);
    this.prover = new PassGap(stations, sites, field.gap);
  }

  forget(): void {
    for (const { to } of this.sides) to.piece = to.other = NONE;
    this.sampler.rim.groove.piece = NONE;
    this.strider.forget();
  }

  /**
   * Searches round a piece of a pass, and round the leads that end the pass there.
   * Unless the piece stands in for a repeat of itself, it also marks where stock is left beside it.
   */
  search(piece: number, model: ModelCheck | undefined, isRepeat: boolean): void {
    this.isRepeat = isRepeat;
    const { passEnd } = this.sites;
    this.sampler.model = model;
    this.highest.clear();
    this.ridge.clear();
    this.doubt = 0;
    if (this.strider.holds(piece) || (this.goesOnTo(piece) && this.strider.leap(piece))) {
      this.strider.read(piece, this.highest);
      return this.ridge.copy(this.highest);
    }
    for (let lead = piece - 1; lead >= 0 && passEnd[lead] === piece && this.staysLow(lead, 1); lead--) this.trace(lead);
    this.trace(piece);
    for (let lead = piece + 1; passEnd[lead] === piece + 1 && this.staysLow(lead, 0); lead++) this.trace(lead);
  }

  /** Whether the last flanks were taken where this piece starts. */
  private goesOnTo(piece: number): boolean {
    const { to } = this.sides[0];
    return to.piece === piece - 1 && to.place === 1 && carriesOn(this.sites, piece);
  }

  /** Whether a lead's inner end is still within the band, and the lead no plunge, which adds nothing to the pass's end. */
  private staysLow(lead: number, inner: number): boolean {
    const { stations, sites, heading: normal, step } = this;
    const station = sites.passEnd[lead];
    normal.load(sites.normal, station);
    const rise = step.load(stations.centre, lead + inner).dot(normal) - step.load(stations.centre, station).dot(normal);
    return (
      rise < this.band && Math.abs(step.loadStep(stations.centre, lead).normalize().dot(normal)) < tolerance.ALONG_AXIS
    );
  }

  private trace(piece: number): void {
    const { sides } = this;
    const { joined } = this.sites;
    this.samplesLeft = MOST_SAMPLES;
    if (this.goesOnTo(piece)) {
      for (let k = 0; k < 2; k++) {
        sides[k].to.piece = piece;
        sides[k].to.place = 0;
        this.record(sides[k].to, sides[k].sign);
      }
    } else {
      const first = joined[piece] ? 0 : BEHIND;
      for (let k = 0; k < 2; k++) this.sample(piece, sides[k].sign, first, sides[k].to, sides[k].to);
      for (let place = first + 0.5; place <= 0; place += 0.5) this.advance(piece, place);
    }
    for (let place = 1; place <= (joined[piece + 1] ? 1 : AHEAD); place += 0.5) this.advance(piece, place);
    this.strider.pass(this.samplesLeft === MOST_SAMPLES - 2);
  }

  private advance(piece: number, place: number): void {
    const { sides } = this;
    for (let k = 0; k < 2; k++) {
      sides[k].moveOn();
      this.sample(piece, sides[k].sign, place, sides[k].from, sides[k].to);
    }
    for (let k = 0; k < 2; k++) this.refine(sides[k].sign, sides[k].from, sides[k].to, 0);
  }

  private sample(piece: number, side: number, place: number, like: Sample, out: Sample): void {
    this.samplesLeft--;
    this.sampler.take(piece, side, place, like, like.other, out);
    this.record(out, side);
  }

  private record({ reading, piece, place, v }: Sample, side: number): void {
    const { highest, ridge, sites } = this;
    if (reading.doubtful) this.doubt = Math.max(this.doubt, reading.cusp);
    else if (reading.cusp >= 0) {
      if (!(highest.cusp >= reading.cusp)) highest.copy(reading);
      if (reading.isRidge && !(ridge.cusp >= reading.cusp)) ridge.copy(reading);
    }
    if (!reading.bare || this.isRepeat || v < tolerance.THINNEST_STOCK || sites.site[piece] !== Site.onSurface) return;
    // The place nearest to the middle of the piece stands for its side.
    const slot = 2 * piece + (side > 0 ? 0 : 1);
    if (!(Math.abs(sites.bare[slot] - 0.5) <= Math.abs(place - 0.5))) sites.bare[slot] = place;
  }

  private refine(side: number, from: Sample, to: Sample, depth: number): void {
    if (depth === MOST_HALVINGS || this.samplesLeft <= 0 || this.isSettled(from, to)) return;
    const middle = this.spares[depth];
    this.sample(to.piece, side, (from.place + to.place) / 2, from.other === NONE ? to : from, middle);
    this.refine(side, from, middle, depth + 1);
    this.refine(side, middle, to, depth + 1);
  }

  /** Whether nothing between two samples can be higher than what is known. */
  private isSettled(from: Sample, to: Sample): boolean {
    if (from.other === to.other) return true;
    const { cutter, length } = this.sampler.rim.groove;
    const reach = Math.max(Math.min(from.u, to.u), tolerance.FINEST_RIM * cutter.radius, Math.max(from.u, to.u) / 8);
    const apart = (to.place - from.place) * (from.place >= 0 && to.place <= 1 ? length : (Math.PI / 2) * reach);
    // This near to a peak, one of the two would have found itself closed in.
    const isEdge = !(from.reading.cusp >= 0 || to.reading.cusp >= 0) || from.other === NONE || to.other === NONE;
    if (isEdge && apart < (tolerance.PROBE_SHARE / 2) * reach) return true;
    if (apart < tolerance.FINEST_RIM * Math.min(cutter.radius, 4 * reach)) return true;
    if (from.other === NONE || to.other === NONE) return false;
    if (this.isOnePass(from, to)) return true;
    const height = Math.max(from.height(), to.height());
    const room =
      Math.max(height, this.highest.cusp || 0) * (1 + tolerance.PEAK_SHARE) - height + tolerance.LOWEST_CREST;
    const { prover } = this;
    return prover.follow(from.other).measure(to.point) < room || prover.follow(to.other).measure(from.point) < room;
  }

  /** Whether one straight stretch of a pass ends both flanks. Its own samples find what its small turns add. */
  private isOnePass(from: Sample, to: Sample): boolean {
    const { stations, sites, heading, step } = this;
    const first = Math.min(from.other, to.other);
    const last = Math.max(from.other, to.other);
    let left = 2 * from.point.distanceTo(to.point);
    heading.loadStep(stations.centre, first).normalize();
    for (let piece = first + 1; piece <= last; piece++) {
      if (!sites.joined[piece] || sites.site[piece] !== sites.site[first] || left < 0) return false;
      const length = step.loadStep(stations.centre, piece).length();
      if (step.scale(1 / length).distanceTo(heading) > tolerance.SMOOTH_TURN) return false;
      left -= length;
    }
    return true;
  }
}
