import { writeFileSync } from 'node:fs';

/** Writes a picture of the manual into `assets/`. */
export function saveAsset(name: string, contents: string | Uint8Array): void {
  writeFileSync(new URL(`../assets/${name}`, import.meta.url), contents);
  console.log(`Wrote assets/${name}`);
}
