/** A module and all that it imports as one script, which no user's bundler can then rewrite. */
export async function bundleWorker(entry: string): Promise<string> {
  const { build } = await import('vite');
  const result = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    build: { write: false, target: 'es2022', lib: { entry, formats: ['iife'], name: 'worker' } },
  });
  const [bundle] = [result].flat();
  if (!('output' in bundle)) throw new Error(`${entry} gave no bundle`);
  return bundle.output[0].code;
}
