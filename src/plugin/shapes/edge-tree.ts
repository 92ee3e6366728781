const LEAF_SIZE = 8;

/** Spreads the low 15 bits over the even positions. */
function spreadBits(value: number): number {
  let bits = (value | (value << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** The least x and y of some points, then the greatest. */
export function boxOf(points: ArrayLike<number>): [number, number, number, number] {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let a = 0; a < points.length; a += 2) {
    minX = Math.min(minX, points[a]);
    maxX = Math.max(maxX, points[a]);
    minY = Math.min(minY, points[a + 1]);
    maxY = Math.max(maxY, points[a + 1]);
  }
  return [minX, minY, maxX, maxY];
}

/** The edges' offsets along a Z-order curve, which keeps neighbours together. */
function zOrder(edges: Float64Array): Int32Array {
  const count = edges.length / 4;
  const [minX, minY, maxX, maxY] = boxOf(edges);
  const scale = 0x7fff / Math.max(maxX - minX, maxY - minY);
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const column = ((edges[4 * i] + edges[4 * i + 2]) / 2 - minX) * scale;
    const row = ((edges[4 * i + 1] + edges[4 * i + 3]) / 2 - minY) * scale;
    keys[i] = (spreadBits(column | 0) + 2 * spreadBits(row | 0)) * count + i;
  }
  return new Int32Array(keys.sort().map((key) => 4 * (key % count)));
}

/** A tree of bounding boxes over edges (x0, y0, x1, y1 each). Node n has children 2n and 2n + 1. */
export class EdgeTree {
  /** The offsets in `edges` that the last search found. */
  readonly found: Int32Array;
  readonly edges: Float64Array;
  private readonly order: Int32Array;
  private readonly boxes: Float64Array;
  private readonly firstLeaf: number;

  constructor(edges: Float64Array) {
    const order = zOrder(edges);
    let firstLeaf = 1;
    while (firstLeaf * LEAF_SIZE < order.length) firstLeaf *= 2;
    const boxes = new Float64Array(8 * firstLeaf);
    for (let i = 0; i < boxes.length; i++) boxes[i] = i % 4 < 2 ? Infinity : -Infinity;
    const include = (node: number, source: Float64Array, a: number, b: number): void => {
      for (let axis = 0; axis < 2; axis++) {
        const low = 4 * node + axis;
        boxes[low] = Math.min(boxes[low], source[a + axis]);
        boxes[low + 2] = Math.max(boxes[low + 2], source[b + axis]);
      }
    };
    order.forEach((a, i) => {
      const leaf = firstLeaf + Math.floor(i / LEAF_SIZE);
      include(leaf, edges, a, a + 2);
      include(leaf, edges, a + 2, a);
    });
    for (let node = 2 * firstLeaf - 1; node > 1; node--) {
      include(node >> 1, boxes, 4 * node, 4 * node + 2);
    }
    this.edges = edges;
    this.order = order;
    this.boxes = boxes;
    this.firstLeaf = firstLeaf;
    this.found = new Int32Array(order.length);
  }

  /** How often the edges, which must form closed loops, wind round a point. */
  windingAt(x: number, y: number): number {
    const { edges, boxes, found } = this;
    // A ray across the narrower side of the whole meets the fewest edges.
    const isUpward = boxes[6] - boxes[4] >= boxes[7] - boxes[5];
    const count = isUpward ? this.search(x, y, x, Infinity) : this.search(x, y, Infinity, y);
    const across = isUpward ? x : y;
    const along = isUpward ? y : x;
    let winding = 0;
    for (let i = 0; i < count; i++) {
      const u = found[i] + (isUpward ? 0 : 1);
      const v = u ^ 1;
      const startsLow = edges[u] <= across;
      if (startsLow === edges[u + 2] <= across) continue;
      const share = (across - edges[u]) / (edges[u + 2] - edges[u]);
      if (edges[v] + share * (edges[v + 2] - edges[v]) <= along) continue;
      winding += startsLow === isUpward ? -1 : 1;
    }
    return winding;
  }

  /** Puts the edges whose boxes meet this box into `found`, and returns how many there are. */
  search(minX: number, minY: number, maxX: number, maxY: number): number {
    const { edges, order, boxes, firstLeaf, found } = this;
    let count = 0;
    let node = 1;
    do {
      const b = 4 * node;
      if (
        boxes[b] <= maxX &&
        boxes[b + 1] <= maxY &&
        boxes[b + 2] >= minX &&
        boxes[b + 3] >= minY
      ) {
        if (node < firstLeaf) {
          node *= 2;
          continue;
        }
        const first = (node - firstLeaf) * LEAF_SIZE;
        for (let i = first; i < first + LEAF_SIZE && i < order.length; i++) {
          const a = order[i];
          if (edges[a] > maxX && edges[a + 2] > maxX) continue;
          if (edges[a] < minX && edges[a + 2] < minX) continue;
          if (edges[a + 1] > maxY && edges[a + 3] > maxY) continue;
          if (edges[a + 1] < minY && edges[a + 3] < minY) continue;
          found[count++] = a;
        }
      }
      // On to the next sibling of this node or of its nearest ancestor that has one.
      while (node & 1) node >>= 1;
      node++;
    } while (node > 1);
    return count;
  }
}
