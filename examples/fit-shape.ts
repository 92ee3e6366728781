// Finds a triangle from blurred readings of it, by gradient descent on exact derivatives.
// Run it with: npx tsx examples/fit-shape.ts
import { differentiateTriangle, integrateTriangle, type Vector } from 'rapier2d-fluid/integrals';

type Triangle = [Vector, Vector, Vector];

const kernel = 'wendlandC2';
const support = 1;

// A grid of probes reads how much of each one's kernel the hidden triangle covers.
const hidden: Triangle = [
  { x: -0.9, y: -0.4 },
  { x: 1.1, y: -0.7 },
  { x: 0.3, y: 0.9 },
];
const probes = Array.from({ length: 49 }, (_, i) => {
  const point = { x: ((i % 7) - 3) / 2, y: (Math.floor(i / 7) - 3) / 2 };
  return { point, reading: integrateTriangle({ kernel, support, point, vertices: hidden }).value };
});

/** Half the summed squares of the misfits, and its slope with respect to each vertex. */
function misfitOf(vertices: Triangle): { loss: number; slopes: Vector[] } {
  let loss = 0;
  const slopes = vertices.map(() => ({ x: 0, y: 0 }));
  for (const { point, reading } of probes) {
    const { value, derivatives } = differentiateTriangle({ kernel, support, point, vertices });
    const misfit = value - reading;
    loss += (misfit * misfit) / 2;
    derivatives.value.vertices.forEach(({ x, y }, k) => {
      slopes[k].x += misfit * x;
      slopes[k].y += misfit * y;
    });
  }
  return { loss, slopes };
}

const guess: Triangle = [
  { x: -0.3, y: -0.3 },
  { x: 0.3, y: -0.3 },
  { x: 0, y: 0.3 },
];
const rate = 0.4;
for (let step = 0; step <= 100; step++) {
  const { loss, slopes } = misfitOf(guess);
  if (step % 20 === 0) {
    const corners = guess.map(({ x, y }) => `(${x.toFixed(6)}, ${y.toFixed(6)})`).join(' ');
    console.log(`step ${String(step).padStart(3)}  loss ${loss.toExponential(1)}  ${corners}`);
  }
  guess.forEach((vertex, k) => {
    vertex.x -= rate * slopes[k].x;
    vertex.y -= rate * slopes[k].y;
  });
}
