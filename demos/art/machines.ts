import type { Brush } from './brush.ts';
import type { Picture } from './sprites.ts';

function around(count: number, draw: (cos: number, sin: number) => void): void {
  for (let i = 0; i < count; i++) {
    const angle = (2 * Math.PI * i) / count;
    draw(Math.cos(angle), Math.sin(angle));
  }
}

function ring(brush: Brush, color: string, radius: number, width: number): void {
  const arc = `A${radius} ${radius} 0 0 1 `;
  brush.line(color, width, `M${radius} 0${arc}${-radius} 0${arc}${radius} 0`);
}

/** The water wheel's far side and its hub. The buckets are drawn from their colliders. */
export const wheel: Picture = {
  box: [-1.1, -1.1, 1.1, 1.1],
  texels: 768,
  paint(brush) {
    ring(brush, '#4a2f1c', 0.81, 0.42);
    ring(brush, '#5f3d22', 1.01, 0.04);
    around(10, (x, y) => brush.line('#b8763a', 0.075, [0, 0, 0.58 * x, 0.58 * y]));
    ring(brush, '#b8763a', 0.57, 0.11);
    ring(brush, '#dca35c', 0.53, 0.02);
    around(10, (x, y) => brush.disc('#4a2f1c', 0.575 * x, 0.575 * y, 0.017));
    brush.disc('#dca35c', 0, 0, 0.17);
    brush.disc('#39434f', 0, 0, 0.09);
    brush.box('#9aa8b5', -0.035, -0.035, 0.07, 0.07, 0.01);
  },
};

/** What holds up the wheel and the flume. */
export const trestle: Picture = {
  box: [-2.4, 0, 1, 3.1],
  texels: 768,
  paint(brush) {
    brush.line('#2b2521', 0.12, [-0.7, 0, 0, 1.6, 0.7, 0]);
    brush.line('#2b2521', 0.08, [-0.5, 0.5, 0.5, 0.5]);
    brush.line('#2b2521', 0.08, [-2, 0, -2, 2.95, -1.3, 2.9, -1.3, 0]);
    brush.line('#2b2521', 0.045, [-2, 0.5, -1.3, 1.3, -2, 2.1, -1.3, 2.9]);
  },
};

/** The drum's pierced back. */
export const drumBack: Picture = {
  box: [-1.6, -1.6, 1.6, 1.6],
  texels: 1024,
  paint(brush) {
    brush.disc('#35475b', 0, 0, 1.58);
    for (let row = 2; row < 8; row++) {
      around(6 * row, (x, y) => brush.disc('#1a2737', 0.19 * row * x, 0.19 * row * y, 0.03));
    }
    brush.disc('#4d6279', 0, 0, 0.2);
    around(3, (x, y) => brush.disc('#1a2737', 0.11 * x, 0.11 * y, 0.028));
  },
};

/** A brass pipe of width 1 that comes from far away on the left, and ends at the origin. */
export const pipe: Picture = {
  box: [-60, -0.8, 0.1, 0.8],
  texels: 2048,
  paint(brush) {
    const brass = brush.gradient(-0.75, 0.75, '#6f4a1c', '#b98533', '#f3cf7d', '#b98533');
    brush.box(brass, -60, -0.55, 60, 1.1);
    for (const x of [-0.5, -6, -18, -30]) brush.box(brass, x, -0.75, 0.55, 1.5, 0.12);
  },
};
