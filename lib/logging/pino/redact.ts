// pino's own `redact` option, applied to converted data. pino keeps no paths, only functions that
// redact and stringify: one for each top-level key, and one for a whole value.
import { type Redaction } from '../../engine/index.js';
import { setField, storedField } from '../../values/fields.js';
import { writeData } from '../../values/json-text.js';
import { isJsonScalar } from '../../values/kinds.js';
import { memoizeByKey } from '../../values/memoize.js';
import { isObject, testSafely, type Fields } from '../../values/objects.js';
import { pathTo } from '../../values/path.js';
import { symbolOf, type Stringifier, type Stringifiers } from './internals.js';

/** `marker` is what we write for a secret. Each function returns its input if no path matches. */
export interface PinoRedact {
  appliesTo(key: string): boolean;
  field(key: string, clean: unknown, marker: string): unknown;
  /** For a value whose paths start at itself, such as the argument of `%j`. */
  whole(clean: unknown, marker: string): unknown;
  /** Whether a field would be redacted in this place. */
  readonly hides: Redaction;
}

/** `first` and `second` are what a censor made of `clean` with two different markers in it. */
function keepMarkers(clean: unknown, first: unknown, second: unknown, marker: string): unknown {
  if (typeof clean === 'string')
    return first === clean || writeData(first) === writeData(second) ? first : marker;
  if (isObject(clean) && isObject(first) && isObject(second)) {
    for (const key of Object.keys(first)) {
      setField(first, key, keepMarkers(clean[key], first[key], second[key], marker));
    }
  }
  return first;
}

function applyStringifier(stringify: Stringifier, clean: unknown, marker: string): unknown {
  const parse = (text: string | undefined): unknown => text && JSON.parse(text);
  try {
    const [before, after] = [writeData(clean), stringify(clean)];
    if (after === before) return clean;
    const escaped = writeData(marker).slice(1, -1);
    if (!escaped || !before.includes(escaped)) return parse(after);
    // A censor that keeps a part of the value would turn our marker into `****ted]`.
    const withOtherMarker = parse(before.replaceAll(escaped, '0'.repeat(marker.length + 1)));
    return keepMarkers(clean, parse(after), parse(stringify(withOtherMarker)), marker);
  } catch {
    // The censor expects the original, such as a Date. Its message may quote the value.
    return marker;
  }
}

/** A censor that goes by the value gets this much of a text to judge. */
const LONGEST_SHOWN = 256;

/** Finds out what pino redacts by showing it a record that has only the field in question. */
function probe(redactField: (key: string, value: unknown) => unknown): Redaction {
  function hides([first, ...rest]: string[], field: unknown): boolean {
    const value = rest.reduceRight<unknown>((inner, name) => ({ [name]: inner }), field);
    return !testSafely(() => {
      const written = rest.reduce(
        (outer, name) => (outer as Fields)[name],
        redactField(first, value),
      );
      return isObject(field) ? isObject(written) : written === field;
    }, value);
  }
  const hidesObjectAt = memoizeByKey((path) => hides(JSON.parse(path) as string[], {}));

  return (parent, key) => {
    const path = pathTo(parent, key);
    const value = storedField(parent.source, key);
    if (!isJsonScalar(value)) return hidesObjectAt(writeData(path));
    return hides(path, typeof value === 'string' ? value.slice(0, LONGEST_SHOWN) : value);
  };
}

function createPinoRedact(stringifiers: Stringifiers): PinoRedact {
  const [forAnyKey, forWhole] = ['wildcardFirst', 'redactFmt'].map((name) => {
    const symbol = symbolOf(stringifiers, name);
    return symbol && stringifiers[symbol];
  });
  const stringifierFor = (key: string) =>
    Object.hasOwn(stringifiers, key) ? stringifiers[key] : forAnyKey;
  function field(key: string, clean: unknown, marker: string): unknown {
    const stringify = clean !== undefined && stringifierFor(key);
    return stringify ? applyStringifier(stringify, clean, marker) : clean;
  }
  return {
    appliesTo: (key) => !!stringifierFor(key),
    field,
    whole: (clean, marker) =>
      forWhole && isObject(clean) ? applyStringifier(forWhole, clean, marker) : clean,
    hides: probe((key, value) => field(key, value, '')),
  };
}

const cache = new WeakMap<Stringifiers, PinoRedact | null>();

/** `undefined` for a logger without `redact`. */
export function pinoRedactFor(stringifiers: Stringifiers): PinoRedact | undefined {
  let pinoRedact = cache.get(stringifiers);
  if (pinoRedact === undefined) {
    pinoRedact = Reflect.ownKeys(stringifiers).length > 0 ? createPinoRedact(stringifiers) : null;
    cache.set(stringifiers, pinoRedact);
  }
  return pinoRedact ?? undefined;
}
