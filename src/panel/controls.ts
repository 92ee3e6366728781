import type GUI from 'lil-gui';
import type { Controller } from 'lil-gui';

/** A value that lives elsewhere, so that a control also shows changes made by code. */
export interface Binding<T> {
  get(): T;
  set(value: T): void;
}

/** Makes controls whose refusals are shown in the panel, and not thrown at the page. */
export class Controls {
  constructor(
    readonly gui: GUI,
    private readonly report: (problem: string) => void,
  ) {}

  folder(title: string): Controls {
    return new Controls(this.gui.addFolder(title), this.report);
  }

  /** `limits` are lil-gui's: a list to choose from, or the least, the greatest and the step. */
  add<T>(
    name: string,
    binding: Binding<T>,
    ...limits: [choices?: readonly T[]] | number[]
  ): Controller {
    return this.gui.add(this.holder(binding), 'value', ...(limits as number[])).name(name);
  }

  color(name: string, binding: Binding<number>): Controller {
    return this.gui.addColor(this.holder(binding), 'value').name(name);
  }

  /** Text that is taken when the user has finished typing. */
  text(name: string, binding: Binding<string>): Controller {
    const controller = this.gui.add({ value: binding.get() }, 'value').name(name);
    const holder = this.holder(binding);
    return controller.onFinishChange((value: string) => (holder.value = value));
  }

  readout(name: string, get: () => string): Controller {
    const controller = this.add(name, { get, set: () => {} }).disable();
    controller.domElement.style.opacity = '1';
    return controller;
  }

  private holder<T>(binding: Binding<T>): { value: T } {
    const { report } = this;
    return {
      get value(): T {
        return binding.get();
      },
      set value(value: T) {
        try {
          binding.set(value);
          report('');
        } catch (error) {
          if (!(error instanceof RangeError || error instanceof TypeError)) throw error;
          report(error.message);
        }
      },
    };
  }
}
