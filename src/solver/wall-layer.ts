import { ContactRecord } from './generated/records.ts';
import type { Solver } from './solver.ts';

/**
 * A wall pushes with q∇λ where water would push with (qᵢ + qⱼ)∇W, so the layer that touches it
 * needs up to twice the pressure of the water around. This takes that factor out of the views.
 */
export function evenOutWallLayer(solver: Solver, pressures: Float32Array): void {
  const { heap, state } = solver.engine;
  const contact = new ContactRecord(heap);
  for (let s = 0; s < state.stripCount; s++) {
    const { contacts, contactsEnd } = solver.workspace.stripAt(s);
    for (let address = contacts; address < contactsEnd; address += ContactRecord.bytes) {
      const { particle, gx, gy } = contact.at(address, 0);
      const share = Math.min(1, 2 * Math.sqrt(gx * gx + gy * gy));
      pressures[solver.particles.slotOf(particle)] /= 1 + share * share;
    }
  }
}
