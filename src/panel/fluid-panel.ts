import GUI from 'lil-gui';
import { checkFluid, checkKeys, describe } from '../plugin/checks.ts';
import type { FluidWorld } from '../plugin/fluid-world.ts';
import { Controls } from './controls.ts';
import { addGravityFolder, addMaterialFolder, addSolverFolder, addStatsFolder } from './folders.ts';
import { addKernelFolder } from './kernel-folder.ts';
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
  checkFluid(fluid);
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
