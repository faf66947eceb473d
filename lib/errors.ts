/** Every error of ours starts the same way, so that its source is plain in a log. */
export const PREFIX = 'smart-replacer: ';

export function fail(message: string, Type: new (message: string) => Error = TypeError): never {
  throw new Type(PREFIX + message);
}
