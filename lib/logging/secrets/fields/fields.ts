// Which children of a container the built-in rules hide, and why.
import { nameOf, type Container, type Redaction, type Parent } from '../../../engine/index.js';
import { storedField } from '../../../values/fields.js';
import { memoizeByKey } from '../../../values/memoize.js';
import { typeNameOf, type Fields } from '../../../values/objects.js';
import type { Key } from '../../../values/path.js';
import { isBlank, type SecretNames } from '../names/secret-names.js';
import { secretBy, type Reason } from '../reasons.js';
import { mayHoldName, reasonInList } from './lists.js';
import { isSecretData, NEIGHBOUR_RULES } from './neighbours.js';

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

/** `card: { number }` and `phones: [{ number }]` are read as `cardNumber` and `phoneNumber`. */
function personalNumber({ key, parent }: Parent, value: unknown, names: SecretNames) {
  const owner = String(typeof key === 'number' ? parent?.key : key).replace(/s$/, '');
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

  const find: ReasonFor = (parent, key) => {
    const name = nameOf(parent, key);
    if (name === undefined) return undefined;
    if (typeof name === 'number') return reasonInList(parent, name, names);
    if (isSecretData(parent) && !isBlank(storedField(parent.source, key)))
      return secretBy("a Kubernetes Secret's data");
    const questions = questionsFor(name);
    if (!questions) return undefined;
    const value = peek(parent.source, key);
    if (isBlank(value)) return undefined;
    const byName =
      questions.isSuspect && names.marks(name, value, isQuery(parent) ? 'query' : 'key');
    if (byName) return byName;
    if (name === 'number') return personalNumber(parent, value, names);
    for (const { hides, title } of questions.rules) {
      const verdict = hides(parent, value, names);
      if (verdict) return verdict === true ? secretBy(title) : verdict;
    }
    return undefined;
  };

  const reasonFor: ReasonFor = (parent, key) => {
    const reason = find(parent, key);
    return reason && !isAllowed?.(parent, key) ? reason : undefined;
  };

  return {
    reasonFor,
    isAbout: (key: string): boolean => questionsFor(key) !== false,
    isAboutChildren: (container: Container): boolean =>
      container.keys ? isSecretData(container) : mayHoldName(container, names),
  };
}
