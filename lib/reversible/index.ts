export type { JsonValue } from '../options/types.js';
export { decode } from './decode.js';
export { encode } from './encode.js';
export type { CustomType, ReversibleOptions } from './options.js';
export { parse, stringify } from './text.js';
