import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** The demos import the package by name, as a user does, and get the sources. */
export const packageAliases = [
  { find: /^rapier2d-fluid$/, replacement: path('./src/index.ts') },
  { find: /^rapier2d-fluid\/(\w+)$/, replacement: path('./src/$1/index.ts') },
];

export default defineConfig({
  root: path('./demos'),
  resolve: { alias: packageAliases },
});
