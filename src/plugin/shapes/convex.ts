// A polygon is a flat list of x, y, counter-clockwise.

/** Twice the signed area of the triangle whose corners start at offsets a, b and c. */
export function doubleArea(points: ArrayLike<number>, a: number, b: number, c: number): number {
  return (
    (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
    (points[b + 1] - points[a + 1]) * (points[c] - points[a])
  );
}

/** Andrew's monotone chain. Points on one line give its two ends, and equal points give one. */
export function convexHull(points: ArrayLike<number>): number[] {
  const order = Array.from({ length: points.length / 2 }, (_, i) => 2 * i)
    .sort((a, b) => points[a] - points[b] || points[a + 1] - points[b + 1])
    .filter(
      (a, i, all) =>
        i === 0 || points[a] !== points[all[i - 1]] || points[a + 1] !== points[all[i - 1] + 1],
    );
  const chain = (offsets: number[]): number[] => {
    const kept: number[] = [];
    for (const next of offsets) {
      while (kept.length > 1 && doubleArea(points, kept.at(-2)!, kept.at(-1)!, next) <= 0) {
        kept.pop();
      }
      kept.push(next);
    }
    return kept.slice(0, -1);
  };
  const hull = order.length < 2 ? order : [...chain(order), ...chain([...order].reverse())];
  return hull.flatMap((a) => [points[a], points[a + 1]]);
}

export interface Calipers {
  /** The polygon's least width. */
  width: number;
  /** Its extent at right angles to that. */
  length: number;
  /** The corners at the two ends of that extent: x0, y0, x1, y1. */
  ends: number[];
}

/** Measures a `convexHull` of at least two corners by rotating calipers. */
export function calipers(polygon: number[]): Calipers {
  const size = polygon.length;
  let width = Infinity;
  let alongX = 1;
  let alongY = 0;
  let far = 2;
  for (let a = 0; a < size; a += 2) {
    const b = (a + 2) % size;
    const dx = polygon[b] - polygon[a];
    const dy = polygon[b + 1] - polygon[a + 1];
    const edgeLength = Math.sqrt(dx * dx + dy * dy);
    const height = (corner: number): number => doubleArea(polygon, a, b, corner % size);
    far = Math.max(far, a + 2);
    while (far + 2 < a + size && height(far + 2) >= height(far)) far += 2;
    if (height(far) / edgeLength < width) {
      width = height(far) / edgeLength;
      alongX = dx / edgeLength;
      alongY = dy / edgeLength;
    }
  }
  const reach = (a: number): number => polygon[a] * alongX + polygon[a + 1] * alongY;
  let first = 0;
  let last = 0;
  for (let a = 2; a < size; a += 2) {
    if (reach(a) < reach(first)) first = a;
    if (reach(a) > reach(last)) last = a;
  }
  return {
    width,
    length: reach(last) - reach(first),
    ends: [polygon[first], polygon[first + 1], polygon[last], polygon[last + 1]],
  };
}
