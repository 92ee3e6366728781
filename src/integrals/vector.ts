/** A point or a direction in the plane, as in Rapier. */
export interface Vector {
  x: number;
  y: number;
}
