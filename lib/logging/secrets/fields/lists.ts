// An item that follows its name, as in `['Cookie', 'a=1']` or `['--password', 'abc']`.
import type { Container, Parent } from '../../../engine/index.js';
import { storedField } from '../../../values/fields.js';
import { isObject } from '../../../values/objects.js';
import { mayBeSecretName } from '../names/built-in.js';
import type { SecretNames } from '../names/secret-names.js';
import { secretBy, type Reason } from '../reasons.js';
import { SWITCH } from '../text/find-assignments.js';

/** `email`, `created_at`, `user.firstName`, `Content-Type` or `S3_BUCKET` */
const FIELD_NAME =
  /^[-+_]{0,2}[A-Za-z][a-z]*(?:[-_.]?[A-Z][a-z]+|[-_.][a-z]+)*$|^[A-Z][A-Z\d]*(?:_[A-Z\d]+)+$|^[A-Z]+$/;
/** One word that is a field's name, and that nobody would take for a password. */
const SURE_NAME =
  /^(?:id|name|username|email|age|role|phone|salt|hash|confirm(?:ation)?|accept|origin|host)$/i;

const isName = (item: unknown): item is string =>
  typeof item === 'string' && item.length < 50 && FIELD_NAME.test(item);

/** Whether a list has a place for each value, whatever that looks like. */
const holdsPairs = ({ key, source, parent }: Parent): boolean =>
  /^raw(?:Headers|Trailers)$/.test(String(key)) ||
  (source.length === 2 && Array.isArray(parent?.source));

/** Redis logs in with `AUTH user password`, also inside `HELLO`. */
function followsAuth({ source, parent, key }: Parent, index: number): boolean {
  const isHello = key === 'args' && !!parent && storedField(parent.source, 'name') === 'hello';
  if (isHello) return [1, 2].some((back) => /^auth$/i.test(String(source[index - back])));
  const [first, item] = [storedField(source, 0), storedField(source, index)];
  // In lower case it may be the first of a list of tags.
  return (
    index <= 2 &&
    (first === 'AUTH' || (first === 'auth' && typeof item === 'string' && !isName(item)))
  );
}

function isValueOf(name: string, list: Parent, index: number, names: SecretNames): boolean {
  const item = storedField(list.source, index);
  if (name.startsWith('--'))
    return !SWITCH.test(name) && !(typeof item === 'string' && /^--[\w-]+(?:=|$)/.test(item));
  // In a path such as `['cookies', 0]` a number is a position.
  if (typeof item === 'number') return item >= 1000;
  if (isObject(item)) return list.source.length === 2;
  if (!isName(item) || holdsPairs(list)) return true;
  // One word after `password` could be either. When this is wrong, a field's name is lost.
  const isInPair = (list.source.length as number) % 2 === 0 && index % 2 === 1;
  return (
    isInPair &&
    names.kindOfName(name) === 'label' &&
    !name.includes('_') &&
    /^[A-Z]?[a-z]+$/.test(item) &&
    !SURE_NAME.test(item) &&
    !names.kindOfName(item)
  );
}

const mayBeName = (item: unknown, names: SecretNames): item is string =>
  typeof item === 'string' &&
  item.length <= 100 &&
  (names.hasOwn || mayBeSecretName(item)) &&
  /^[\w.[\]-]+$/.test(item) &&
  !!names.kindOfName(item);

export function reasonInList(list: Parent, index: number, names: SecretNames): Reason | undefined {
  const name = storedField(list.source, index - 1);
  if (typeof name !== 'string') return undefined;
  if (followsAuth(list, index)) return secretBy('the arguments of AUTH');
  const reason =
    mayBeName(name, names) && names.marks(name, storedField(list.source, index), 'key');
  return reason && isValueOf(name, list, index, names) ? reason : undefined;
}

/** A quick look, which spares most lists the question above. A long one is not worth it. */
export function mayHoldName({ source, length }: Container, names: SecretNames): boolean {
  try {
    for (let index = 0; index < length - 1; index++) {
      const item = source[index];
      if (
        index === 1000 ||
        (typeof item === 'string' && (/^auth$/i.test(item) || mayBeName(item, names)))
      )
        return true;
    }
    return false;
  } catch {
    return true;
  }
}
