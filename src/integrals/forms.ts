import { checkArray, checkNumber, checkPositive, describe, isModerate } from './checks.ts';
import type { KernelQuery } from './query.ts';

/**
 * With A and ρ at the point, and A′ and ρ′ on the mesh:
 * - `basic`: ∫ A′ ∇W
 * - `difference`: (1 / ρ) ∫ ρ′ (A′ − A) ∇W, which is zero for a constant field
 * - `symmetric`: ρ ∫ ρ′ (A′ / ρ′² + A / ρ²) ∇W, which conserves momentum
 */
export type GradientForm = 'basic' | 'difference' | 'symmetric';

export interface MeshQuery<Value = number> extends KernelQuery {
  /** The field at each of the mesh's `nodes`. */
  values: ArrayLike<Value>;
}

export interface GradientQuery<Value = number> extends MeshQuery<Value> {
  /** @default 'basic' */
  form?: GradientForm;
  /** The field at the point. The difference and symmetric forms need it. */
  valueAtPoint?: Value;
  /**
   * The density at each node, in any unit.
   * @default densityAtPoint everywhere
   */
  densities?: ArrayLike<number>;
  /** The density at the point. It must be given with `densities`. */
  densityAtPoint?: number;
}

/** A field as a function of the node's index. */
export type NodalField = (node: number) => number;

export function checkNodal(list: ArrayLike<unknown>, name: string, nodeCount: number): void {
  checkArray(list, name);
  if (list.length === nodeCount) return;
  throw new RangeError(
    `${name} must have one entry for each of the ${nodeCount} nodes, got ${list.length}`,
  );
}

/** Entries are checked as they are read, so that a query costs nothing for distant nodes. */
export function readField<Value>(
  values: ArrayLike<Value>,
  axis?: keyof Value & string,
): NodalField {
  return (node) => {
    const value = axis ? values[node]?.[axis] : values[node];
    if (!isModerate(value)) checkNumber(value, `values[${node}]${axis ? `.${axis}` : ''}`);
    return value as number;
  };
}

/** The paper's fᵢ: the nodal values whose basic gradient is the form that the query asks for. */
export function fieldInForm<Value>(
  query: GradientQuery<Value>,
  axis?: keyof Value & string,
): NodalField {
  const { form = 'basic', values, valueAtPoint, densities, densityAtPoint } = query;
  const field = readField(values, axis);
  if (form === 'basic') return field;
  if (form !== 'difference' && form !== 'symmetric') {
    throw new RangeError(`form must be basic, difference or symmetric, got ${describe(form)}`);
  }
  const here = (axis ? valueAtPoint?.[axis] : valueAtPoint) as number;
  checkNumber(here, axis ? `valueAtPoint.${axis}` : 'valueAtPoint');
  if (densities !== undefined) checkNodal(densities, 'densities', values.length);
  if (densities !== undefined || densityAtPoint !== undefined)
    checkPositive(densityAtPoint!, 'densityAtPoint');

  return (node) => {
    if (densities) checkPositive(densities[node], `densities[${node}]`);
    const ratio = densities ? densities[node] / densityAtPoint! : 1;
    return form === 'difference'
      ? ratio * (field(node) - here)
      : field(node) / ratio + ratio * here;
  };
}
