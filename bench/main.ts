import { cpus } from 'node:os';
import { createNodeHost } from './node-host.ts';
import { parts } from './parts/index.ts';

const requested = process.argv.slice(2);
const unknown = requested.filter((name) => !Object.hasOwn(parts, name));
if (unknown.length > 0) {
  console.error(`No benchmark is named ${unknown.join(' or ')}. There are:`);
  for (const [name, { title }] of Object.entries(parts)) console.error(`  ${name}: ${title}`);
  process.exit(1);
}

const host = await createNodeHost();
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}\n`);
for (const name of requested.length > 0 ? requested : Object.keys(parts)) {
  console.log(`## ${name}: ${parts[name].title}\n`);
  await parts[name].run(host);
}
