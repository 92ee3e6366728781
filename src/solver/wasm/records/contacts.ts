// Where the water meets the walls in one substep.
import { Body } from './bodies';
import { Wall } from './walls';

/** The part of a particle's ∇λ that belongs to one region of one wall. */
@unmanaged
export class Contact {
  particle: i32;
  wall: Wall;
  body: Body;
  /** The contact with the same wall before this one. */
  previous: usize;
  gx: f32;
  gy: f32;
  /** (particle − pivot) × ∇λ. */
  moment: f32;
  /** To the nearest point of the region. */
  distance: f32;
}

/** A row that touches a body which gives way. */
@unmanaged
export class CoupledRow {
  particle: i32;
  firstContact: usize;
  endContact: usize;
  step: f32;
  /** 1 if it is in the layer that touches the body. */
  isClose: i32;
}

/** A particle that the swept test stopped. Two fit in the room of one `Particle`. */
@unmanaged
export class Hit {
  particle: i32;
  wall: Wall;
  body: Body;
  nx: f32;
  ny: f32;
  /** 1 if the walls left it no room. */
  squeezed: i32;
}
