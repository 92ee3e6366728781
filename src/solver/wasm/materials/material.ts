@unmanaged
export class Material {
  /** 1 / √mass. */
  lightness: f32;
  groups: u32;
}
