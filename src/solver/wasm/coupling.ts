// The rows that touch dynamic bodies. Any of them may push any other through a body, so one thread
// sweeps them all.
import { accelerateBodies, bookImpact, bookImpulse, isPastImpact, pushBody } from './bodies';
import { lesser } from './doubles';
import { applyFilms, measureFilms } from './film';
import { advanceLinks, sweepLinks, warmStartLinks } from './links';
import { relaxRow } from './pressure';
import { applySkinFriction } from './skin-friction';
import { advanceSprings, sweepSprings, warmStartSprings } from './soft/springs';
import { at, endOfContacts, rowAt, sampleAt, state, stride, stripAt } from './state';
import { Contact, CoupledRow } from './records/contacts';
import { contactRate, givesWay } from './wall-terms';

/** A wall is wet when a particle is this near. */
const WET_DISTANCE: f32 = 1;
/** |∇λ|² of a particle at rest on a wall. One that is driven into it counts for no more. */
const MAX_EXPOSURE: f32 = 0.25;
/** Rows that are farther from a body hardly move it, and are swept forth but not back. */
const CLOSE_DISTANCE: f32 = 1.25;
const LINK_SWEEPS = 4;

/** Moves the rows that touch dynamic bodies out of the strips, and warm-starts those bodies. */
export function coupleBodies(isFirstSubstep: bool): void {
  state.coupledCount = 0;
  for (let s = 0; s < state.stripCount; s++) {
    listCoupledRows(stripAt(s).contacts, stripAt(s).contactsEnd);
  }
  accelerateBodies();
  if (isFirstSubstep) measureFilms();
  applyFilms();
  applySkinFriction();
  warmStartLinks();
  warmStartSprings();
  for (let r = 0; r < state.coupledCount; r++) {
    const coupled = at<CoupledRow>(state.coupledRows, r);
    const row = rowAt(coupled.particle);
    const diagonal: f32 = 1 / row.step + <f32>bodiesDiagonal(coupled);
    coupled.step = 1 / diagonal;
    row.step = 0;
    pushBodies(coupled, row.impulse);
  }
  for (let k = 0; k < LINK_SWEEPS; k++) sweepLinks();
  for (let k = 0; k < state.springSweeps; k++) sweepSprings(k & 1 ? 1 : -1);
}

function listCoupledRows(first: usize, end: usize): void {
  while (first < end) {
    const particle = changetype<Contact>(first).particle;
    const lightness = sampleAt(particle).lightness;
    const mass: f32 = 1 / (lightness * lightness);
    let nearest = Infinity;
    const next = endOfContacts(first, end);
    for (let c = first; c < next; c += stride<Contact>()) {
      const contact = changetype<Contact>(c);
      noteImpact(contact);
      contact.previous = contact.wall.lastContact;
      contact.wall.lastContact = c;
      if (!givesWay(contact)) continue;
      nearest = lesser(nearest, contact.distance);
      const square = contact.gx * contact.gx + contact.gy * contact.gy;
      let share = mass;
      if (square > MAX_EXPOSURE) share *= MAX_EXPOSURE / square;
      contact.body.exposure += share * square;
      contact.body.spinExposure += share * contact.moment * contact.moment;
    }
    if (nearest < Infinity) {
      const row = at<CoupledRow>(state.coupledRows, state.coupledCount++);
      row.particle = particle;
      row.isClose = i32(nearest < CLOSE_DISTANCE);
      row.firstContact = first;
      row.endContact = next;
    }
    first = next;
  }
}

function noteImpact(contact: Contact): void {
  if (isPastImpact(contact.wall) || contact.distance > WET_DISTANCE) return;
  const sample = sampleAt(contact.particle);
  const size = sqrt(contact.gx * contact.gx + contact.gy * contact.gy) + 1e-9;
  const approach = (sample.vx * contact.gx + sample.vy * contact.gy - contactRate(contact)) / size;
  bookImpact(contact.wall, approach);
}

function bodiesDiagonal(coupled: CoupledRow): f64 {
  let sum: f64 = 0;
  for (let c = coupled.firstContact; c < coupled.endContact; c += stride<Contact>()) {
    const one = changetype<Contact>(c);
    if (!givesWay(one)) continue;
    const body = one.body;
    for (let d = coupled.firstContact; d < coupled.endContact; d += stride<Contact>()) {
      const other = changetype<Contact>(d);
      if (other.body != body || !other.wall.feels) continue;
      sum += body.mobilityX * one.gx * other.gx + body.mobilityY * one.gy * other.gy;
      sum += body.mobilitySpin * one.moment * other.moment;
    }
  }
  return sum;
}

function pushBodies(coupled: CoupledRow, impulse: f32): void {
  for (let c = coupled.firstContact; c < coupled.endContact; c += stride<Contact>()) {
    const contact = changetype<Contact>(c);
    if (!givesWay(contact)) continue;
    pushBody(contact.body, impulse * contact.gx, impulse * contact.gy, impulse * contact.moment);
  }
}

export function sweepCoupled(direction: i32): void {
  const count = state.coupledCount;
  for (let k = 0; k < count; k++) {
    const coupled = at<CoupledRow>(state.coupledRows, direction > 0 ? k : count - 1 - k);
    if (direction < 0 && !coupled.isClose) continue;
    const row = rowAt(coupled.particle);
    const sample = sampleAt(coupled.particle);
    let rate: f32 = 0;
    for (let c = coupled.firstContact; c < coupled.endContact; c += stride<Contact>()) {
      if (givesWay(changetype<Contact>(c))) rate += <f32>contactRate(changetype<Contact>(c));
    }
    const change = relaxRow(row, sample, coupled.step, rate);
    if (change != 0) pushBodies(coupled, change);
  }
  for (let k = 0; k < LINK_SWEEPS; k++) sweepLinks();
  for (let k = 0; k < state.springSweeps; k++) sweepSprings(k & 1 ? -direction : direction);
}

/** Books the solved pressure on every wall, fixed ones too. */
export function bookPressure(): void {
  for (let s = 0; s < state.stripCount; s++) {
    const strip = stripAt(s);
    for (let c = strip.contacts; c < strip.contactsEnd; c += stride<Contact>()) {
      const contact = changetype<Contact>(c);
      const q = rowAt(contact.particle).impulse;
      bookImpulse(contact.wall, contact.body, q * contact.gx, q * contact.gy, q * contact.moment);
    }
  }
  advanceLinks();
  advanceSprings();
}
