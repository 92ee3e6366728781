import { expect, test } from 'vitest';
import { Clock } from '../../demos/gallery/clock.ts';

test.each([24, 30, 59.94, 60, 75, 144, 240])('the gallery keeps real time at %d Hz', (rate) => {
  const clock = new Clock(() => 0);
  let steps = 0;
  for (let frame = 1; frame <= 1000; frame++) {
    const moment = clock.advance(1 / rate, 1 / 60, () => steps++);
    expect((steps + moment) / 60).toBeCloseTo(frame / rate, 9);
  }
});

test('an hour in a hidden tab is not made up for', () => {
  let steps = 0;
  new Clock(() => 0).advance(3600, 1 / 60, () => steps++);
  expect(steps).toBeLessThanOrEqual(6);
});

test('a machine that is too slow takes one step a frame, and builds up no debt', () => {
  let now = 0;
  const clock = new Clock(() => now);
  for (let frame = 0; frame < 10; frame++) clock.advance(0.05, 1 / 60, () => (now += 50));
  expect(now).toBe(500);
});
