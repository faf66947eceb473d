import { createReplacerFunction } from './index.js';

createReplacerFunction({ monkeyPatchJSON: true });
