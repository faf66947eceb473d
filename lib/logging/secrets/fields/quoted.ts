// An error's message often quotes a value that is hidden among the error's fields.
import { placeFor, type Container, type FilteredCall, type Parent } from '../../../engine/index.js';
import { REQUEST_BODY_KEYS } from '../../../http/internals.js';
import { isStream } from '../../../values/buffers.js';
import { storedField } from '../../../values/fields.js';
import { isError } from '../../../values/kinds.js';
import { isObject, testSafely, type Fields } from '../../../values/objects.js';
import type { Key } from '../../../values/path.js';
import { includesText } from '../../../values/substrings.js';
import { BY_REDACT, type Reason } from '../reasons.js';
import { searchOf, SHORT_TEXT, type Search } from '../search.js';
import { isSentence } from '../text/ordinary.js';
import type { Find, Known, Span } from '../text/spans.js';
import type { ReasonFor } from './fields.js';

/** A shorter string could be in the message by chance. */
const SHORTEST_QUOTED = 6;
/** The search goes breadth first through at most so many fields, and the first ones are free. */
const [FREE_FIELDS, MOST_FIELDS] = [64, 2000];
/** What a field costs of that budget, in characters. */
const FIELD_COST = 8;
/** Each secret costs a pass over the message. */
const MOST_SECRETS = 200;

/** `message`, `stack`, and the copies that libraries keep, such as `sqlMessage`. */
export const isMessageKey = (key: Key): boolean =>
  key === 'message' ||
  key === 'stack' ||
  key === 'stack_trace' ||
  key === 'command' ||
  (typeof key === 'string' && key.endsWith('Message'));

export const isListOfMessages = ({ key, keys, inError }: Container): boolean =>
  inError && !keys && (key === 'errors' || key === 'messages' || key === 'message');

/** An error's fields in another object, or what a validator says about a value. */
const describesFailure = ({ source }: Container): boolean =>
  'stack' in source ||
  'stack_trace' in source ||
  'value' in source ||
  'input' in source ||
  ('context' in source && 'path' in source);

/** An error, or what a validator says about a value, and where it is. */
type Failure = Parent & Pick<Container, 'value' | 'extraRedaction'>;

/** The keys under which loggers put an error beside the line's message. */
const isErrorKey = (key: string): boolean => key === 'err' || key === 'error';

/** The error beside a line's message, if that repeats the error's, as bunyan's `msg` does. */
function errorRepeatedIn(parent: Container, text: string): Failure | undefined {
  for (const key of parent.keys?.filter(isErrorKey) ?? []) {
    const error = storedField(parent.source, key);
    const message = isObject(error) && storedField(error, 'message');
    if (typeof message === 'string' && message && includesText(text, message)) {
      return {
        ...placeFor(parent, key, error),
        value: error,
        extraRedaction: parent.extraRedaction,
      };
    }
  }
  return undefined;
}

export function hasMessageBesideError(container: Container): boolean {
  const { keys, source } = container;
  if (!keys?.some(isErrorKey) || !keys.includes('msg')) return false;
  const text = storedField(source, 'msg');
  return typeof text !== 'string' || !!errorRepeatedIn(container, text);
}

/** If `text` is a message, the error or finding whose fields it may quote. */
export function errorBehindMessage(parent: Container, key: Key, text: string): Failure | undefined {
  const beside =
    (key === 'msg' || key === 'message') &&
    !parent.inError &&
    (key === 'msg' || !describesFailure(parent)) &&
    errorRepeatedIn(parent, text);
  if (beside) return beside;
  if (!isMessageKey(key) && !isListOfMessages(parent)) return undefined;
  if (!parent.inError) return describesFailure(parent) ? parent : undefined;
  let error = parent;
  while (error.role !== 'error' && error.parent) error = error.parent;
  return error;
}

export interface Detectors {
  readonly reasonFor: ReasonFor | undefined;
  readonly find: Find;
  readonly suspects: (text: string) => boolean;
}

/** An object whose fields are still to be searched. */
interface Visit {
  readonly place: Parent;
  /** Why it is hidden as a whole, if it is. */
  readonly reason?: Reason | undefined;
  /** Whether a summary or a `toJSON` has left it out. Only its hidden fields count then. */
  readonly isDropped: boolean;
}

/** An error's fields that need not be enumerable. */
const UNLISTED_KEYS = ['cause', 'errors', 'issues'];

function keysOf(source: Fields, search: Search): Key[] {
  if (Array.isArray(source))
    return Array.from({ length: Math.min(source.length, MOST_FIELDS) }, (_, index) => index);
  const keys = search.keysByObject?.get(source) ?? Object.keys(source);
  if (keys.length > MOST_FIELDS) (search.keysByObject ??= new Map()).set(source, keys);
  const unlisted = isError(source) ? UNLISTED_KEYS.filter((key) => key in source) : [];
  return unlisted.length > 0 ? [...keys, ...unlisted] : keys;
}

function isOnTheWay(value: object, place: Parent | undefined): boolean {
  while (place && place.source !== value && place.origin !== value) place = place.parent;
  return place !== undefined;
}

const hasData = (value: unknown): value is Fields =>
  isObject(value) && !ArrayBuffer.isView(value) && !testSafely(isStream, value);

const isRequestBody = ({ source }: Parent, key: Key): boolean =>
  REQUEST_BODY_KEYS.includes(String(key)) && 'method' in source;

/** Validators list their complaints under the name of the field, as in `{ password: ['Too short'] }`. */
const isComplaint = (text: string, { source, key, parent }: Parent): boolean =>
  (Array.isArray(source) ||
    [key, parent?.key].some((each) => /error|field|message/i.test(String(each)))) &&
  isSentence(text);

/**
 * The strings that are hidden in and below an error's fields, or `undefined` if the budget could not
 * pay to look for them. It runs no getter.
 */
export function quotableIn(call: FilteredCall, error: Failure, detectors: Detectors) {
  const found = (searchOf(call).quotable ??= new Map<Parent, readonly Known[] | undefined>());
  if (!found.has(error)) found.set(error, searchFields(call, error, detectors));
  return found.get(error);
}

function searchFields(
  call: FilteredCall,
  error: Failure,
  { reasonFor, find, suspects }: Detectors,
) {
  const { redaction, maxStringLength } = call.rules;
  const search = searchOf(call);
  const known: Known[] = [];
  const visits: Visit[] = [
    { place: placeFor(error.parent, error.key, error.source), isDropped: false },
  ];
  if (error.origin !== error.value)
    visits.push({
      place: placeFor(error.parent, error.key, error.origin as Fields),
      isDropped: true,
    });
  let count = 0;
  let isPaid = true;

  function add(secret: string, reason: Reason): void {
    const isNew = known.length < MOST_SECRETS && !known.some((each) => each.secret === secret);
    if (isNew && secret.length >= SHORTEST_QUOTED) known.push({ secret, reason });
  }

  /** `undefined` if the budget cannot pay for the search. */
  function spansIn(text: string): Span[] | undefined {
    if (text.length <= SHORT_TEXT) return suspects(text) ? search.pay(() => find(text)) : [];
    const spansByText = (search.spansByText ??= new Map<string, Span[] | undefined>());
    if (!spansByText.has(text)) {
      const { searched, isPaid } = search.windowFor(text, maxStringLength);
      spansByText.set(text, isPaid ? search.pay(() => find(text.slice(0, searched))) : undefined);
    }
    return spansByText.get(text);
  }

  function visitField({ place, reason: outer, isDropped }: Visit, key: Key): void {
    if (key === 'stack' || key === 'message' || (isDropped && isRequestBody(place, key))) return;
    const value = storedField(place.source, key);
    const isText = typeof value === 'string' && value.length >= SHORTEST_QUOTED;
    if (!isText && !(hasData(value) && !isOnTheWay(value, place))) return;
    if (isDropped && place.source === error.origin && storedField(error.source, key) === value)
      return;

    const reason =
      outer ??
      (redaction?.(place, key) || error.extraRedaction?.(place, key)
        ? BY_REDACT
        : reasonFor?.(place, key));
    if (!isText) {
      // An error about a secret field is hidden whole, but its wording is no secret.
      visits.push({
        place: placeFor(place, key, value as Fields),
        reason: isError(value) ? undefined : reason,
        isDropped,
      });
    } else if (!reason) {
      const spans = isDropped ? [] : search.payAside(value.length, () => spansIn(value));
      if (!spans) isPaid = false;
      for (const span of spans ?? []) add(value.slice(span.start, span.end), span.reason!);
    } else if (!isComplaint(value, place)) {
      add(value, reason);
      // `Bearer abc` is quoted without its scheme.
      add(value.replace(/^[\w-]{1,20} /, ''), reason);
    }
  }

  const isOver = () => !isPaid || count >= MOST_FIELDS || known.length >= MOST_SECRETS;
  function visitFields(visit: Visit): void {
    const { source } = visit.place;
    const keys = keysOf(source, search);
    // The rules about a field's neighbours must not list a wide object's keys again.
    const listed = search.keysByObject?.get(source);
    const each = listed ? { ...visit, place: { ...visit.place, keys: listed } } : visit;
    for (const key of keys) {
      if (++count > FREE_FIELDS && search.take(FIELD_COST) < FIELD_COST) isPaid = false;
      if (isPaid) visitField(each, key);
      if (isOver()) return;
    }
  }
  for (const visit of visits) {
    // What a proxy will not list cannot be quoted from.
    if (search.pay(() => testSafely(visitFields, visit)) === undefined) isPaid = false;
    if (isOver()) break;
  }
  return isPaid ? known : undefined;
}
