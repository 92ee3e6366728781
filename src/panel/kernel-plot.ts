import { integrateTriangle, kernelSlope, kernelValue } from '../integrals/index.ts';
import type { Kernel, KernelName } from '../integrals/index.ts';

const WIDTH = 240;
const HEIGHT = 104;
const SAMPLES = 48;

/** The share of the kernel that lies in a flat wall, `q` supports away. */
function wallIntegral(kernel: KernelName | Kernel, q: number): number {
  return integrateTriangle({
    kernel,
    support: 1,
    point: { x: 0, y: q },
    vertices: [
      { x: -4, y: 0 },
      { x: 0, y: -4 },
      { x: 4, y: 0 },
    ],
  }).value;
}

const CURVES = [
  { label: 'W', color: '#2cc9ff', at: kernelValue },
  {
    label: '−dW/dr',
    color: '#ffb347',
    at: (kernel: KernelName | Kernel, q: number): number => -kernelSlope(kernel, q),
  },
  { label: 'wall integral', color: '#a2db3c', at: wallIntegral },
];

function svg(tag: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag) as SVGElement;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/** W, its slope and the wall integral against distance, each scaled to its own peak. */
export class KernelPlot {
  readonly element = svg('svg', {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: 'img',
    'aria-label': 'The kernel, its slope and its wall integral against distance',
    display: 'block',
    'font-size': 10,
    'text-anchor': 'end',
  });

  draw(kernel: KernelName | Kernel, supportRatio: number): void {
    const x = (q: number): number => 8 + (WIDTH - 16) * q;
    const y = (share: number): number => HEIGHT - 16 - (HEIGHT - 22) * share;
    const parts = [
      svg('text', { x: x(1), y: HEIGHT - 3, fill: '#999' }, `${+supportRatio.toFixed(2)} spacings`),
    ];
    // A line at each whole spacing shows where the neighbours are.
    for (let i = 0; i < supportRatio; i++) {
      parts.push(
        svg('path', {
          d: `M${x(i / supportRatio)} ${y(1)}V${y(0)}H${x(1)}`,
          fill: 'none',
          stroke: '#8885',
        }),
      );
    }
    CURVES.forEach(({ label, color, at }, row) => {
      const values = Array.from({ length: SAMPLES + 1 }, (_, i) => at(kernel, i / SAMPLES));
      const peak = Math.max(...values.map(Math.abs)) || 1;
      const points = values.map((value, i) => `${x(i / SAMPLES)},${y(value / peak)}`).join(' ');
      parts.push(
        svg('polyline', { points, fill: 'none', stroke: color, 'stroke-width': 1.5 }),
        svg('text', { x: x(1), y: 14 + 13 * row, fill: color }, `${label} ≤ ${peak.toFixed(2)}`),
      );
    });
    this.element.replaceChildren(...parts);
  }
}
