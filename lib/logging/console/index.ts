export { wrapConsole, type ConsoleOptions } from './wrap-console.js';
export type { ConsoleRecord } from './record.js';
export * from '../option-types.js';
