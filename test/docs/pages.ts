import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../package/workspace.ts';

const FENCE = /^ *```(\w*)\n([^]*?)^ *```$/gm;

export const read = (path) => readFileSync(join(checkout, path), 'utf8');

/** The paths of the manual's pages, from the top of the checkout. */
export const pages = [
  'README.md',
  ...readdirSync(join(checkout, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** Each fenced block, with the number of the line that its fence is on. */
export function codeBlocks(text) {
  return [...text.matchAll(FENCE)].map(({ 1: language, 2: code, index }) => ({
    language,
    code,
    line: text.slice(0, index).split('\n').length,
  }));
}

export const withoutCodeBlocks = (text) => text.replace(FENCE, '');
