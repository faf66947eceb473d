export { wrapPino } from './wrap-pino.js';
export * from '../option-types.js';
