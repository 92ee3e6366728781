import { bookImpulse, pushBody } from './bodies';
import { greater } from './doubles';
import { particleAt, sampleAt, state, stride, stripAt } from './state';
import { Contact } from './records/contacts';

/**
 * Over the turbulent speed. With no drag at low speed, a very light body would skate for ever. On
 * other bodies it would keep water on their decks.
 */
const LEAST_EXCESS = 0.5;
/** A body is very light if one layer of water round it would weigh this many times as much. */
const LIGHT_LAYERS = 4;

/**
 * The drag of a turbulent boundary layer far thinner than a spacing: a shear stress of
 * coefficient × ρ v², along the wall. A collider that was given a `slip` has that instead.
 */
export function applySkinFriction(): void {
  const scale = state.skinFriction * state.dt;
  for (let s = 0; s < state.stripCount; s++) {
    const strip = stripAt(s);
    for (let c = strip.contacts; c < strip.contactsEnd; c += stride<Contact>()) {
      const contact = changetype<Contact>(c);
      // One branch that is seldom taken costs less than several that could go either way.
      const touches = i32(contact.distance < 1) & i32(contact.wall.slip < 0);
      if (touches & (i32(isVeryLight(contact)) | i32(inline.always(slidesFast(contact)))))
        rub(contact, scale);
    }
  }
}

function isVeryLight(contact: Contact): bool {
  const layers = contact.wall.perimeter * greater(contact.body.invMassX, contact.body.invMassY);
  return (i32(layers > LIGHT_LAYERS) & ~contact.wall.soft) != 0;
}

function slidesFast(contact: Contact): bool {
  const sample = sampleAt(contact.particle);
  const body = contact.body;
  const vx = sample.vx - body.vx;
  const vy = sample.vy - body.vy;
  // The wall's own turning moves no point faster than this.
  const room = state.turbulentSpeed - abs(body.spin) * (contact.wall.radius + 1);
  return vx * vx + vy * vy >= room * abs(room);
}

function rub(contact: Contact, scale: f64): void {
  const size = <f64>sqrt(contact.gx * contact.gx + contact.gy * contact.gy);
  if (size < 1e-3) return;
  const sample = sampleAt(contact.particle);
  const particle = particleAt(contact.particle);
  const body = contact.body;
  const inverseSize = 1 / size;
  const tx = -contact.gy * inverseSize;
  const ty = contact.gx * inverseSize;
  const moment = (particle.x - body.x) * ty - (particle.y - body.y) * tx;
  const slide = (sample.vx - body.vx) * tx + (sample.vy - body.vy) * ty - body.spin * moment;
  const least = isVeryLight(contact) ? LEAST_EXCESS * state.turbulentSpeed : 0;
  const excess = greater(abs(slide) - state.turbulentSpeed, least);
  if (excess <= 0) return;
  // A particle of the first layer stands for one spacing of wall, and its |∇λ| is about ½.
  const rate = 2 * size * scale * excess;
  const lightness = <f64>sample.lightness;
  const mobility =
    tx * tx * body.mobilityX + ty * ty * body.mobilityY + moment * moment * body.mobilitySpin;
  const impulse = (slide * rate) / ((1 + 4 * rate) * lightness * lightness + rate * mobility);
  sample.ux -= <f32>(impulse * tx * lightness);
  sample.uy -= <f32>(impulse * ty * lightness);
  if (contact.wall.feels) pushBody(body, impulse * tx, impulse * ty, impulse * moment);
  bookImpulse(contact.wall, body, impulse * tx, impulse * ty, impulse * moment);
}
