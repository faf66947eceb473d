// pino's own `redact`, which it keeps as a function for each top-level key, and the text of fields.
import { isVerbatim, writeData, type Redaction } from '../../engine/index.js';
import { storedField } from '../../values/fields.js';
import { memoizeByKey } from '../../values/memoize.js';
import { nativeStringify } from '../../values/native.js';
import { isObject, passes, type Fields } from '../../values/objects.js';
import { pathTo } from '../../values/path.js';
import { isJsonScalar } from '../../values/plain.js';
import { symbolOf, type Stringifiers } from './internals.js';

export interface Redactor {
  write(key: string, value: unknown): string | undefined;
  /** Whether it would hide a field in this place. */
  readonly hides: Redaction;
}

/** A censor that goes by the value gets this much of a text to judge. */
const LONGEST_SHOWN = 256;

/** pino does not keep its paths, so this shows it a record with that one field, and looks. */
export function askingOf(write: (record: Fields) => string | undefined): Redaction {
  function hides(path: string[], field: unknown): boolean {
    const record = path.reduceRight<unknown>((inner, name) => ({ [name]: inner }), field) as Fields;
    return !passes(() => {
      const written = path.reduce<unknown>(
        (outer, name) => (outer as Fields)[name],
        JSON.parse(write(record)!),
      );
      return isObject(field) ? isObject(written) : written === field;
    }, record);
  }
  const hidesObjectAt = memoizeByKey((path) => hides(JSON.parse(path) as string[], {}));

  return (parent, key) => {
    const path = pathTo(parent, key);
    const value = storedField(parent.source, key);
    if (!isJsonScalar(value)) return hidesObjectAt(nativeStringify(path));
    return hides(path, typeof value === 'string' ? value.slice(0, LONGEST_SHOWN) : value);
  };
}

function createRedactor(stringifiers: Stringifiers): Redactor {
  const wildcard = symbolOf(stringifiers, 'wildcardFirst');
  const forAnyKey = (wildcard && stringifiers[wildcard]) ?? writeData;
  const redactor: Redactor = {
    write: (key, value) =>
      (Object.hasOwn(stringifiers, key) ? stringifiers[key]! : forAnyKey)(value),
    hides: askingOf((record) => `{${writeFields(record, redactor).slice(1)}}`),
  };
  return redactor;
}

const redactors = new WeakMap<Stringifiers, Redactor | null>();

/** `undefined` for a logger without `redact`. */
export function redactorFor(stringifiers: Stringifiers): Redactor | undefined {
  let redactor = redactors.get(stringifiers);
  if (redactor === undefined) {
    redactor = Reflect.ownKeys(stringifiers).length > 0 ? createRedactor(stringifiers) : null;
    redactors.set(stringifiers, redactor);
  }
  return redactor ?? undefined;
}

const labelFor = memoizeByKey((key) => `,${nativeStringify(key)}:`);

/** A clean field as text, after a comma. */
export function writeField(key: string, clean: unknown, redactor?: Redactor): string {
  const json = redactor
    ? redactor.write(key, clean)
    : typeof clean === 'string' && isVerbatim(clean)
      ? `"${clean}"`
      : writeData(clean);
  return json === undefined ? '' : labelFor(key) + json;
}

export function writeFields(clean: Fields, redactor?: Redactor): string {
  if (redactor)
    return Object.keys(clean).reduce(
      (text, key) => text + writeField(key, clean[key], redactor),
      '',
    );
  const text = writeData(clean);
  return text === '{}' ? '' : `,${text.slice(1, -1)}`;
}

/** The reverse of that. */
export const readFields = (text: string): Fields => JSON.parse(`{${text.slice(1)}}`) as Fields;
