import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll } from 'vitest';

export const checkout = fileURLToPath(new URL('../../', import.meta.url));
export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
export const tool = (name) => join(checkout, 'node_modules/.bin', name);

/** A folder outside the checkout, removed after the test file. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'rapier2d-fluid-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 60_000);
  return folder;
}

// What Vitest, an outer `npm test` or a git hook sets would steer the commands back to the checkout.
const OUTER_VARIABLES = /^(NODE_ENV|NODE_PATH|VITEST|GIT_(DIR|INDEX|WORK)|npm_config_local_prefix)/;
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !OUTER_VARIABLES.test(name)),
);

/** Resolves to what the command printed; a failure carries all of its output. */
export function run(cwd, command, ...args) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env }, (error, stdout) => {
      if (error) reject(Object.assign(new Error(`${error.message}\n${stdout}`), { stdout }));
      else resolve(stdout);
    });
  });
}

/** Commits the sources as they are now to a new repository, so that no build touches the checkout. */
export async function copyToRepository(folder) {
  const names = ['src', 'scripts', 'package.json', 'package-lock.json', 'README.md', 'LICENSE'];
  for (const name of [...names, 'tsconfig.json', 'tsconfig.build.json', '.gitignore', '.npmrc']) {
    const from = join(checkout, name);
    if (existsSync(from)) cpSync(from, join(folder, name), { recursive: true });
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  await run(folder, 'git', 'init', '--quiet');
  await run(folder, 'git', 'add', '--all');
  await run(folder, 'git', ...identity, 'commit', '--no-gpg-sign', '--message', 'Sources');
  return `git+${pathToFileURL(folder).href}`;
}

/** Builds and packs such a repository with the checkout's tools. Returns the tarball's path. */
export async function pack(folder) {
  symlinkSync(join(checkout, 'node_modules'), join(folder, 'node_modules'), 'junction');
  await run(folder, 'npm', 'pack');
  const { name, version } = readJson(folder, 'package.json');
  return join(folder, `${name}-${version}.tgz`);
}

/** A user's project with the package from `source`, and its peers at the versions in npm's cache. */
export async function createConsumer(folder, source, ...peers) {
  cpSync(join(checkout, 'test/package/consumer'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  const pinned = peers.map(
    (name) => `${name}@${readJson(checkout, 'node_modules', name, 'package.json').version}`,
  );
  const quick = ['--prefer-offline', '--no-audit', '--no-fund'];
  await run(folder, 'npm', 'install', ...quick, source, ...pinned);
  return folder;
}
