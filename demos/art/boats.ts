import { SLOOP, TUG } from '../scenes/harbour.ts';
import type { Brush } from './brush.ts';
import type { Picture } from './sprites.ts';

const INK = '#1d2a3d';
const CREAM = '#fff6e4';

/** The outline's own edge is painted too, so that the hull reaches the water all round. */
function paintHull(brush: Brush, hull: number[], bands: [string, number][]): void {
  brush.line(bands[bands.length - 1][0], 0.025, `M${hull.join(' ')}Z`);
  brush.within(hull, () => {
    for (const [color, top] of bands) brush.box(color, -1, -1, 2, top + 1);
    brush.box(brush.gradient(-0.3, 0.1, '#00000048', '#00000000'), -1, -1, 2, 2);
  });
}

function porthole(brush: Brush, x: number, y: number, radius: number): void {
  brush.disc('#e7b557', x, y, radius);
  brush.disc('#25506b', x, y, 0.68 * radius);
}

export const tug: Picture = {
  box: [-0.95, -0.32, 1.02, 1.2],
  texels: 640,
  paint(brush) {
    brush.line(INK, 0.018, [0.33, 0.66, 0.33, 1.14]);
    brush.line(INK, 0.012, [0.25, 0.98, 0.41, 0.98]);
    brush.line(`${INK}90`, 0.006, [0.33, 1.1, 0.9, 0.26]);
    brush.shape('#ffc533', 'M0.32 1.14 Q0.24 1.1 0.14 1.11 Q0.22 1.05 0.32 1.04');
    const funnel = [0.02, 0.66, 0.19, 0.66, 0.16, 0.95, 0, 0.95];
    brush.within(funnel, () => {
      brush.box('#f2a22c', 0, 0.6, 0.2, 0.4);
      brush.box(CREAM, 0, 0.8, 0.2, 0.045);
      brush.box(INK, 0, 0.88, 0.2, 0.1);
      brush.box('#00000022', 0.12, 0.6, 0.2, 0.4);
    });

    brush.shape(brush.gradient(0.16, 0.66, '#ecd9bd', CREAM), TUG.cabin);
    for (const x of [0.04, 0.17, 0.3]) {
      brush.box('#25506b', x, 0.45, x < 0.3 ? 0.1 : 0.13, 0.13, 0.02);
      brush.line('#9fd6ea', 0.014, [x + 0.025, 0.5, x + 0.06, 0.555]);
    }
    brush.box('#d9412f', -0.06, 0.63, 0.58, 0.05, 0.02);
    brush.disc('#ef5a2a', 0.12, 0.31, 0.075);
    for (const [x, y] of [
      [0.075, 0],
      [0, 0.075],
    ]) {
      brush.line(CREAM, 0.028, [0.12 - x * 0.8, 0.31 - y * 0.8, 0.12 + x * 0.8, 0.31 + y * 0.8]);
    }
    brush.disc('#e6d2b4', 0.12, 0.31, 0.04);
    porthole(brush, 0.35, 0.31, 0.042);

    brush.line(CREAM, 0.012, 'M0.56 0.27 L0.9 0.28 L0.88 0.16 M0.67 0.27 V0.16 M0.78 0.275 V0.16');
    paintHull(brush, TUG.hull, [
      [INK, 0.2],
      ['#d9412f', 0.105],
      [CREAM, -0.035],
      ['#8f2a26', -0.065],
    ]);
    brush.line(INK, 0.04, [-0.85, 0.15, 0.92, 0.15]);
    for (const x of [-0.55, -0.2, 0.15]) {
      brush.line('#e9d3a3', 0.01, [x, 0.16, x, 0.08]);
      brush.disc('#1a1f28', x, 0.035, 0.062);
      brush.disc('#b93527', x, 0.035, 0.027);
    }
    for (const x of [0.48, 0.62]) porthole(brush, x, 0.045, 0.03);
  },
};

export const sloop: Picture = {
  box: [-0.8, -0.26, 0.9, 1.95],
  texels: 720,
  paint(brush) {
    const main = 'M0.07 1.76 Q-0.4 1.1 -0.62 0.33 L0.07 0.3 Z';
    brush.shape(brush.gradient(0.3, 1.8, '#f7e2c4', '#ffffff'), main);
    brush.within(main, () => {
      brush.line('#ef5a45', 0.13, 'M-0.7 0.6 Q-0.3 0.52 0.15 0.6');
      brush.line('#f5b53a', 0.05, 'M-0.7 0.74 Q-0.3 0.66 0.15 0.74');
      for (const y of [1, 1.25, 1.5])
        brush.line('#00000018', 0.008, `M-0.6 ${y} Q-0.2 ${y - 0.06} 0.1 ${y}`);
      brush.shape('#b9743018', 'M0.07 1.76 Q-0.16 0.9 -0.08 0.3 L0.1 0.3 Z');
    });
    brush.shape(
      brush.gradient(0.2, 1.6, '#e8503c', '#ff8a5c'),
      'M0.14 1.6 Q0.6 0.95 0.77 0.22 Q0.45 0.34 0.17 0.28 Q0.26 0.9 0.14 1.6',
    );
    brush.line(`${INK}90`, 0.006, [0.77, 0.14, 0.11, 1.72, -0.67, 0.14]);
    brush.line('#7a4a25', 0.032, [0.1, 0.13, 0.1, 1.88]);
    brush.line('#7a4a25', 0.028, [0.1, 0.28, -0.65, 0.31]);
    brush.shape('#1d6fa8', 'M0.09 1.9 Q-0.02 1.85 -0.15 1.86 Q-0.03 1.8 0.09 1.79');

    paintHull(brush, SLOOP.hull, [
      [CREAM, 0.2],
      ['#1d6fa8', 0.01],
      [CREAM, -0.025],
      ['#173a5e', -0.045],
    ]);
    brush.line('#b9743a', 0.035, [-0.68, 0.13, 0.77, 0.13]);
    for (const x of [0.1, 0.24, 0.38]) porthole(brush, x, 0.062, 0.024);
  },
};
