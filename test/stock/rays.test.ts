import { describe, expect, test, vi } from 'vitest';
import { STILL } from '../../src/geometry/rigid.js';
import { weld } from '../../src/part/contact/weld.js';
import { bodiesOf } from '../../src/stock/body.js';
import { Rays } from '../../src/stock/rays/rays.js';
import { blankMesh, raysOf } from '../../src/stock/rays/shape.js';
import { Track } from '../../src/stock/track.js';
import { UprightBall } from '../../src/stock/upright-ball.js';
import { makeCutter } from '../../src/tool/tool.js';
import { add, cutterDistance, gridTriangles, meshOf, minimise, randoms, range, unit } from '../support/geometry.js';
import { boxTriangles, off } from './jobs.js';

const endsOf = (rays, ray) => {
  const ends = [];
  rays.endsOf(ray, ends);
  return ends;
};
const holds = (rays, ray, z) => endsOf(rays, ray).filter((end) => end > z).length % 2 === 1;
const volumeOf = (triangles, allowance = 0) =>
  raysOf({ mesh: weld(meshOf(triangles)), allowance }, STILL, 0.1).volume();

describe('a ray', () => {
  test.each(range(20))('holds the union of the spans that are added, seed %i', (seed) => {
    const random = randoms(seed + 1);
    const rays = new Rays({ low: [0, 0, 0], high: [1, 1, 60] }, 1);
    const spans = range(30).map(() => [Math.floor(random(0, 90)), Math.ceil(random(0, 4))]);
    for (const [from, length] of spans) rays.add(0, from, from + length);
    for (const z of range(95).map((n) => n + 0.5)) {
      expect(holds(rays, 0, z)).toBe(spans.some(([from, length]) => from < z && z < from + length));
    }
  });
});

describe('filling', () => {
  const box = boxTriangles([0, 0, 0], [20, 13, 7]);

  test('gives the volume of a bar along any axis', () => {
    for (const axis of range(3)) {
      const mesh = blankMesh({ shape: 'cylinder', axis, radius: 6, from: -4, to: 11 });
      expect(off(raysOf({ mesh, allowance: 0 }, STILL, 0.1).volume(), Math.PI * 36 * 15)).toBeLessThan(0.001);
    }
  });

  test('does not mind how the triangles are wound', () => {
    const random = randoms(3);
    const mixed = box.map((corners) => (random() < 0.5 ? corners.toReversed() : corners));
    for (const triangles of [mixed, box.map((corners) => corners.toReversed())]) {
      expect(off(volumeOf(triangles), 20 * 13 * 7)).toBeLessThan(0.001);
    }
  });

  test('counts bodies that overlap once', () => {
    const both = [...box, ...boxTriangles([10, 3, 2], [30, 9, 12])];
    expect(off(volumeOf(both), 20 * 13 * 7 + 20 * 6 * 10 - 10 * 6 * 5)).toBeLessThan(0.001);
  });

  test("grows a box by Steiner's formula", () => {
    const a = 1.5;
    const grown =
      20 * 13 * 7 + 2 * (20 * 13 + 13 * 7 + 7 * 20) * a + Math.PI * 40 * a ** 2 + (4 / 3) * Math.PI * a ** 3;
    expect(off(volumeOf(box, a), grown)).toBeLessThan(0.001);
  });

  test('grows a smooth ball, wound either way', () => {
    const ball = gridTriangles(120, 60, (i, j) => {
      const [around, up] = [(i * Math.PI) / 60, (j * Math.PI) / 60];
      return [Math.sin(up) * Math.cos(around), Math.sin(up) * Math.sin(around), Math.cos(up)].map((c) => 8 * c);
    });
    for (const triangles of [ball, ball.map((corners) => corners.toReversed())]) {
      expect(off(volumeOf(triangles, 1), (4 / 3) * Math.PI * 9 ** 3)).toBeLessThan(0.003);
    }
  });
});

describe('cutting', () => {
  const SHAPES = [
    { R: 3, r: 3 },
    { R: 4, r: 0 },
    { R: 4, r: 1 },
    { R: 4, r: 0.05 },
  ];

  test.each(range(24))('leaves just what no step has passed through, for any axis, seed %i', (seed) => {
    const random = randoms(seed + 1);
    const shape = SHAPES[seed % 4];
    const mesh = blankMesh({ shape: 'box', low: [-10, -10, -10], high: [10, 10, 10] });
    const rays = raysOf({ mesh, allowance: 0 }, STILL, 0.5);
    const { flutes } = bodiesOf({ cutter: makeCutter(shape.R, shape.r) });
    const track = new Track(rays, STILL);
    // Axes and steps along the rays and square to them are the awkward ones.
    const direction = () =>
      random() < 0.4
        ? [
            [0, 0, 1],
            [1, 0, 0],
            [0, 0, -1],
          ][Math.floor(random(0, 3))]
        : unit(range(3).map(() => random(-1, 1)));
    const steps = range(4).map(() => {
      const from = range(3).map(() => random(-8, 8));
      return { from, axis: direction(), way: direction(), length: [0, 0.2, 12][Math.floor(random(0, 3))] };
    });
    for (const { from, axis, way, length } of steps) {
      track.load({ tip: [...from, ...add(from, way, length)], axis: [...axis, ...axis] }, 0, 1);
      track.cut(flutes);
      expect(track.hits(flutes)).toBe(false);
    }
    const distance = (point) =>
      Math.min(
        ...steps.map(
          ({ from, axis, way, length }) =>
            minimise((t) => cutterDistance(shape, add(from, way, t), axis, point), 0, length).value,
        ),
      );
    for (let n = 0; n < 150; n++) {
      const [i, j] = [Math.floor(random(0, 40)), Math.floor(random(0, 40))];
      const [x, y, ray] = [
        rays.columnX[i] + rays.rowShift[j],
        rays.rowY[j] + rays.columnShift[i],
        j * rays.columns + i,
      ];
      const z = random(-10, 10);
      const clear = distance([x, y, z]);
      if (Math.abs(clear) > 0.002) expect(holds(rays, ray, z)).toBe(clear > 0);
      for (const end of endsOf(rays, ray).filter((end) => Math.abs(end) < 10)) {
        expect(Math.abs(distance([x, y, end]))).toBeLessThan(0.002);
      }
    }
  });

  test.each(range(12))('leaves just what an upright ball has not reached, also in deep stock, seed %i', (seed) => {
    const random = randoms(seed + 100);
    const R = random(1, 4);
    const ball = { R, r: R };
    const mesh = blankMesh({ shape: 'box', low: [-10, -10, -10], high: [10, 10, 10] });
    const rays = raysOf({ mesh, allowance: 0 }, STILL, 0.5);
    // Every other ball has flutes so short that stock stays above them.
    const fluteLength = seed % 2 ? 2 * ball.R + 1 : 100;
    const { flutes } = bodiesOf({ cutter: makeCutter(ball.R, ball.r), assembly: { fluteLength } });
    const track = new Track(rays, STILL);
    const up = [0, 0, 1];
    const search = vi.spyOn(UprightBall.prototype, 'search');
    const ways = [up, [0, 0, -1], [1, 0, 0], ...range(5).map(() => unit(range(3).map(() => random(-1, 1))))];
    const steps = ways.map((way, i) => ({
      from: [random(-8, 8), random(-8, 8), random(i === 0 ? 8 : -3, 10)],
      way,
      length: [0.2, 1.9 * ball.R, 0][i % 4] ?? random(0, ball.R),
    }));
    for (const { from, way, length } of steps) {
      track.load({ tip: [...from, ...add(from, way, length)], axis: [...up, ...up] }, 0, 1);
      track.cut(flutes);
      expect(track.hits(flutes)).toBe(false);
    }
    expect(search).toHaveBeenCalled();
    search.mockRestore();
    const fromFlutes = (tip, point) => Math.max(cutterDistance(ball, tip, up, point), point[2] - tip[2] - fluteLength);
    const distance = (point) =>
      Math.min(
        ...steps.map(({ from, way, length }) => minimise((t) => fromFlutes(add(from, way, t), point), 0, length).value),
      );
    for (let ray = seed % 3; ray < rays.count; ray += 3) {
      const [i, j] = [ray % rays.columns, Math.floor(ray / rays.columns)];
      const [x, y, z] = [rays.columnX[i] + rays.rowShift[j], rays.rowY[j] + rays.columnShift[i], random(-3, 10)];
      const ends = endsOf(rays, ray);
      for (const height of [z, 9.99]) {
        const clear = distance([x, y, height]);
        if (Math.abs(clear) > 0.002) expect(holds(rays, ray, height)).toBe(clear > 0);
      }
      for (const end of ends.filter((end) => Math.abs(end) < 10))
        expect(Math.abs(distance([x, y, end]))).toBeLessThan(0.002);
    }
  });
});
