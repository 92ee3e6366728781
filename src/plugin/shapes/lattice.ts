import { boxOf } from './edge-tree.ts';

/** One axis of a lattice: point i is at `origin + i * spacing`, for i from 0 to `count - 1`. */
interface Axis {
  origin: number;
  count: number;
}

/** As many points as best fill the extent, about its middle. Rounding does not decide a tie. */
function centredAxis(min: number, max: number, spacing: number): Axis {
  const count = Math.max(1, Math.floor((max - min) / spacing + 0.499));
  return { origin: (min + max - (count - 1) * spacing) / 2, count };
}

/** The points of a square lattice that lie inside closed loops, found a row at a time. */
export class Lattice {
  /** How many times an edge crosses a row: the work of one `scan`. */
  readonly crossings: number;
  /** The number of points along the longer side of the bounding box. */
  readonly extent: number;
  private readonly edges: Float64Array;
  private readonly spacing: number;
  private readonly columns: Axis;
  private readonly rows: Axis;
  /** The edges that cross a row, highest first. `end` is the first row above the edge. */
  private readonly sides: { offset: number; start: number; end: number }[] = [];

  constructor(edges: Float64Array, spacing: number) {
    const [minX, minY, maxX, maxY] = boxOf(edges);
    this.edges = edges;
    this.spacing = spacing;
    this.columns = centredAxis(minX, maxX, spacing);
    this.rows = centredAxis(minY, maxY, spacing);
    this.extent = Math.max(this.columns.count, this.rows.count);
    for (let offset = 0; offset < edges.length; offset += 4) {
      const from = this.firstFrom(this.rows, edges[offset + 1]);
      const to = this.firstFrom(this.rows, edges[offset + 3]);
      if (from === to) continue;
      this.sides.push({ offset, start: Math.min(from, to), end: Math.max(from, to) });
    }
    this.sides.sort((a, b) => b.start - a.start);
    this.crossings = this.sides.reduce((sum, side) => sum + (side.end - side.start), 0);
  }

  /** Reports each run of points in a row: its first point, and how many there are. */
  scan(visit: (x: number, y: number, count: number) => void): void {
    const { edges, spacing, columns, rows } = this;
    const waiting = [...this.sides];
    let active: typeof waiting = [];
    for (let row = 0; waiting.length + active.length > 0;) {
      if (active.length === 0) row = waiting.at(-1)!.start;
      while (waiting.at(-1)?.start === row) active.push(waiting.pop()!);
      const y = rows.origin + row * spacing;
      const hits = active.map(({ offset: a }) => {
        const rise = edges[a + 3] - edges[a + 1];
        const x = edges[a] + ((y - edges[a + 1]) / rise) * (edges[a + 2] - edges[a]);
        return { column: this.firstFrom(columns, x), change: rise < 0 ? 1 : -1 };
      });
      let winding = 0;
      let from = 0;
      for (const { column, change } of hits.sort((a, b) => a.column - b.column)) {
        if (winding > 0 && column > from) visit(columns.origin + from * spacing, y, column - from);
        winding += change;
        from = column;
      }
      row++;
      active = active.filter((side) => side.end > row);
    }
  }

  /** The index of the first point at or past a coordinate. */
  private firstFrom(axis: Axis, coordinate: number): number {
    return Math.max(0, Math.min(axis.count, Math.ceil((coordinate - axis.origin) / this.spacing)));
  }
}
