import { closedFormMoments } from './closed-form.ts';
import type { Moments, Order } from './moments.ts';
import { leastHeight, type NormalisedTriangle } from './normalise.ts';
import type { Piece } from './pieces.ts';
import { quadratureMoments } from './quadrature.ts';

/**
 * The closed form's regions all reach to the point, so it extends the field beyond the triangle.
 * There the field grows as (reach / height)^degree, and rounding errors grow with it. These are
 * the largest ratios allowed, by degree.
 */
const LARGEST_RATIO = [1000, 100, 12, 6, 4];

/** The moments up to this degree and order, by the method that keeps their digits. */
export function momentsOf(
  triangle: NormalisedTriangle,
  pieces: Piece[],
  degree: number,
  order: Order,
): Moments {
  const { edges } = triangle;
  const farthest = Math.max(edges[0].startRadius, edges[1].startRadius, edges[2].startRadius);
  const reach = Math.min(farthest, pieces[0].radius);
  return reach <= LARGEST_RATIO[degree] * leastHeight(triangle)
    ? closedFormMoments(triangle, pieces, degree, order)
    : quadratureMoments(triangle, pieces, degree, order);
}
