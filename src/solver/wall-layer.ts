import { ContactRecord, WallRecord } from './generated/records.ts';
import type { Solver } from './solver.ts';

/**
 * A wall pushes with q∇λ where water would push with (qᵢ + qⱼ)∇W, so the layer that touches it
 * needs up to twice the pressure of the water around. This takes that factor out of the views.
 */
export function evenOutWallLayer(solver: Solver, pressures: Float32Array): void {
  const { heap, state } = solver.engine;
  const contact = new ContactRecord(heap);
  const wall = new WallRecord(heap);
  for (let s = 0; s < state.stripCount; s++) {
    const { contacts, contactsEnd } = solver.workspace.stripAt(s);
    for (let address = contacts; address < contactsEnd; address += ContactRecord.bytes) {
      const { particle, wall: wallAddress } = contact.at(address, 0);
      let { gx, gy } = contact;
      // A soft wall's ∇λ comes in shares, one for each node.
      while (wall.at(wallAddress, 0).soft && address + ContactRecord.bytes < contactsEnd) {
        const next = contact.at(address, 1);
        if (next.particle !== particle || next.wall !== wallAddress) break;
        gx += next.gx;
        gy += next.gy;
        address = next.address;
      }
      const share = Math.min(1, 2 * Math.sqrt(gx * gx + gy * gy));
      pressures[solver.particles.slotOf(particle)] /= 1 + share * share;
    }
  }
}
