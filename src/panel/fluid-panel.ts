import GUI from 'lil-gui';
import { checkKeys, describe } from '../plugin/checks.ts';
import type { FluidWorld } from '../plugin/fluid-world.ts';
import type { FluidMaterial } from '../plugin/material.ts';
import { Controls, type Binding } from './controls.ts';
import { addKernelFolder } from './kernel-folder.ts';
import {
  gravityRange,
  ITERATIONS,
  materialRanges,
  substepRange,
  type MaterialSlider,
} from './ranges.ts';
import { settingsAsCode } from './settings-code.ts';

export interface FluidPanelOptions {
  /** The element to put the panel in. @default the top right corner of the page */
  container?: HTMLElement;
  /** Whether it starts folded up to its title. @default false */
  closed?: boolean;
}

export interface FluidPanel {
  readonly element: HTMLElement;
  /** Whether it is folded up to its title. */
  readonly closed: boolean;
  /** The settings as a program: what the copy button copies. */
  code(): string;
  /** Takes the panel off the page. Call it before `fluid.free()`. */
  dispose(): void;
}

const REFRESH_MILLISECONDS = 250;

/** A panel that shows a running fluid's statistics and changes its settings. */
export function createFluidPanel(fluid: FluidWorld, options: FluidPanelOptions = {}): FluidPanel {
  checkKeys('options', options, ['container', 'closed']);
  const { container, closed = false } = options;
  if (typeof fluid?.configure !== 'function') {
    throw new TypeError(
      `fluid must be a FluidWorld (await FluidWorld.create), got ${describe(fluid)}`,
    );
  }
  if (typeof document === 'undefined')
    throw new Error('createFluidPanel needs a page to be shown in');
  if (container !== undefined && typeof container?.appendChild !== 'function') {
    throw new TypeError(`container must be an element, got ${describe(container)}`);
  }

  const gui = new GUI({ title: 'Tune the fluid', container, width: 264 });
  const problem = addNote(gui.$children, 'div', 'color: #ff9c8a; line-height: 1.3');
  problem.role = 'alert';
  const controls = new Controls(gui, (text) => {
    show(problem, text);
    refresh();
  });
  addStatsFolder(controls.folder('Last step'), fluid);
  const refreshKernel = addKernelFolder(controls.folder('Kernel'), fluid);
  const refreshSolver = addSolverFolder(controls.folder('Solver'), fluid);
  addGravityFolder(controls.folder('Gravity'), fluid);
  const materials = controls.folder('Materials');
  addCopyButton(gui, fluid);
  for (const folder of gui.folders.slice(2)) folder.close();

  function refresh(): void {
    refreshKernel();
    refreshSolver();
    for (let i = materials.gui.folders.length; i < fluid.materials.length; i++) {
      addMaterialFolder(
        materials.folder(i ? `Material ${i}` : 'Default'),
        fluid,
        fluid.materials[i],
      );
    }
    for (const controller of gui.controllersRecursive()) {
      const typing = controller.domElement.querySelector(
        'input[type=text]:focus, input[type=number]:focus',
      );
      if (!typing) controller.updateDisplay();
    }
  }
  refresh();
  if (closed) gui.close();
  const timer = setInterval(() => gui._closed || refresh(), REFRESH_MILLISECONDS);

  return {
    element: gui.domElement,
    get closed(): boolean {
      return gui._closed;
    },
    code: () => settingsAsCode(fluid),
    dispose(): void {
      clearInterval(timer);
      if (gui.domElement.parentElement) gui.destroy();
    },
  };
}

function addStatsFolder(folder: Controls, fluid: FluidWorld): void {
  const { threads } = fluid.stats;
  folder.readout(
    'particles',
    () => `${fluid.count} in ${(fluid.stats.memoryBytes / 1e6).toFixed(1)} MB`,
  );
  folder.readout(
    'time',
    () =>
      `${fluid.stats.time.total.toFixed(1)} ms, ${threads} ${threads === 1 ? 'thread' : 'threads'}`,
  );
  folder.readout('substeps', () => String(fluid.stats.substeps));
  folder.readout('iterations', () => String(fluid.stats.iterations));
  folder.readout('compression', () => `${(100 * fluid.stats.densityError).toFixed(2)}%`);
}

/** Returns what fits the sliders to the amount of water. */
function addSolverFolder(folder: Controls, fluid: FluidWorld): () => void {
  const option = <K extends keyof FluidWorld['options']>(
    name: K,
  ): Binding<FluidWorld['options'][K]> => ({
    get: () => fluid.options[name],
    set: (value) => fluid.configure({ [name]: value }),
  });
  folder.add('wall pressure', option('wallPressure'), ['particle', 'contactPoint', 'vertex']);
  const substeps = folder.add('max substeps', option('maxSubsteps'), ...substepRange(fluid));
  folder.add('max iterations', option('maxIterations'), ...ITERATIONS);
  folder.add('divergence solve', option('divergenceSolve'));
  return () => void substeps.min(substepRange(fluid)[0]);
}

function addGravityFolder(folder: Controls, fluid: FluidWorld): void {
  const { world } = fluid;
  for (const axis of ['x', 'y'] as const) {
    const set = (value: number): void => {
      world.gravity = { x: world.gravity.x, y: world.gravity.y, [axis]: value };
      // Rapier lets a sleeping body lie, whatever gravity does.
      world.forEachRigidBody((body) => body.wakeUp());
    };
    folder.add(axis, { get: () => world.gravity[axis], set }, ...gravityRange(fluid));
  }
}

function addMaterialFolder(folder: Controls, fluid: FluidWorld, material: FluidMaterial): void {
  const ranges = materialRanges(fluid, material.density);
  const property = (name: MaterialSlider | 'color'): Binding<number> => ({
    get: () => material[name],
    set: (value) => material.configure({ [name]: value }),
  });
  folder.color('color', property('color'));
  for (const name of Object.keys(ranges) as MaterialSlider[]) {
    folder.add(name, property(name), ...ranges[name]);
  }
}

function addCopyButton(gui: GUI, fluid: FluidWorld): void {
  const copy = (): void => {
    // The text is shown as well, since a page may be refused the clipboard.
    show(code, settingsAsCode(fluid));
    navigator.clipboard
      ?.writeText(code.textContent!)
      .catch(() => getSelection()?.selectAllChildren(code));
  };
  gui.add({ copy }, 'copy').name('Copy settings as code');
  const code = addNote(
    gui.$children,
    'pre',
    'overflow-x: auto; line-height: 1.3; user-select: all',
  );
}

function addNote(parent: HTMLElement, tag: string, style: string): HTMLElement {
  const note = parent.appendChild(document.createElement(tag));
  note.style.cssText = `padding: 6px; ${style}`;
  note.hidden = true;
  return note;
}

function show(note: HTMLElement, text: string): void {
  note.textContent = text;
  note.hidden = text === '';
}
