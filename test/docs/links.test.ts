import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { checkout } from '../package/workspace.ts';
import { pages, read, withoutCodeBlocks } from './pages.ts';

const prose = (page) => withoutCodeBlocks(read(page));

/** Those that stay inside the repository. */
function linksOf(page) {
  return [...prose(page).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].map(
    ([, path, anchor]) => ({ path: path ? posix.join(posix.dirname(page), path) : page, anchor }),
  );
}

/** As GitHub makes them from the headings. */
function anchorsOf(page) {
  return [...prose(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test.each(pages)('every link in %s leads somewhere', (page) => {
  const leadsSomewhere = ({ path, anchor }) =>
    existsSync(join(checkout, path)) && (!anchor || anchorsOf(path).includes(anchor));
  expect(linksOf(page).filter((link) => !leadsSomewhere(link))).toEqual([]);
});

test('the README links to every page', () => {
  const linked = linksOf('README.md').map(({ path }) => path);
  expect(pages.filter((page) => !linked.includes(page))).toEqual(['README.md']);
});
