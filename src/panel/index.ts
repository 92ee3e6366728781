export { createFluidPanel, type FluidPanel, type FluidPanelOptions } from './fluid-panel.ts';
