// Which children of a container the built-in rules hide, and why.
import { nameOf, type Container, type Parent, type Redaction } from '../../../engine/index.js';
import { storedField } from '../../../values/fields.js';
import { memoizeByKey } from '../../../values/memoize.js';
import { testSafely, typeNameOf, type Fields } from '../../../values/objects.js';
import type { Key } from '../../../values/path.js';
import { isPlainRecord } from '../../../values/to-json.js';
import { COST, spend } from '../cost.js';
import { singularOf } from '../names/built-in.js';
import { isBlank, type SecretNames } from '../names/secret-names.js';
import { isPersonalAllowed } from '../personal/names.js';
import { secretBy, type Reason } from '../reasons.js';
import { SHORT_TEXT } from '../search.js';
import { couldBeReason } from '../text/ordinary.js';
import { mayHoldName, reasonInList } from './lists.js';
import { isInFailure, isSecretData, NEIGHBOUR_RULES } from './neighbours.js';

export type ReasonFor = (parent: Parent, key: Key) => Reason | undefined;

/** The keys under which frameworks keep a parsed query. */
const QUERY_KEY = /^(?:query|searchParams|queryParams|queryStringParameters|qs)$/;

const isQuery = ({ key, origin }: Parent): boolean =>
  typeNameOf(origin) === 'URLSearchParams' || QUERY_KEY.test(String(key));

/** Stands for a value that only a getter knows. It does not run, and so counts as a secret. */
const UNREAD = 'unread:unread';

function peek(source: Fields, key: Key): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(source, key);
  return descriptor && 'value' in descriptor ? descriptor.value : UNREAD;
}

/** The name of the field that holds an object, or the list that it is in. */
const fieldNameOf = ({ key, parent }: Parent) =>
  String(typeof key === 'number' ? parent?.key : key);

/** What a validator says about a field, as in `{ password: { code: 'too_short', message } }`. */
function isFinding(value: unknown): boolean {
  if (!isPlainRecord(value)) return false;
  spend(COST.candidate);
  // A one-time code is digits, or random.
  const code = storedField(value, 'code') ?? storedField(value, 'type') ?? 'none';
  const isWord = typeof code === 'string' && /^[a-z]/i.test(code) && couldBeReason(code);
  return isWord && typeof storedField(value, 'message') === 'string';
}

const areFindings = (value: unknown): boolean =>
  testSafely(
    () => (Array.isArray(value) ? value.length && value.every(isFinding) : isFinding(value)),
    value,
  );

/** `card: { number }` and `phones: [{ number }]` are read as `cardNumber` and `phoneNumber`. */
function personalNumber(place: Parent, value: unknown, names: SecretNames) {
  const owner = singularOf(fieldNameOf(place));
  const reason = names.marks(`${owner}Number`, value, 'key');
  return reason?.kind === 'secret' ? undefined : reason;
}

export function compileFieldRules(names: SecretNames, isAllowed: Redaction | undefined) {
  /** What to ask about a key, or `false` for the many keys that no rule is about. */
  const questionsFor = memoizeByKey((name) => {
    const isSuspect = !!names.kindOfName(name) || (names.hasOwn && name === 'number');
    const rules = NEIGHBOUR_RULES.filter(({ keys }) => keys.test(name));
    return (isSuspect || rules.length > 0) && { isSuspect, rules };
  });

  /** Its code and its message are kept. Its other fields may hold the value. */
  function isFindingAboutSecret(place: Parent): Reason | false | undefined {
    const reason = !place.role && names.marks(fieldNameOf(place), place.source, 'key');
    return reason && isInFailure(place.parent) && isFinding(place.source) && reason;
  }

  const find: ReasonFor = (parent, key) => {
    const name = nameOf(parent, key);
    if (name === undefined) return undefined;
    if (typeof name === 'number') return reasonInList(parent, name, names);
    const length = name.length + fieldNameOf(parent).length;
    if (length > SHORT_TEXT) spend(length);
    if (isSecretData(parent) && !isBlank(storedField(parent.source, key)))
      return secretBy("a Kubernetes Secret's data");
    const ofFinding = !/^(?:code|type|message)$/.test(name) && isFindingAboutSecret(parent);
    if (ofFinding) return ofFinding;
    const questions = questionsFor(name);
    if (!questions) return undefined;
    const value = peek(parent.source, key);
    if (isBlank(value)) return undefined;
    const byName =
      questions.isSuspect && names.marks(name, value, isQuery(parent) ? 'query' : 'key');
    if (byName)
      return name === key && areFindings(value) && isInFailure(parent) ? undefined : byName;
    if (name === 'number') return personalNumber(parent, value, names);
    for (const { hides, title } of questions.rules) {
      const verdict = hides(parent, value, names);
      if (verdict) return verdict === true ? secretBy(title) : verdict;
    }
    return undefined;
  };

  const reasonFor: ReasonFor = (parent, key) => {
    const reason = find(parent, key);
    const isPersonal = isAllowed && reason && reason.kind !== 'secret';
    if (isPersonal && isPersonalAllowed(parent, key, isAllowed)) return undefined;
    return reason && !isAllowed?.(parent, key) ? reason : undefined;
  };

  return {
    reasonFor,
    isAbout: (key: string): boolean => questionsFor(key) !== false,
    isAboutChildren(container: Container): boolean {
      if (!container.keys) return mayHoldName(container, names);
      const mayBeFinding = container.keys.includes('message');
      return isSecretData(container) || (mayBeFinding && !!isFindingAboutSecret(container));
    },
  };
}
