export { createAsyncStringify } from './create-async-stringify.js';
export { createChunkedStringify } from './create-chunked-stringify.js';
export { createNormalizer, createTypedNormalizer, type Normalizer } from './create-normalizer.js';
export {
  createReplacerFunction,
  createReplacerFunction as createReplacer,
} from './create-replacer.js';
export { createStringify, type Stringify } from './create-stringify.js';
export { restoreJSON } from './monkey-patch.js';
export { replacerFor, type ClassOf } from './replacer-for.js';
export type { Jsonified, Serialized } from './options/converted.js';
export type {
  AsyncStringifyOptions,
  Censor,
  JsonValue,
  Loss,
  Options,
  Replacer,
  ReplacerContext,
  ReplacerFunction,
  ReplacerOptions,
  StringifyOptions,
} from './options/types.js';
export { forLogging, type LoggingOptions } from './logging/for-logging.js';
export type { MaskContext, PersonalKind } from './logging/secrets/reasons.js';
export { binaryReplacer } from './logging/replacers/binary.js';
export { credentialReplacer } from './logging/replacers/credential.js';
export { httpReplacer } from './logging/replacers/http.js';
export { labelReplacer } from './logging/replacers/label.js';
export { platformReplacer } from './plain-data/platform.js';
export { clientSafeReplacer } from './responses/client-safe/replacer.js';
export { forResponses } from './responses/for-responses.js';
export { streamResponse } from './responses/stream-response.js';
export { fillDefaults, type FillDefaultsOptions } from './plain-data/fill-defaults.js';
export { nextServerSideSerialize } from './plain-data/next-props.js';
export {
  findUnserializable,
  isSerializable,
  type Unserializable,
} from './plain-data/serializable.js';
export { serialize, SkipSerialization } from './plain-data/serialize.js';
