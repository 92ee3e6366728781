import { FluidWorld } from 'rapier2d-fluid';
import { parseSync } from 'vite';
import { expect, test } from 'vitest';
import { emptyWorld } from '../support/build.ts';
import { read } from './pages.ts';

const reference = read('docs/api.md');
const entries = Object.keys(JSON.parse(read('package.json')).exports)
  .filter((entry) => !entry.endsWith('.json'))
  .map((entry) => entry.slice(1));

/** From a heading to the next of its level or above. */
function section(heading) {
  const [, rest = ''] = reference.split(`\n${heading}\n`);
  return rest.split(new RegExp(`^#{1,${heading.indexOf(' ')}} `, 'm'))[0];
}

const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** The name that each piece of code starts with: `step` for `step(eventQueue?)`. */
const namesIn = (text) =>
  matches(text, /`([^`]+)`/g).map((code) => /^(?:new |FluidWorld\.)?(\w*)/.exec(code)[1]);

const firstColumn = (text) => matches(text, /^\|([^|]*)\|/gm).join('');
const missingFrom = (text, names) => names.filter((name) => !namesIn(text).includes(name));

test.each(entries)('the reference names every export of rapier2d-fluid%s', (entry) => {
  const { staticExports } = parseSync('index.ts', read(`src${entry}/index.ts`)).module;
  const names = staticExports.flatMap((group) => group.entries.map((one) => one.exportName.name));
  expect(names.length).toBeGreaterThan(0);
  expect(missingFrom(section(`## rapier2d-fluid${entry}`), names)).toEqual([]);
});

test('the reference lists the members of FluidWorld, and no others', () => {
  const builtIn = ['constructor', 'length', 'name', 'prototype'];
  const members = [FluidWorld, FluidWorld.prototype]
    .flatMap((owner) => Object.getOwnPropertyNames(owner))
    .filter((name) => !builtIn.includes(name));
  expect(namesIn(firstColumn(section('### FluidWorld'))).toSorted()).toEqual(members.toSorted());
});

test('the reference names every option and every figure of the stats', async () => {
  const { options, stats } = (await emptyWorld()).fluid;
  const optionTables = firstColumn(section('### FluidOptions')) + section('### Materials');
  expect(missingFrom(optionTables, Object.keys(options))).toEqual([]);
  const figures = [...Object.keys(stats), ...Object.keys(stats.time)];
  expect(missingFrom(section('### FluidStats'), figures)).toEqual([]);
});
