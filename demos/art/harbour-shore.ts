import { QUAY, SEABED } from '../scenes/harbour.ts';
import type { Brush } from './brush.ts';
import type { Picture } from './sprites.ts';

const BEDROCK = '#14283b';

function masonry(brush: Brush): void {
  const { min, max } = QUAY;
  brush.box('#57504f', min.x, -2.6, 5, max.y + 2.6);
  for (let row = 0, y = max.y - 0.14; y > -2.6; row++) {
    y -= 0.24;
    for (let x = min.x - (row % 2) * 0.22; x < 7;) {
      const width = brush.random(0.4, 0.62);
      const left = Math.max(x + 0.012, min.x);
      brush.box(
        brush.pick(['#a89887', '#9c8d7f', '#b3a391', '#93867b']),
        left,
        y + 0.012,
        x + width - left - 0.012,
        0.216,
        0.025,
      );
      brush.line('#ffffff22', 0.014, [left + 0.03, y + 0.205, x + width - 0.05, y + 0.205]);
      x += width;
    }
  }
  const damp = brush.gradient(
    -2.2,
    0.4,
    BEDROCK,
    '#143246f0',
    '#17414cc0',
    '#24504a70',
    '#24504a00',
  );
  brush.box(damp, min.x, -2.6, 5, 3);
  for (let x = min.x; x < 7; x += 0.8)
    brush.box(brush.gradient(0.4, 0.56, '#c9b79c', '#eadbc0'), x, max.y - 0.14, 0.79, 0.14, 0.02);
  for (const x of [3.14, 3.34]) brush.line('#3a3438', 0.025, [x, -0.5, x, 0.42]);
  for (let y = -0.42; y < 0.4; y += 0.13) brush.line('#3a3438', 0.02, [3.14, y, 3.34, y]);
}

function sand(brush: Brush): void {
  brush.within(SEABED, () => {
    brush.box(BEDROCK, -5, -3, 9, 3);
    const crest = SEABED.slice(0, 4);
    for (const [color, width] of [
      ['#1b374b', 1.1],
      ['#26495a', 0.62],
      ['#41686c', 0.3],
      ['#7d9a86', 0.1],
    ] as const) {
      brush.line(color, width, crest);
    }
    for (let i = 0; i < 120; i++) {
      const [x, radius] = [brush.random(-5, 3), brush.random(0.012, 0.05)];
      const color = brush.pick(['#ffffff14', '#00000026', '#9db8a030']);
      brush.disc(color, x, -1.32 + 0.07 * x - brush.random(0, 0.75), 1.5 * radius, radius);
    }
  });
}

export const quay: Picture = {
  box: [QUAY.min.x - 0.02, -2.6, 7, 0.6],
  texels: 1280,
  paint: masonry,
};

export const seabed: Picture = { box: [-5, -2.6, 3.2, -0.9], texels: 2048, paint: sand };

/** A strip that is stretched below everything. */
export const bedrock: Picture = {
  box: [-0.5, -1, 0.5, 0],
  texels: 2,
  paint: (brush) => brush.box(BEDROCK, -1, -2, 2, 3),
};

/** What stands on the quay, behind the crates. */
export const crane: Picture = {
  box: [1.9, 0.5, 5.6, 3.4],
  texels: 1024,
  paint(brush) {
    const [steel, dark] = ['#e2592f', '#2a3444'];
    const truss = (a: number[], b: number[], c: number[], d: number[], bays: number): void => {
      const zigzag = Array.from({ length: bays + 1 }, (_, i) => {
        const [from, to] = i % 2 ? [a, b] : [c, d];
        return [0, 1].map((axis) => from[axis] + ((to[axis] - from[axis]) * i) / bays);
      });
      brush.line('#b8431f', 0.022, zigzag.flat());
      brush.line(steel, 0.042, [...a, ...b, ...d, ...c]);
    };
    truss([4.2, 0.55], [4.36, 1.75], [4.85, 0.55], [4.69, 1.75], 6);
    truss([4.3, 1.85], [2.3, 2.88], [4.36, 2.12], [2.32, 2.94], 14);
    brush.line(dark, 0.012, [2.31, 2.92, 4.7, 2.75, 5.05, 2.1]);
    brush.line(steel, 0.04, [4.45, 2.1, 4.7, 2.75, 4.8, 2.1]);
    brush.box('#f3b63c', 4.18, 1.75, 0.8, 0.44, 0.05);
    brush.box(dark, 4.92, 1.8, 0.24, 0.32, 0.03);
    brush.box('#25506b', 4.24, 1.93, 0.24, 0.2, 0.03);
    brush.line('#9fd6ea', 0.018, [4.29, 2, 4.36, 2.09]);
    brush.box(dark, 4.25, 1.69, 0.56, 0.07, 0.02);
    brush.disc(dark, 2.31, 2.9, 0.06);
    brush.line(dark, 0.012, [2.26, 2.9, 2.26, 2.3]);
    brush.box('#f3b63c', 2.21, 2.2, 0.1, 0.13, 0.04);
    brush.line(dark, 0.025, 'M2.26 2.2 V2.14 A0.05 0.05 0 1 0 2.21 2.09');
    brush.box(dark, 3.15, 0.55, 0.11, 0.15);
    brush.box(dark, 3.11, 0.68, 0.19, 0.055, 0.027);
  },
};
