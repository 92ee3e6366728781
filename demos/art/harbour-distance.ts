import type { Brush } from './brush.ts';
import type { Picture } from './sprites.ts';

/** A strip that is stretched across the whole picture. */
export const sky: Picture = {
  box: [-0.05, -1, 0.05, 20],
  texels: 512,
  paint(brush) {
    const colors = [
      '#ffd9a0',
      '#ffdca8',
      '#fbd9bd',
      '#c3dbe2',
      '#8cc5e6',
      '#66aee0',
      '#529cd8',
      '#468fd2',
      '#4088ce',
    ];
    brush.box(brush.gradient(-1, 7, ...colors), -1, -1, 2, 21);
  },
};

function cloud(brush: Brush): void {
  const paint = brush.gradient(0, 0.5, '#fde3cf', '#ffffff');
  brush.box(paint, -0.95, 0, 1.9, 0.2, 0.1);
  brush.within([-1, 0, 1, 0, 1, 1, -1, 1], () => {
    for (const [x, radius] of [
      [-0.52, 0.22],
      [-0.14, 0.36],
      [0.3, 0.27],
      [0.6, 0.16],
    ]) {
      brush.disc(paint, x + brush.random(-0.04, 0.04), 0.17, radius);
    }
  });
}

function lighthouse(brush: Brush): void {
  const tower = [-0.17, 0, 0.17, 0, 0.1, 1.05, -0.1, 1.05];
  brush.within(tower, () => {
    brush.box('#fff4e6', -1, 0, 2, 2);
    for (const y of [0.2, 0.62]) brush.box('#e2705f', -1, y, 2, 0.21);
    brush.box('#5d6f9a30', 0.04, 0, 1, 2);
  });
  brush.disc('#fff3c055', 0, 1.16, 0.2);
  brush.box('#ffe9a0', -0.07, 1.07, 0.14, 0.16);
  brush.box('#5f6f8a', -0.15, 1.04, 0.3, 0.04, 0.01);
  brush.shape('#d8604f', [-0.12, 1.22, 0.12, 1.22, 0, 1.36]);
  brush.box('#5f6f8a', -0.035, 0, 0.07, 0.13, 0.02);
}

function house(brush: Brush, width: number, height: number, color: string): void {
  const gable = height + width * brush.random(0.4, 0.62);
  brush.box('#9a7f80', 0.68 * width, height, 0.06, gable - height);
  brush.shape(color, [0, 0, width, 0, width, height, width / 2, gable, 0, height]);
  brush.box('#40406018', 0.84 * width, 0, 0.16 * width, height);
  brush.line('#8c6468', 0.04, [-0.01, height, width / 2, gable, width + 0.01, height]);
  brush.disc('#fff6e6', width / 2, height + 0.06, 0.032);
  for (let y = height - 0.19; y > 0.16; y -= 0.22) {
    for (const x of [0.24, 0.5, 0.76]) {
      brush.box('#fff6e6', x * width - 0.04, y, 0.08, 0.125);
      brush.box(
        brush.random() < 0.25 ? '#ffdf8a' : '#7189a6',
        x * width - 0.028,
        y + 0.012,
        0.056,
        0.1,
      );
    }
  }
  brush.box('#75657a', 0.4 * width, 0, 0.2 * width, 0.15, 0.02);
}

function town(brush: Brush): void {
  const colors = ['#f0b866', '#dd8572', '#8fb6c9', '#f5dfba', '#9cbfa3', '#e89f7a', '#c9a3b8'];
  for (let x = 0.75, i = 0; x < 7; i++) {
    const width = brush.random(0.42, 0.54);
    const height = brush.random(0.55, 0.9) + Math.min(0.3, 0.08 * i);
    brush.at(x, 0.5, 1, () => house(brush, width, height, colors[i % colors.length]));
    x += width;
  }
}

/** The far side of the basin: a jetty on piles, and what lies under the water. */
function basin(brush: Brush): void {
  brush.box(brush.gradient(-1.8, 0.3, '#8fb7b4', '#b4d6d6', '#cfe3dc'), -5, -2, 12, 2.3);
  brush.box(brush.gradient(-0.4, 0.32, '#c4dde000', '#c4dde0', '#b3d2dc'), -5, -0.4, 12, 0.72);
  for (let i = 0; i < 70; i++) {
    const [x, y] = [brush.random(-1, 1) * brush.random(0.2, 2.2) - 1.3, brush.random(-0.1, 0.3)];
    brush.line('#fff4d8a0', 0.012, [x, y, x + brush.random(0.05, 0.25), y]);
  }
  brush.shape(
    '#6f9c9c',
    'M-5 -2 V-0.8 Q-4.2 -0.5 -3.5 -0.85 T-2.2 -0.95 Q-1.4 -0.6 -0.7 -0.9 T1 -0.8 T3.2 -0.6 V-2 Z',
  );
  for (let x = 0.5; x < 3.2; x += 0.62) {
    brush.line('#6b5e60', 0.035, [x, 0.36, x + 0.62, -0.3]);
    brush.line('#6b5e60', 0.035, [x, -0.3, x + 0.62, 0.36]);
    brush.box(
      brush.gradient(-0.6, 0.3, '#34504a', '#4c5a4c', '#8a7068'),
      x - 0.045,
      -2,
      0.09,
      2.45,
    );
  }
  brush.box('#a5846f', 0.35, 0.41, 7, 0.1, 0.015);
  for (let i = 0; i < 46; i++) {
    const [x, height] = [
      brush.pick([-4.4, -3.1, -1.5, -0.2, 1.7, 2.6]) + brush.random(-0.25, 0.25),
      brush.random(0.25, 0.75),
    ];
    const [root, sway] = [-1.28 + 0.07 * x, brush.random(-0.16, 0.16)];
    const blade = `M${x} ${root} q${sway} ${height / 4} 0 ${height / 2} t${sway / 2} ${height / 2}`;
    brush.line(brush.pick(['#1f5a42', '#2c7350', '#3f8a54']), 0.035, blade);
  }
  for (let i = 0; i < 9; i++) {
    brush.at(
      -1.4 + brush.random(-0.6, 0.6),
      -0.62 + brush.random(-0.16, 0.16),
      brush.random(0.05, 0.07),
      () =>
        brush.shape('#27465c', 'M1 0 Q0.2 0.7 -0.7 0.08 L-1.2 0.4 V-0.4 L-0.7 -0.08 Q0.2 -0.7 1 0'),
    );
  }
}

/** Everything behind the water. */
export const distance: Picture = {
  box: [-5, -2, 7, 5],
  texels: 2560,
  paint(brush) {
    const glow = brush.context.createRadialGradient(-1.3, 1.25, 0.3, -1.3, 1.25, 2.2);
    glow.addColorStop(0, '#fff6d8d0');
    glow.addColorStop(1, '#fff0c800');
    brush.disc(glow, -1.3, 1.25, 2.2);
    brush.disc('#fffcee', -1.3, 1.25, 0.34);
    for (const [x, y, scale] of [
      [-3.4, 2.1, 0.7],
      [0.2, 2.35, 0.85],
      [-1.2, 3.3, 0.5],
      [3.3, 3.4, 0.9],
      [5.6, 2.7, 0.7],
      [1.3, 4.3, 0.6],
    ]) {
      brush.at(x, y, scale, () => cloud(brush));
    }
    for (const [x, y, scale] of [
      [-0.9, 2.2, 0.11],
      [-0.6, 2, 0.08],
      [1.7, 2.75, 0.1],
    ]) {
      brush.at(x, y, scale, () =>
        brush.line('#4f6384', 0.16, 'M-1 0.2 Q-0.4 0.6 0 0 Q0.4 0.6 1 0.2'),
      );
    }
    brush.shape(
      '#cfc6cf',
      'M-5 0 V0.75 Q-4.2 1.05 -3.2 0.62 T-1.6 0.33 H-1 Q-0.2 0.5 0.5 0.95 T2.2 1.5 T4.5 2 T7 1.8 V0 Z',
    );
    brush.shape('#a9bcc0', 'M-0.6 0.3 Q0.3 0.45 1 0.85 T2.8 1.35 T5 1.6 T7 1.4 V0 H-0.6 Z');
    basin(brush);
    brush.shape(
      '#8d97ab',
      'M-5 0.2 V0.6 L-4.2 0.68 L-3.7 0.56 L-3 0.58 L-2.8 0.42 L-2.6 0.36 L-2.45 0.2 Z',
    );
    brush.shape(
      '#9db8a0',
      'M-5 0.56 V0.64 L-4.2 0.72 L-3.7 0.6 L-3 0.62 L-2.9 0.52 Q-4 0.48 -5 0.56',
    );
    brush.at(-3.25, 0.58, 0.8, () => lighthouse(brush));
    town(brush);
    // Haze sets the distance back from the boats.
    brush.box(brush.gradient(0.3, 2.6, '#ffecd460', '#ffecd440', '#ffecd400'), -5, 0.3, 12, 2.3);
  },
};
