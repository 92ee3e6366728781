import type { Part } from '../part.ts';
import { race } from './race.ts';

/** The suite, by the names that `npm run bench -- <name>` takes. */
export const parts: Record<string, Part> = { race };
