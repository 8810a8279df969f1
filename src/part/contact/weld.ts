import { float32s, float64s, resized, uint32s } from '../../base/columns.js';
import type { Mesh } from '../mesh.js';

/** A mesh in shared memory whose coincident vertices are one, with no triangle of zero area. */
export interface WeldedMesh {
  positions: Float64Array;
  triangles: Uint32Array;
  /** The exact normal at each corner of each triangle, where the file gave them. */
  cornerNormals?: Float32Array;
}

/** Vertices in the same cell of 0.1 µm are one. */
const CELLS_PER_MM = 1e4;

export function weld(mesh: Mesh): WeldedMesh {
  const { merged, positions } = mergeVertices(mesh.positions);
  const triangles = uint32s(mesh.triangles.length);
  const cornerNormals = mesh.normals && float32s(3 * mesh.triangles.length);
  let size = 0;
  for (let i = 0; i < mesh.triangles.length; i += 3) {
    for (let k = 0; k < 3; k++) triangles[size + k] = merged[mesh.triangles[i + k]];
    if (!hasArea(positions, 3 * triangles[size], 3 * triangles[size + 1], 3 * triangles[size + 2])) continue;
    if (cornerNormals && mesh.normals) {
      for (let k = 0; k < 9; k++)
        cornerNormals[3 * size + k] = mesh.normals[3 * mesh.triangles[i + Math.floor(k / 3)] + (k % 3)];
    }
    size += 3;
  }
  return { positions, triangles: triangles.subarray(0, size), cornerNormals };
}

function hasArea(p: Float64Array, a: number, b: number, c: number): boolean {
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  const twiceArea = Math.abs(uy * vz - uz * vy) + Math.abs(uz * vx - ux * vz) + Math.abs(ux * vy - uy * vx);
  // A sliver thinner than the rounding of its corners has no normal worth the name.
  return twiceArea > 1e-5 * (Math.abs(ux) + Math.abs(uy) + Math.abs(uz) + Math.abs(vx) + Math.abs(vy) + Math.abs(vz));
}

const cell = (value: number): number => Math.floor(value * CELLS_PER_MM + 0.5);

function mergeVertices(source: Float32Array | Float64Array): { merged: Uint32Array; positions: Float64Array } {
  const merged = new Uint32Array(source.length / 3);
  // In an STL, six triangles meet at a corner. A table no larger than it has to be stays in the processor's cache.
  const vertices = new Vertices(merged.length / 6);
  for (let vertex = 0; vertex < merged.length; vertex++) merged[vertex] = vertices.numberOf(source, 3 * vertex);
  return { merged, positions: vertices.positions.subarray(0, 3 * vertices.count) };
}

/** Numbers the cells in the order in which they are met, and keeps the first point of each. */
class Vertices {
  count = 0;
  positions: Float64Array;
  /** Each entry is a number plus one. At most half are taken. */
  private table: Uint32Array;

  constructor(expected: number) {
    this.table = new Uint32Array(2 ** (33 - Math.clz32(expected + 1)));
    this.positions = float64s(1.5 * this.table.length);
  }

  numberOf(source: Float32Array | Float64Array, at: number): number {
    const slot = this.slotOf(source, at);
    if (this.table[slot] !== 0) return this.table[slot] - 1;
    for (let k = 0; k < 3; k++) this.positions[3 * this.count + k] = source[at + k];
    this.table[slot] = ++this.count;
    if (2 * this.count === this.table.length) this.grow();
    return this.count - 1;
  }

  private slotOf(source: Float32Array | Float64Array, from: number): number {
    const { table, positions } = this;
    const x = cell(source[from]);
    const y = cell(source[from + 1]);
    const z = cell(source[from + 2]);
    const hash = Math.imul(Math.imul(x, 0x85ebca6b) ^ Math.imul(y, 0xc2b2ae35) ^ z, 0x9e3779b1);
    let slot = hash >>> (Math.clz32(table.length) + 1);
    for (; table[slot] !== 0; slot = (slot + 1) & (table.length - 1)) {
      const at = 3 * (table[slot] - 1);
      if (cell(positions[at]) === x && cell(positions[at + 1]) === y && cell(positions[at + 2]) === z) break;
    }
    return slot;
  }

  private grow(): void {
    this.table = new Uint32Array(2 * this.table.length);
    this.positions = resized(this.positions, 2 * this.positions.length);
    for (let i = 0; i < this.count; i++) this.table[this.slotOf(this.positions, 3 * i)] = i + 1;
  }
}
