export function text(x: number, y: number, words: string, anchor = 'middle', extra = ''): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}" ${extra}>${words}</text>`;
}

export function polyline(points: number[][], stroke: string, extra = ''): string {
  const list = points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ');
  return `<polyline points="${list}" fill="none" stroke="${stroke}" stroke-linejoin="round" ${extra}/>`;
}

/** Lays panels of one size out in rows, on white so that they read on a dark page too. */
export function figure(rows: string[][], panelWidth: number, panelHeight: number): string {
  const width = panelWidth * Math.max(...rows.map((row) => row.length));
  const height = panelHeight * rows.length;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...rows.flatMap((row, j) =>
      row.map(
        (panel, i) =>
          `<g transform="translate(${i * panelWidth} ${j * panelHeight})">\n${panel}\n</g>`,
      ),
    ),
    '</svg>\n',
  ].join('\n');
}
