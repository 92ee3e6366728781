// The wall terms of a batch whose walls are all convex solids, four particles at a time. Such a wall
// pushes from one side only, so it is one contact. wall-terms.ts does any walls, a particle at a time.
import { CONTACTS_FULL, PINCHED_BIT } from '../constants';
import { pair } from '../doubles';
import { add, all, evens, mul, odds, scatter4, sub } from '../lanes';
import { Contact } from '../records/contacts';
import { KernelPiece, Strip } from '../records/roots';
import { Stretch, Wall } from '../records/walls';
import { at, materialOf, particleAt, scratch, state, stride } from '../state';
import { Sums, sumsAt } from '../sums';
import { searchX, searchY } from '../wall-search';
import { areOpposed } from '../wall-terms';
import { findStretches, stretchAt, stretchCount } from './exposure';
import { fitsSinglePrecision, integratePiece, lineMasses, shadowMasses } from './stubs';

/** What one wall adds to four particles. It fits in the room of a `PlacedEdge`. */
@unmanaged
class Share {
  gx: v128;
  gy: v128;
  moment: v128;
  distance: v128;
  wall: Wall;
  /** A bit for each particle that it reaches. */
  lanes: i32;
}

let shareCount = 0;

/** The placed edges are spent once the stretches are known. */
function shareAt(index: i32): Share {
  return at<Share>(scratch.edges, index);
}

/**
 * After a search round the batch: fills in the walls' part of its sums, and its contacts. Particles
 * whose λ is over `jammed` may be marked as pinched. Returns false, having done nothing, if the
 * batch needs the general way.
 */
export function sumConvexWalls(strip: Strip, first: i32, end: i32, jammed: f32): bool {
  const groups = materialOf(particleAt(first)).groups;
  for (let i = first + 1; i < end; i++) {
    if (materialOf(particleAt(i)).groups != groups) return false;
  }
  if (!fitsSinglePrecision() || !findStretches(groups)) return false;
  for (let i = first; i < end; i += 4) {
    const last = min(i + 3, end - 1);
    const low = placesOf(i, min(i + 1, last));
    const high = placesOf(min(i + 2, last), last);
    const coverage = findShares(evens(low, high), odds(low, high));
    if (shareCount == 0) continue;
    sumShares(evens(low, high), odds(low, high), coverage, sumsAt(i - first));
    const crowded = i32x4.bitmask(f32x4.gt(coverage, all(jammed)));
    for (let lane = 0; i + lane <= last; lane++) {
      const contacts = strip.contactsEnd;
      listContacts(strip, i + lane, lane);
      if (crowded & (1 << lane) && areOpposed(contacts, strip.contactsEnd)) {
        particleAt(i + lane).tag |= PINCHED_BIT;
      }
    }
  }
  return true;
}

/** x and y of two particles, from the middle of the search. */
function placesOf(a: i32, b: i32): v128 {
  const origin = pair(searchX, searchY);
  const first = f32x4.demote_f64x2_zero(
    f64x2.sub(v128.load(changetype<usize>(particleAt(a))), origin),
  );
  const second = f32x4.demote_f64x2_zero(
    f64x2.sub(v128.load(changetype<usize>(particleAt(b))), origin),
  );
  return f64x2.shuffle(first, second, 0, 2);
}

function fieldOf(stretch: Stretch, offset: usize): v128 {
  return v128.load32_splat(changetype<usize>(stretch) + offset);
}

/** Lists a share for each wall that reaches any of four particles. Returns their λ. */
function findShares(x: v128, y: v128): v128 {
  const reach = all(<f32>(state.support * state.support));
  const zero = f32x4.splat(0);
  let coverage = zero;
  shareCount = 0;
  let wall = changetype<Wall>(0);
  for (let s = 0; s < stretchCount; s++) {
    const stretch = stretchAt(s);
    const tx = fieldOf(stretch, offsetof<Stretch>('tx'));
    const ty = fieldOf(stretch, offsetof<Stretch>('ty'));
    // Positive outside the solid.
    const across = sub(sub(mul(x, ty), mul(y, tx)), fieldOf(stretch, offsetof<Stretch>('side')));
    const foot = add(mul(x, tx), mul(y, ty));
    const from = sub(fieldOf(stretch, offsetof<Stretch>('from')), foot);
    const to = sub(fieldOf(stretch, offsetof<Stretch>('to')), foot);
    const aside = f32x4.pmin(f32x4.pmax(from, zero), to);
    const nearest = add(mul(across, across), mul(aside, aside));
    if (!v128.any_true(f32x4.lt(nearest, reach))) continue;

    if (stretch.wall != wall) {
      const opened = shareAt(shareCount++);
      opened.wall = wall = stretch.wall;
      opened.gx = opened.gy = zero;
      opened.distance = reach;
    }
    const share = shareAt(shareCount - 1);
    const size = f32x4.abs(across);
    const d = f32x4.pmax(size, all(1e-6));
    const sign = v128.xor(across, size);
    share.distance = f32x4.pmin(share.distance, nearest);
    for (let p = -1; p < state.pieceCount; p++) {
      const piece = at<KernelPiece>(state.pieces, p);
      const within = f32x4.lt(nearest, all(<f32>(0.99999 * piece.radius * piece.radius)));
      if (!v128.any_true(within)) continue;
      inline.always(integratePiece(piece, d, from, to));
      const line = v128.and(lineMasses, within);
      coverage = add(coverage, v128.and(v128.xor(shadowMasses, sign), within));
      share.gx = sub(share.gx, mul(line, ty));
      share.gy = add(share.gy, mul(line, tx));
    }
  }
  return coverage;
}

function sumShares(x: v128, y: v128, coverage: v128, sums: Sums): void {
  const reach = all(<f32>(state.support * state.support));
  let gx = f32x4.splat(0);
  let gy = gx;
  let rate = gx;
  for (let k = 0; k < shareCount; k++) {
    const share = shareAt(k);
    const body = share.wall.body;
    const armX = add(x, all(<f32>(searchX - body.x)));
    const armY = add(y, all(<f32>(searchY - body.y)));
    share.moment = sub(mul(armX, share.gy), mul(armY, share.gx));
    share.lanes = i32x4.bitmask(f32x4.lt(share.distance, reach));
    share.distance = f32x4.sqrt(share.distance);
    gx = add(gx, share.gx);
    gy = add(gy, share.gy);
    if (body.yields & share.wall.feels) continue;
    const sliding = add(mul(all(<f32>body.vx), share.gx), mul(all(<f32>body.vy), share.gy));
    rate = add(rate, add(sliding, mul(all(<f32>body.spin), share.moment)));
  }
  const out = changetype<usize>(sums) + offsetof<Sums>('coverage');
  scatter4(out, stride<Sums>(), coverage, gx, gy, rate);
}

function listContacts(strip: Strip, particle: i32, lane: i32): void {
  let end = strip.contactsEnd;
  for (let k = 0; k < shareCount; k++) {
    if (end >= strip.contactsLimit) {
      strip.overflow |= CONTACTS_FULL;
      break;
    }
    const share = shareAt(k);
    const fields = changetype<usize>(share) + 4 * lane;
    const contact = changetype<Contact>(end);
    contact.particle = particle;
    contact.wall = share.wall;
    contact.body = share.wall.body;
    contact.gx = load<f32>(fields, offsetof<Share>('gx'));
    contact.gy = load<f32>(fields, offsetof<Share>('gy'));
    contact.moment = load<f32>(fields, offsetof<Share>('moment'));
    contact.distance = load<f32>(fields, offsetof<Share>('distance'));
    // It is written in any case and kept only if it reaches, which needs no branch.
    end += stride<Contact>() * ((share.lanes >> lane) & 1);
  }
  strip.contactsEnd = end;
}
