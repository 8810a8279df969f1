// Programs of short blocks, where the neighbours are searched for only at the ends of a stride.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Ridge } from '../../src/finish/crests/ridge.js';
import { NormalsBetween } from '../../src/part/infer/between.js';
import { Stride } from '../../src/sweep/stride.js';
import * as g from '../support/geometry.js';
import { check } from '../support/jobs.js';
import { climb, crestsOf, partLeft } from './oracle.js';

const BALL = { R: 3, r: 3 };
const BULL = { R: 4, r: 1.5 };
const BLOCK = 0.15;
const FLOOR = { point: (s, t) => [s, t, 0], normal: () => [0, 0, 1] };
const PLANE = g.gridTriangles(1, 1, (i, j) => [40 * i - 20, 40 * j - 20, 0]);

afterEach(() => vi.restoreAllMocks());

/** Checks a job, and also gives the share of its moves that lie in strides. */
async function checkInStrides(operations, triangles, decimals) {
  const raise = vi.spyOn(Ridge.prototype, 'raise');
  const result = await check(operations, triangles, {}, decimals);
  const inStrides = raise.mock.calls.length / 2 / result.rows.length;
  raise.mockRestore();
  return { ...result, inStrides };
}

/** Passes along X, to and fro. `place` gives the tip of pass k at x. */
const raster = (count, place) =>
  g.range(count).map((k) => {
    const pass = g.range(121).map((i) => ({ tip: place(k, BLOCK * (i - 60), i) }));
    return k % 2 ? pass.reverse() : pass;
  });

/** Over the line through the floors of two balls that are `apart` across and `drop` in level, in µm. */
function ridgeOfBalls(apart, drop = 0) {
  const level = BALL.R - Math.sqrt(BALL.R ** 2 - apart ** 2 / 4);
  return 1000 * (level - drop ** 2 / (16 * level));
}

describe('between the ends of a stride', () => {
  it.each([1, 2, 3, 4])('each move has the cusp of its own step-over and level (seed %d)', async (seed) => {
    const random = g.randoms(seed);
    const waves = g.range(7).map(() => ({ phase: random(0, 6), length: random(0.7, 1.3) }));
    const wave = (k, x) => Math.sin(x / waves[k].length + waves[k].phase);
    // Odd seeds sway to the side, and even ones up and down.
    const place = (k, x) => [x, 0.5 * k + (seed % 2) * 0.002 * wave(k, x), (1 - (seed % 2)) * 0.002 * wave(k, x)];
    const passes = raster(7, place);
    const result = await checkInStrides([{ shape: BALL, passes }], PLANE);
    expect(result.inStrides).toBeGreaterThan(0.4);
    const ridge = (k, x) => ridgeOfBalls(...g.sub(place(k + 1, x), place(k, x)).slice(1));
    for (let k = 1; k < 6; k++) {
      for (let i = 5; i < 116; i++) {
        const ends = [passes[k][i - 1], passes[k][i]].map(({ tip }) => tip[0]);
        const wanted = Math.max(...ends.flatMap((x) => [ridge(k - 1, x), ridge(k, x)]));
        expect(Math.abs(result.at(passes[k][i]).cusp - wanted)).toBeLessThan(0.02);
      }
    }
  });

  const FAULTS = [
    ['one point is 30 µm to the side', 1, [0, 0.03, 0]],
    ['three points are 8 µm to the side', 3, [0, 0.008, 0]],
    ['the pass lifts by 0.1 mm for four points', 4, [0, 0, 0.1]],
  ];
  it.each(FAULTS)('nothing is missed, wherever %s', async (_, points, shift) => {
    for (let first = 50; first < 64; first++) {
      const isOff = (k, i) => k === 3 && i >= first && i < first + points;
      const passes = raster(7, (k, x, i) => g.add([x, 0.4 * k, 0], shift, Number(isOff(k, i))));
      const operations = [{ shape: BALL, passes }];
      const result = await checkInStrides(operations, PLANE);
      expect(result.inStrides).toBeGreaterThan(0.4);
      const part = partLeft(operations, FLOOR);
      const x = BLOCK * (first + (points - 1) / 2 - 60);
      const [top] = crestsOf(part, [x - 0.1, x + 0.1], [0.7, 1.7], 0.1).sort((a, b) => b.height - a.height);
      const wanted = 1000 * climb(part, top, 0.1).height;
      // The pass beside the fault must see it too.
      const beside = Math.max(...passes[2].map((pose) => result.at(pose).cusp || 0));
      expect(Math.abs(beside / wanted - 1)).toBeLessThan(0.015);
    }
  });

  it('a raster that is cut across by another gets no cusp that is gone', async () => {
    const passes = raster(9, (k, x) => [x, 0.3 * k, 0]);
    const across = g.range(19).map((k) => [-2, 5].map((y) => ({ tip: [0.9 * (k - 9) + 0.075, y, 0] })));
    const result = await check(
      [
        { shape: BALL, passes },
        { shape: BALL, passes: across },
      ],
      PLANE,
    );
    const under = passes[4].slice(10, -10).filter(({ tip }) => Math.abs(((tip[0] + 18) % 0.9) - 0.15) < 0.01);
    expect(under.length).toBeGreaterThan(10);
    // These moves reach 0.075 mm to each side of a crossing groove, which leaves a quarter of the ridge there.
    for (const pose of under) expect(result.at(pose).cusp || 0).toBeLessThan(0.3 * ridgeOfBalls(0.3));
  });

  const KINDS = [
    ['ball', BALL, 3, 3],
    ['ball', BALL, 5, 5],
    ['bull', BULL, 5, 4],
  ];
  const cases = KINDS.flatMap((kind) => [1, 2].map((seed) => [kind[0], kind[2], kind[3], seed, kind[1]]));
  it.each(cases)(
    'a %s on %d axes, with %d decimals, leaves on free form what brute force finds (seed %d)',
    async (_, axes, decimals, seed, shape) => {
      const random = g.randoms(17 * seed + axes);
      const surface = g.wavySurface(random);
      const [step, lead] = [random(0.45, 0.6), Math.tan(random(14, 20) * g.DEG)];
      const passes = g.range(7).map((k) =>
        g.range(121).map((i) => {
          const [s, t] = [BLOCK * (i - 60), step * (k - 3)];
          const [point, normal] = [surface.point(s, t), surface.normal(s, t)];
          const ahead = g.unit(g.sub(surface.point(s + 1e-4, t), point));
          const axis = axes === 5 ? g.unit(g.add(normal, ahead, lead)) : [0, 0, 1];
          return { tip: g.tipAt(shape, point, normal, axis), axis, s };
        }),
      );
      const operations = [{ shape, passes }];
      const results = [];
      for (const model of [surface.triangles(14, 140), undefined])
        results.push(await checkInStrides(operations, model, decimals));
      const part = partLeft(operations, surface);
      const ridge = (s, k) => {
        const among = part.near(s, step * (k - 2.5), 0.05);
        const at = (t) => part.left(s, t, among).height;
        const [low, high] = [step * (k - 3), step * (k - 2)];
        // Rounding and chords move the floors too.
        return -g.minimise((t) => -at(t), low, high, 18).value - (at(low) + at(high)) / 2;
      };
      for (let i = 50; i < 64; i++) {
        const ends = [passes[3][i - 1].s, passes[3][i].s];
        const wanted = 1000 * Math.max(...ends.flatMap((s) => [ridge(s, 2), ridge(s, 3)]));
        for (const result of results)
          expect(Math.abs(result.at(passes[3][i]).cusp - wanted)).toBeLessThan(Math.max(0.1, 0.015 * wanted));
      }
      for (const { inStrides } of results) expect(inStrides).toBeGreaterThan(0.3);
    },
  );

  it.each(g.range(8))('an uneven path reads as it does when every station is climbed (seed %d)', async (seed) => {
    const random = g.randoms(seed + 50);
    const surface = g.wavySurface(random);
    const shape = seed % 2 ? BULL : BALL;
    const [step, roughness] = [random(0.4, 0.8), random(0.0003, 0.002)];
    const passes = g.range(7).map((k) => {
      const pass = [];
      for (let s = -8; s < 8; s += random(0.06, 0.14)) {
        const [point, normal] = [surface.point(s, k * step), surface.normal(s, k * step)];
        pass.push({ tip: g.add(g.tipAt(shape, point, normal, [0, 0, 1]), normal, roughness * random(-1, 1)) });
      }
      return pass;
    });
    const model = surface.triangles(14, 50);
    const quick = await check([{ shape, passes }], model);
    vi.spyOn(Stride.prototype, 'stepsFrom').mockReturnValue(0);
    const plain = await check([{ shape, passes }], model);
    for (const pose of passes.flatMap((pass) => pass.slice(3, -3))) {
      const { cusp } = plain.at(pose);
      expect(Math.abs(quick.at(pose).cusp - cusp)).toBeLessThan(Math.max(0.1, 0.01 * cusp));
    }
  });

  it.each([
    ['wide', 0.5, 0.0006],
    ['close', 0.2, 0.004],
  ])('the normal that is inferred from %s passes follows a surface that twists', async (_, step, allowed) => {
    // The slope across the passes swings by 0.002 every 3 mm, and once by far more.
    const bank = (x) => 0.002 * Math.sin(2 * x) + 0.03 * Math.exp(-((x - 3) ** 2));
    const normalAt = (x, y) => g.unit([(-y * (bank(x + 1e-5) - bank(x))) / 1e-5, -bank(x), 1]);
    const passes = raster(9, (k, x) => {
      const y = step * (k - 4);
      return g.tipAt(BALL, [x, y, y * bank(x)], normalAt(x, y), [0, 0, 1]);
    });
    const fill = vi.spyOn(NormalsBetween.prototype, 'fill');
    const { cuts, toolpath } = await check([{ shape: BALL, passes }]);
    expect(fill.mock.results.filter(({ value }) => value).length).toBeGreaterThan(40);
    for (const { line, tip } of passes[4].slice(5, -5)) {
      const move = toolpath.line.indexOf(line);
      expect(Math.abs(cuts.normal[3 * move + 1] + bank(tip[0] - BLOCK / 2))).toBeLessThan(allowed);
    }
  });
});
