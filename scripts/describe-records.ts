/** Size in bytes and DataView accessor of each field type. Any other type is an address. */
const fieldTypes: Record<string, [number, string | undefined]> = {
  f64: [8, 'Float64'],
  f32: [4, 'Float32'],
  i32: [4, 'Int32'],
  v128: [16, undefined],
};

/** TypeScript classes that read and write the records of an AssemblyScript source. */
export function describeRecords(source: string): string {
  const classes = [...source.matchAll(/export class (\w+) \{([^}]*)\}/g)].map(([, name, body]) => {
    let offset = 0;
    let accessors = '';
    for (const [, field, type] of body.matchAll(/^ +(\w+): (\w+);/gm)) {
      const [size, access] = fieldTypes[type] ?? [4, 'Uint32'];
      offset = Math.ceil(offset / size) * size;
      if (access) {
        const place = `this.address + ${offset}`;
        accessors +=
          `  get ${field}(): number { return this.heap.view.get${access}(${place}, true); }\n` +
          `  set ${field}(v: number) { this.heap.view.set${access}(${place}, v, true); }\n`;
      }
      offset += size;
    }
    const stride = Math.ceil(offset / 8) * 8;
    return (
      `export class ${name}Record {\n  static readonly bytes = ${stride};\n` +
      `  constructor(protected readonly heap: { view: DataView }, public address = 0) {}\n` +
      `  at(base: number, index: number): this { this.address = base + index * ${stride}; return this; }\n` +
      `${accessors}}\n`
    );
  });
  return classes.join('');
}
