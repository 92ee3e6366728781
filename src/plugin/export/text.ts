/** A short decimal that reads back as the same 32-bit number. */
export function formatFloat(value: number): string {
  const short = Number(value.toPrecision(7));
  return String(Math.fround(short) === value ? short : Number(value.toPrecision(9)));
}

/** A line for each particle. */
export function lines(count: number, line: (index: number) => string | number): string {
  return Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
}
