// Joints and contacts, solved among the bodies' stand-ins so that the water meets a raft with its
// load and a flap on its hinge. Rapier solves the real ones; no impulse from here reaches it.
import { pushBody } from './bodies';
import { at, state } from './state';
import { Link } from './records/bodies';

function linkAt(index: i32): Link {
  return at<Link>(state.links, index);
}

function linkRate(link: Link): f64 {
  const a = link.a;
  const b = link.b;
  const linear = link.nx * (b.vx - a.vx) + link.ny * (b.vy - a.vy);
  return linear + link.momentB * b.spin - link.momentA * a.spin;
}

function pushLink(link: Link, impulse: f64): void {
  pushBody(link.a, -impulse * link.nx, -impulse * link.ny, -impulse * link.momentA);
  pushBody(link.b, impulse * link.nx, impulse * link.ny, impulse * link.momentB);
}

export function warmStartLinks(): void {
  for (let l = 0; l < state.linkCount; l++) {
    const link = linkAt(l);
    link.impulse = link.force * state.dt;
    pushLink(link, link.impulse);
  }
}

export function sweepLinks(): void {
  for (let l = 0; l < state.linkCount; l++) {
    const link = linkAt(l);
    const a = link.a;
    const b = link.b;
    const mobility =
      link.nx * link.nx * (a.mobilityX + b.mobilityX) +
      link.ny * link.ny * (a.mobilityY + b.mobilityY) +
      link.momentA * link.momentA * a.mobilitySpin +
      link.momentB * link.momentB * b.mobilitySpin;
    if (mobility < 1e-30) continue;
    const slack = link.oneSided ? max(link.gap, 0) / state.dt : 0;
    let impulse = link.impulse - (linkRate(link) + slack) / mobility;
    if (link.oneSided) impulse = max(impulse, 0);
    else if (link.friction > 0) {
      const limit = link.friction * linkAt(l - 1).impulse;
      impulse = min(max(impulse, -limit), limit);
    }
    pushLink(link, impulse - link.impulse);
    link.impulse = impulse;
  }
}

export function advanceLinks(): void {
  for (let l = 0; l < state.linkCount; l++) {
    const link = linkAt(l);
    link.gap += linkRate(link) * state.dt;
    link.force = link.impulse / state.dt;
  }
}
