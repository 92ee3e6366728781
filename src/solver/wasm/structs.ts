// Records in WebAssembly memory. scripts/build-wasm.ts writes a TypeScript accessor for each class
// in this folder, so a field is one `name: type;` line.
//
// Units: lengths in spacings, time in seconds, mass in particles of the reference density.

/** What a particle carries from one substep to the next. */
@unmanaged
export class Particle {
  x: f64;
  y: f64;
  vx: f32;
  vy: f32;
  pressure: f32;
  tag: u32;
  /** The part of the pressure that has lasted, which compresses nothing. */
  lastingPressure: f32;
  /** Relative to the rest density. */
  density: f32;
  /** The lopsidedness of its neighbours, ½(Mxx − Myy) and Mxy of M = −Σ x ⊗ V∇W. */
  skewA: f32;
  skewB: f32;
}

/** What a particle shows its neighbours during one substep. */
@unmanaged
export class Sample {
  /** Fixed point that wraps round, so that differences are exact however far the origin is. */
  x: i32;
  y: i32;
  vx: f32;
  vy: f32;
  /** Last substep's pressure times this substep's length. */
  impulse: f32;
  /** 1 / √mass. */
  lightness: f32;
  /** Impulse × skew, times the share of it that is cancelled: the top halves of two floats. */
  shear: u32;
  /** 1 at rest, falling to 0 with speed. Always 0 for a viscous material, which needs no calming. */
  calm: f32;
  /** The velocity being solved for, times √mass: the sweeps then need no masses. */
  ux: f32;
  uy: f32;
}

/** Four neighbours: their samples' addresses, and V∇W × lightness. Spare lanes hold the owner. */
@unmanaged
export class Group {
  sample0: usize;
  sample1: usize;
  sample2: usize;
  sample3: usize;
  gradients01: v128;
  gradients23: v128;
}

/** One particle's density constraint. */
@unmanaged
export class Row {
  firstGroup: usize;
  endGroup: usize;
  /** (Σ V∇W + ∇λ) × lightness. */
  gx: f32;
  gy: f32;
  /** The part of the residual that no unknown changes. */
  bias: f32;
  /** Relaxation over the diagonal; 0 for a row that the strips leave to the coupled sweep. */
  step: f32;
  /** The unknown: pressure × dt. */
  impulse: f32;
  compliance: f32;
}

/** The part of a particle's ∇λ that belongs to one region of one wall. */
@unmanaged
export class Contact {
  particle: i32;
  wall: Wall;
  body: Body;
  gx: f32;
  gy: f32;
  /** (particle − pivot) × ∇λ. */
  moment: f32;
  /** To the nearest point of the region. */
  distance: f32;
  /** The contact with the same wall before this one. */
  previous: usize;
}

/** A row that touches a body which gives way. */
@unmanaged
export class CoupledRow {
  particle: i32;
  firstContact: usize;
  endContact: usize;
  step: f32;
}

/** A particle that the swept test stopped. Two fit in the room of one `Group`. */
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

/** The solver's stand-in for a rigid body, or for a node of a soft one, during one step. */
@unmanaged
export class Body {
  /** The pivot: the centre of mass of a dynamic body. */
  x: f64;
  y: f64;
  angle: f64;
  /** The pose at the end of this substep. */
  nextX: f64;
  nextY: f64;
  nextAngle: f64;
  vx: f64;
  vy: f64;
  spin: f64;
  /** From everything but the water and the links. */
  ax: f64;
  ay: f64;
  spinAcceleration: f64;
  linearDamping: f64;
  angularDamping: f64;
  invMassX: f64;
  invMassY: f64;
  invInertia: f64;
  /** The same with this substep's ballast: see `ballast` in bodies.ts. */
  mobilityX: f64;
  mobilityY: f64;
  mobilitySpin: f64;
  /** Σ |∇λ|² and Σ moment² over its contacts, times their particles' masses. */
  exposure: f64;
  spinExposure: f64;
  /** The velocity when this substep began. */
  startVx: f64;
  startVy: f64;
  startSpin: f64;
  /** The water's impulse in this substep. */
  substepX: f64;
  substepY: f64;
  substepSpin: f64;
  /** The water's impulse over the step, less what the ballast took. */
  impulseX: f64;
  impulseY: f64;
  impulseSpin: f64;
  /** Σ impulse × the time that was left in the step. */
  earlyX: f64;
  earlyY: f64;
  earlySpin: f64;
  /** The force of the water in narrow gaps, on a node. */
  filmX: f64;
  filmY: f64;
  /** 1 if any of the inverse masses is not zero. */
  yields: i32;
  /** 1 for a dynamic body, awake or asleep. */
  isDynamic: i32;
}

/** One direction in which a joint or a contact holds two bodies. */
@unmanaged
export class Link {
  a: Body;
  b: Body;
  /** The rate is n·(v_b − v_a) + momentB × spin_b − momentA × spin_a. */
  nx: f64;
  ny: f64;
  momentA: f64;
  momentB: f64;
  /** How far the link is from closing; it follows the rate through the step. */
  gap: f64;
  /** Over 0 for the friction of the link before this one. */
  friction: f64;
  force: f64;
  impulse: f64;
  /** 1 if it can only push. */
  oneSided: i32;
}

/** A node of a bounding-box tree, in depth-first order. */
@unmanaged
export class TreeNode {
  minX: f64;
  minY: f64;
  maxX: f64;
  maxY: f64;
  /** Nodes in this subtree; 1 for a leaf. */
  size: i32;
  item: i32;
}

/** An edge of an outline, in its wall's frame. */
@unmanaged
export class Edge {
  ax: f64;
  ay: f64;
  bx: f64;
  by: f64;
  kind: i32;
  /** The nodes at its ends, in a soft wall. */
  a: Body;
  b: Body;
}

@unmanaged
export class Wall {
  /** The wall's frame within its body's, measured from the pivot. */
  offsetX: f64;
  offsetY: f64;
  offsetAngle: f64;
  /** −1 reflects the outline in its own x axis. */
  mirror: f64;
  x: f64;
  y: f64;
  cos: f64;
  sin: f64;
  nextX: f64;
  nextY: f64;
  nextCos: f64;
  nextSin: f64;
  /** The water's impulse over the step; the angular one is about the body's pivot. */
  impulseX: f64;
  impulseY: f64;
  impulseSpin: f64;
  /** The fastest approach of any water that touched it in this step; negative if none did. */
  impactSpeed: f64;
  /** The force and torque of the water in narrow gaps: see film.ts. */
  filmX: f64;
  filmY: f64;
  filmSpin: f64;
  perimeter: f64;
  edgeCount: i32;
  lastContact: usize;
  body: Body;
  edges: usize;
  tree: usize;
  groups: u32;
  /** From 0 to 1; negative leaves the drag to the material's viscosity. */
  slip: f32;
  /** 1 if the water's push is handed to the body. */
  feels: i32;
  /** 1 if it has appeared, jumped or changed since the last step, and may cover water. */
  fresh: i32;
  /** 1 for a soft body's surface, whose contacts name nodes and not `body`: see soft/surface.ts. */
  soft: i32;
  nodeCount: i32;
}

/** An edge in the world: a point, a unit tangent and a length, now and at the substep's end. */
@unmanaged
export class PlacedEdge {
  x: f64;
  y: f64;
  tx: f64;
  ty: f64;
  length: f64;
  nextX: f64;
  nextY: f64;
  nextTx: f64;
  nextTy: f64;
  nextLength: f64;
  wall: Wall;
  kind: i32;
  /** Set for a soft wall only. */
  source: Edge;
}

/** The part of an edge within one particle's support: the points d n + t tangent, t0 ≤ t ≤ t1. */
@unmanaged
export class Chord {
  /** From the particle to the edge's line, along the unit vector n. */
  d: f64;
  nx: f64;
  ny: f64;
  /** The tangent is n turned left, so a chord runs counter-clockwise round the particle. */
  t0: f64;
  t1: f64;
  /** 1 where a ray from the particle enters the wall, −1 where it leaves. */
  facing: i32;
  edge: PlacedEdge;
}

/** A place along a chord where the number of walls in front of it changes. */
@unmanaged
export class Crossing {
  t: f64;
  change: i32;
}

/** A point of an outline, with its outward normal and the length that it stands for. */
@unmanaged
export class FilmPoint {
  x: f64;
  y: f64;
  nx: f64;
  ny: f64;
  length: f64;
  gap: f64;
  /** Negative until it is measured. */
  pressure: f64;
  density: f64;
  opposite: Wall;
  edge: Edge;
}

/** One polynomial piece of the kernel. */
@unmanaged
export class KernelPiece {
  radius: f64;
  /** ∫W r dr over the piece. */
  radialMass: f64;
  degree: i32;
  /** f64 coefficients of W in powers of r, for the walls. */
  powers: usize;
  /** f32 coefficients of V W in powers of (radius − r), which do not cancel. */
  shifted: usize;
}

/** A run of whole columns: one thread's share of every pass. */
@unmanaged
export class Strip {
  pressureSum: f64;
  pressureSquareSum: f64;
  compressionSum: f64;
  firstColumn: i32;
  endColumn: i32;
  first: i32;
  /** Where its last two columns begin: their rows reach into the next strip's water. */
  seam: i32;
  end: i32;
  groups: usize;
  groupsLimit: usize;
  contacts: usize;
  contactsEnd: usize;
  contactsLimit: usize;
  /** Hits are logged over the groups, which are spent by then. */
  hitsEnd: usize;
  overflow: i32;
  speedBins: usize;
}

/** Memory that one thread has to itself. */
@unmanaged
export class Scratch {
  neighbours: usize;
  walls: usize;
  edges: usize;
  chords: usize;
  crossings: usize;
}

/** The root record, which all threads share. */
@unmanaged
export class State {
  dt: f64;
  /** From the start of this substep to the end of the step. */
  timeLeft: f64;
  gravityX: f64;
  gravityY: f64;
  support: f64;
  /** Particles farther apart than this are not neighbours. */
  searchRadius: f64;
  /** 1 / the lattice sum of W. */
  volume: f64;
  /** Σ |V∇W|² on the lattice: the diagonal of a particle in open water. */
  restDiagonal: f64;
  compliance: f32;
  /** The share of the density error that is fed back, over dt. */
  feedback: f32;
  /** The same for a particle with room to spare. */
  openFeedback: f32;
  /** The fastest that compression which no pressure explains is undone, per second. */
  recoveryRate: f32;
  /** What is added to that in violent water. */
  impactRate: f32;
  /** 1 / the calm speed². */
  stirScale: f32;
  relaxation: f32;
  maxImpulse: f32;
  /** How far the lasting pressure moves towards its share of the pressure in this substep. */
  lastingRate: f32;
  lastingShare: f32;
  damping: f32;
  /** What is added to that between two calm particles. */
  calmDamping: f32;
  shearRelief: f32;
  reliefFade: f32;
  skinFriction: f32;
  /** Slower water slides without friction. */
  turbulentSpeed: f32;
  /** 1 for one material and the default kernel, which have a loop of their own. */
  plain: i32;
  pieceCount: i32;
  /** 1 if one more piece follows, which acts between particles only: see kernel-table.ts. */
  hasCore: i32;
  pieces: usize;
  materials: usize;

  count: i32;
  particles: usize;
  spareParticles: usize;
  samples: usize;
  rows: usize;
  /** Sort keys, in the order of `particles` before the sort. */
  columnKeys: usize;
  heightKeys: usize;
  order: usize;
  spareOrder: usize;
  radixCounts: usize;
  /** In sorted order: the height key, and x and y in 16 bits each. */
  heights: usize;
  coarse: usize;
  columnCount: i32;
  /** For each occupied column: its key, and its first particle. */
  columns: usize;
  columnStarts: usize;
  stripCount: i32;
  strips: usize;
  groupPool: usize;
  groupCapacity: i32;
  contactPool: usize;
  contactCapacity: i32;
  coupledRows: usize;
  coupledCount: i32;
  laneTable: usize;
  filmPoints: usize;
  filmEdge: usize;
  doomedCount: i32;

  bodyCount: i32;
  bodies: usize;
  linkCount: i32;
  links: usize;
  springCount: i32;
  springs: usize;
  /** Sweeps of the springs after each sweep of the coupled rows. */
  springSweeps: i32;
  wallCount: i32;
  walls: usize;
  wallTree: usize;
}
