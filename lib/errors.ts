/** Every error of ours starts the same way, so that its source is plain in a log. */
export function fail(
  message: string,
  Type: ErrorConstructor = TypeError,
  options?: ErrorOptions,
): never {
  throw new Type(`smart-replacer: ${message}`, options);
}
