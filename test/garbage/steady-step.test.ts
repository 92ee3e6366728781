import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

/** The optimisers would hide some objects, and charge the library with those of inlined calls. */
const INTERPRETED = ['--no-opt', '--no-maglev', '--no-sparkplug', '--no-flush-bytecode'];

test('a steady step makes no object, array, closure or iterator', async () => {
  const program = fileURLToPath(new URL('find-objects.ts', import.meta.url));
  const flags = [...INTERPRETED, '--import', 'tsx', program];
  const { stdout } = await promisify(execFile)(process.execPath, flags, { timeout: 110_000 });
  const { steps, control } = JSON.parse(stdout);
  // Reading `stats` builds a new object, so the search does find one where there is one.
  expect(control).not.toEqual([]);
  expect(Object.entries(steps).filter(([, makers]) => makers.length > 0)).toEqual([]);
});
