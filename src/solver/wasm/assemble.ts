import { batchEnd } from './batch';
import { chordCount, findChords, hasThinChord, isHidden } from './chords';
import { GROUPS_FULL, PINCHED_BIT } from './constants';
import { prepareSums, selfWeight, setWallTerms, sumNeighbours, wallCoverage } from './density';
import { beginColumn, findNeighbours } from './neighbours';
import { SAMPLE_UNIT } from './stage';
import { intAt, materialOf, particleAt, rowAt, sampleAt, scratch, state } from './state';
import { stride, stripAt } from './state';
import { Group, Sample, Strip } from './structs';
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
  strip.compressionSum = 0;
  prepareSums();
  let groups = strip.groups;
  for (let column = strip.firstColumn; column < strip.endColumn; column++) {
    const left = (intAt(state.columns, column) - 1) * h;
    const columnEnd = intAt(state.columnStarts, column + 1);
    beginColumn(column);
    for (let first = intAt(state.columnStarts, column); first < columnEnd;) {
      const end = batchEnd(first, columnEnd);
      findNeighbours(first, end);
      const listed = <usize>intAt(scratch.neighbourEnds, end - first - 1) - scratch.neighbours;
      if (groups + ((listed >> 4) + <usize>(end - first)) * stride<Group>() > strip.groupsLimit) {
        strip.overflow |= GROUPS_FULL;
        return;
      }
      const bottom = particleAt(first).y - h - HEIGHT_SLACK;
      const top = particleAt(end - 1).y + h + HEIGHT_SLACK;
      groups = assembleBatch(strip, first, end, findEdges(left, bottom, left + 3 * h, top), groups);
      first = end;
    }
  }
}

function assembleBatch(strip: Strip, first: i32, end: i32, edgeCount: i32, groups: usize): usize {
  let list = scratch.neighbours;
  let compression: f32 = 0;
  for (let i = first; i < end; i++) {
    const nextList = <usize>intAt(scratch.neighbourEnds, i - first);
    setWallTerms(0, 0, 0, 0);
    const listEnd = edgeCount > 0 ? meetWalls(strip, i, edgeCount, list, nextList) : nextList;
    const density = state.plain
      ? inline.always(sumNeighbours(i, list, listEnd, groups, true))
      : sumNeighbours(i, list, listEnd, groups, false);
    particleAt(i).density = density;
    compression += 0.5 * (density - 1 + abs(density - 1));
    groups = rowAt(i).endGroup;
    list = nextList;
  }
  strip.compressionSum += compression;
  return groups;
}

/** Sums the wall terms, and drops the neighbours behind thin walls. Returns the list's new end. */
function meetWalls(strip: Strip, i: i32, edgeCount: i32, list: usize, listEnd: usize): usize {
  const particle = particleAt(i);
  findChords(particle.x, particle.y, materialOf(particle).groups, edgeCount);
  if (chordCount == 0) return listEnd;
  const firstContact = strip.contactsEnd;
  sumWalls(strip, i, 0, true);
  if (wallCoverage + selfWeight > NO_ROOM && areOpposed(firstContact, strip.contactsEnd))
    particle.tag |= PINCHED_BIT;
  if (!hasThinChord) return listEnd;
  const sample = sampleAt(i);
  let kept = list;
  for (; list < listEnd; list += 4) {
    const other = changetype<Sample>(load<usize>(list));
    if (
      isHidden(<f64>(other.x - sample.x) * SAMPLE_UNIT, <f64>(other.y - sample.y) * SAMPLE_UNIT)
    ) {
      continue;
    }
    store<usize>(kept, changetype<usize>(other));
    kept += 4;
  }
  return kept;
}
