// Compiles src/solver/wasm, and writes src/solver/generated: the binary as text, the types of its
// exports, and an accessor class for each record.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { describeRecords } from './describe-records.ts';

const solver = fileURLToPath(new URL('../src/solver/', import.meta.url));
const banner = '// Written by scripts/build-wasm.ts.\n';

/** Warning 112 is about vectors that cross to JavaScript, and ours only cross between files. */
const FLAGS = `--outFile solver.wasm --bindings raw -O3 --noAssert --runtime stub --use abort=
  --enable simd --importMemory --noExportMemory --initialMemory 1 --maximumMemory 32768
  --disableWarning 112`;

async function compile(): Promise<{ binary: Uint8Array; declarations: string }> {
  // The compiler is WebAssembly itself, and optimising it takes longer than it saves.
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');
  const { default: asc } = await import('assemblyscript/asc');
  const files = new Map<string, Uint8Array | string>();
  const flags = ['index.ts', '--baseDir', `${solver}wasm`, ...FLAGS.split(/\s+/)];
  // Function names, for a profiler.
  if (process.env.WASM_NAMES) flags.push('--debug');
  const { error, stderr } = await asc.main(flags, {
    writeFile: (name, contents) => void files.set(name, contents),
  });
  if (error) throw new Error(`${stderr.toString()}\n${error.message}`);
  return {
    binary: files.get('solver.wasm') as Uint8Array,
    declarations: files.get('solver.d.ts') as string,
  };
}

function describeExports(declarations: string): string {
  const methods = [...declarations.matchAll(/export function (\w+)\((.*)\): (\w+);/g)].map(
    ([, name, parameters, result]) => {
      const plain = parameters.replaceAll(/: (?!boolean)[^,]+/g, ': number');
      return `  ${name}(${plain}): ${result === 'void' ? 'void' : 'number'};\n`;
    },
  );
  return `export interface Passes {\n${methods.join('')}}\n`;
}

/** By a rename, so that a test or a server that is running never reads half a file. */
function publish(name: string, text: string): void {
  const path = `${solver}generated/${name}`;
  writeFileSync(`${path}.${process.pid}`, banner + text);
  renameSync(`${path}.${process.pid}`, path);
}

const sources = readdirSync(`${solver}wasm`, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts'))
  .toSorted()
  .map((name) => readFileSync(`${solver}wasm/${name}`, 'utf8'))
  .join('');

function fingerprint(): string {
  const hash = createHash('sha256').update(process.env.WASM_NAMES ?? '');
  hash.update(sources);
  for (const name of ['build-wasm.ts', 'describe-records.ts']) {
    hash.update(readFileSync(new URL(name, import.meta.url)));
  }
  return `// Sources: ${hash.digest('hex')}\n`;
}

const stamp = fingerprint();
const built = `${solver}generated/binary.ts`;
if (!existsSync(built) || !readFileSync(built, 'utf8').includes(stamp)) {
  const { binary, declarations } = await compile();
  mkdirSync(`${solver}generated`, { recursive: true });
  publish('passes.ts', describeExports(declarations));
  publish('records.ts', describeRecords(sources));
  const base64 = Buffer.from(binary).toString('base64');
  publish('binary.ts', `${stamp}export const binaryBase64: string = '${base64}';\n`);
}
