import type { Host } from './part.ts';
import { parts } from './parts/index.ts';

export async function runParts(names: string[], host: Host): Promise<void> {
  for (const name of names) {
    console.log(`## ${name}: ${parts[name].title}\n`);
    await parts[name].run(host);
  }
}
