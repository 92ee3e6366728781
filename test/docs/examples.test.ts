import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkout, run, scratchFolder, tool } from '../package/workspace.ts';
import { codeBlocks, pages, read } from './pages.ts';

const scratch = scratchFolder();

/** Shows that the compiler ran, and that none of the assumed names has decayed to `any`. */
const MISTAKES = ['RAPIER', 'FluidWorld', 'world', 'fluid', 'scene', 'renderer'].map(
  (name, line) => ({ page: 'mistakes', line, code: `${name}.missing;` }),
);

/** Compiles each example as a module of its own. Gives the errors, by page and line. */
async function typeErrors(examples) {
  const files = examples.map(({ line, code }, i) => {
    writeFileSync(join(scratch, `${i}.ts`), '\n'.repeat(line) + code);
    return `${i}.ts`;
  });
  const config = {
    extends: join(checkout, 'tsconfig.json'),
    compilerOptions: {
      types: ['node'],
      moduleDetection: 'force',
      allowUmdGlobalAccess: true,
      noUnusedLocals: false,
      noUnusedParameters: false,
    },
    include: [],
    files: [...files, join(checkout, 'test/docs/assumed.d.ts')],
  };
  writeFileSync(join(scratch, 'tsconfig.json'), JSON.stringify(config));
  symlinkSync(join(checkout, 'node_modules'), join(scratch, 'node_modules'), 'junction');
  const report = await run(scratch, tool('tsc'), '--pretty', 'false').catch(
    (error) => error.stdout || error.message,
  );
  return report
    .split('\n')
    .filter((line) => /^\S/.test(line))
    .map((line) =>
      line.replace(/^(\d+)\.ts\((\d+),\d+\)/, (_, i, n) => `${examples[i].page}:${n}`),
    );
}

test('every TypeScript example in the manual type-checks', async () => {
  const examples = pages.flatMap((page) =>
    codeBlocks(read(page))
      .filter(({ language }) => language === 'ts' || language === 'typescript')
      .map((block) => ({ page, ...block })),
  );
  expect(examples.map(({ page }) => page)).toContain('README.md');

  const errors = await typeErrors([...examples, ...MISTAKES]);
  const planted = errors.filter((error) => error.startsWith('mistakes:'));
  expect(errors.filter((error) => !planted.includes(error))).toEqual([]);
  expect(planted).toHaveLength(MISTAKES.length);
});
