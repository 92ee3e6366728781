import { kernelNames } from '../integrals/index.ts';
import type { Kernel, KernelName } from '../integrals/index.ts';
import type { FluidWorld } from '../plugin/fluid-world.ts';
import type { Controls } from './controls.ts';
import { KernelPlot } from './kernel-plot.ts';
import { kernelText, parseKernel, safeSupports } from './safe-kernel.ts';

/** Adds the kernel's controls and plot, and returns what brings them up to date. */
export function addKernelFolder(folder: Controls, fluid: FluidWorld): () => void {
  const use = (kernel: KernelName | Kernel): void => {
    const { min, max } = safeSupports(kernel);
    fluid.configure({
      kernel,
      supportRatio: Math.min(Math.max(fluid.options.supportRatio, min), max),
    });
  };
  folder.add(
    'kernel',
    {
      get: () => (typeof fluid.options.kernel === 'string' ? fluid.options.kernel : 'custom'),
      set: (name) => use(name === 'custom' ? parseKernel(kernelText(fluid.options.kernel)) : name),
    },
    [...kernelNames, 'custom'] as const,
  );
  const coefficients = folder.text('coefficients', {
    get: () => kernelText(fluid.options.kernel),
    set: (text) => use(parseKernel(text)),
  });
  coefficients.domElement.title = 'c0, c1, … of Σ cₙ qⁿ. For pieces: radius: c0, c1, …; radius: …';
  const support = folder.add(
    'support',
    {
      get: () => fluid.options.supportRatio,
      set: (supportRatio) => fluid.configure({ supportRatio }),
    },
    2,
    4,
    0.05,
  );
  const plot = new KernelPlot();
  folder.gui.$children.append(plot.element);

  let shown: { kernel?: KernelName | Kernel; supportRatio?: number } = {};
  return () => {
    const { kernel, supportRatio } = fluid.options;
    if (kernel === shown.kernel && supportRatio === shown.supportRatio) return;
    if (kernel !== shown.kernel) Object.assign(coefficients.object, { value: kernelText(kernel) });
    shown = { kernel, supportRatio };
    const { min, max } = safeSupports(kernel);
    support.min(Math.min(min, supportRatio)).max(Math.max(max, supportRatio));
    plot.draw(kernel, supportRatio);
  };
}
