import type { Vector } from '@dimforge/rapier2d';
import type { Stage } from './stage.ts';
import type { Gesture } from './tools.ts';

/** Follows the mouse and each finger on the stage, with one gesture apiece. */
export class Pointers {
  private readonly held = new Map<number, { gesture: Gesture; point: Vector }>();

  constructor(stage: Stage, begin: (point: Vector) => Gesture | undefined) {
    const { canvas } = stage;
    canvas.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      this.release(event.pointerId);
      const point = stage.pointAt(event);
      const gesture = begin(point);
      if (!gesture) return;
      canvas.setPointerCapture(event.pointerId);
      this.held.set(event.pointerId, { gesture, point });
      stage.stale = true;
    });
    canvas.addEventListener('pointermove', (event) => {
      const pointer = this.held.get(event.pointerId);
      if (!pointer) return;
      pointer.point = stage.pointAt(event);
      pointer.gesture.move?.(pointer.point);
      stage.stale = true;
    });
    for (const type of ['pointerup', 'pointercancel'] as const) {
      canvas.addEventListener(type, (event) => {
        this.release(event.pointerId);
        stage.stale = true;
      });
    }
    window.addEventListener('blur', () => this.releaseAll());
  }

  step(): void {
    for (const { gesture, point } of this.held.values()) gesture.step?.(point);
  }

  releaseAll(): void {
    for (const id of this.held.keys()) this.release(id);
  }

  private release(id: number): void {
    this.held.get(id)?.gesture.end?.();
    this.held.delete(id);
  }
}
