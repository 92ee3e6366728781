import { batchEnd } from './batch';
import { chordCount, findChords, hasThinChord, isHidden } from './chords';
import { GROUPS_FULL, PINCHED_BIT } from './constants';
import { finishBatch } from './constraint';
import { prepareSums, selfWeight, sumBatch, Sums, sumsAt } from './density';
import { wallCoverage, wallGx, wallGy, wallRate } from './density';
import { beginColumn, closeList, findNeighbours } from './neighbours';
import { SAMPLE_UNIT } from './stage';
import { intAt, materialOf, particleAt, sampleAt, scratch, state } from './state';
import { stride, stripAt } from './state';
import { Group, Sample } from './records/particles';
import { Strip } from './records/roots';
import { findEdges } from './wall-search';
import { areOpposed, sumWalls } from './wall-terms';

/** Sorted heights are only in order to within one key. */
const HEIGHT_SLACK = 0.25;

/** A particle that walls alone bring to this density would jam between them for good. */
const NO_ROOM: f32 = 0.97;

/** Neighbours, wall terms, density and warm start. If a pool runs out, it can simply be run again. */
export function assembleStrip(index: i32): void {
  const strip = stripAt(index);
  const h = state.support;
  strip.contactsEnd = strip.contacts;
  strip.overflow = 0;
  prepareSums();
  let groups = strip.groups;
  for (let column = strip.firstColumn; column < strip.endColumn; column++) {
    const left = (intAt(state.columns, column) - 1) * h;
    const columnEnd = intAt(state.columnStarts, column + 1);
    beginColumn(column);
    for (let first = intAt(state.columnStarts, column); first < columnEnd;) {
      const end = batchEnd(first, columnEnd);
      findNeighbours(first, end);
      const listed = sumsAt(end - first - 1).listEnd - scratch.neighbours;
      if (groups + ((listed >> 4) + 1) * stride<Group>() > strip.groupsLimit) {
        strip.overflow |= GROUPS_FULL;
        return;
      }
      const bottom = particleAt(first).y - h - HEIGHT_SLACK;
      const top = particleAt(end - 1).y + h + HEIGHT_SLACK;
      const edgeCount = findEdges(left, bottom, left + 3 * h, top);
      for (let i = first; i < end && edgeCount > 0; i++) {
        meetWalls(strip, i, sumsAt(i - first), edgeCount);
      }
      groups = sumBatch(first, end - first, groups);
      finishBatch(first, end - first);
      first = end;
    }
  }
}

function meetWalls(strip: Strip, i: i32, sums: Sums, edgeCount: i32): void {
  const particle = particleAt(i);
  findChords(particle.x, particle.y, materialOf(particle).groups, edgeCount);
  if (chordCount == 0) return;
  const firstContact = strip.contactsEnd;
  sumWalls(strip, i, 0, true);
  sums.coverage = wallCoverage;
  sums.wallGx = wallGx;
  sums.wallGy = wallGy;
  sums.wallRate = wallRate;
  if (wallCoverage + selfWeight > NO_ROOM && areOpposed(firstContact, strip.contactsEnd)) {
    particle.tag |= PINCHED_BIT;
  }
  if (hasThinChord) dropHiddenNeighbours(i, sums);
}

function dropHiddenNeighbours(i: i32, sums: Sums): void {
  const sample = sampleAt(i);
  let kept = sums.list;
  for (let list = kept; list < sums.listEnd; list += 4) {
    const other = changetype<Sample>(load<usize>(list));
    const dx = <f64>(other.x - sample.x) * SAMPLE_UNIT;
    const dy = <f64>(other.y - sample.y) * SAMPLE_UNIT;
    if (isHidden(dx, dy)) continue;
    store<usize>(kept, changetype<usize>(other));
    kept += 4;
  }
  // Closing writes a whole vector, which may reach into the next particle's list.
  const next = (sums.listEnd + 15) & ~15;
  const overwritten = v128.load(next);
  closeList(sums, i, kept);
  v128.store(next, overwritten);
}
