import { isObject } from './objects.js';

/** Every error of ours starts the same way, so that its source is plain in a log. */
export function fail(
  message: string,
  Type: ErrorConstructor = TypeError,
  options?: ErrorOptions,
): never {
  throw new Type(`smart-replacer: ${message}`, options);
}

/** The message of whatever was thrown, even if reading it throws too. */
export function messageOf(thrown: unknown): string {
  try {
    return String(isObject(thrown) && 'message' in thrown ? thrown.message : thrown);
  } catch {
    return 'unknown error';
  }
}

/** Whether a value is an error's stack, rather than something else that goes by that name. */
export const hasFrames = (stack: unknown): stack is string =>
  typeof stack === 'string' && /\n[ \t]{1,8}at /.test(stack);
