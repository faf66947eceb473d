export { winstonFormat } from './winston-format.js';
export * from '../option-types.js';
