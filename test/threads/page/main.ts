import RAPIER from '@dimforge/rapier2d-compat';
import { createPool, splash } from '../splash.ts';

const ready = RAPIER.init();

globalThis.splash = (threads) => ready.then(() => splash(RAPIER, threads));
globalThis.createPool = (threads) => ready.then(() => createPool(RAPIER, threads));
