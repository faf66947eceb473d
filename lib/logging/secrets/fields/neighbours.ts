// Values that are marked as secret not by their own key, but by what stands beside them.
import type { Parent } from '../../../engine/index.js';
import { isCopyOfError, isReceived, REQUEST_BODY_KEYS } from '../../../http/internals.js';
import { storedField } from '../../../values/fields.js';
import { COST, spend } from '../cost.js';
import type { SecretNames } from '../names/secret-names.js';
import type { Reason } from '../reasons.js';
import { isOAuthCode, PRIVATE_JWK_MEMBERS } from '../text/named-forms.js';
import { isKeyMaterial } from '../text/ordinary.js';
import { namesSecretColumn } from '../text/sql.js';

export interface NeighbourRule {
  readonly title: string;
  /** A value whose secrets are all between « and ». */
  readonly example: object;
  /** The keys whose values the rule may hide. */
  readonly keys: RegExp;
  /** Whether it hides a value that is not blank, or the reason that a name gives. */
  readonly hides: (
    parent: Parent,
    value: unknown,
    names: SecretNames,
  ) => boolean | Reason | undefined;
}

const SECRET = '«secret»';

/** What an object stores under those of its keys that match. No getter runs. */
function fieldsLike({ source, keys = Object.keys(source) }: Parent, pattern: RegExp): unknown[] {
  spend(COST.key * keys.length);
  return keys.filter((key) => pattern.test(key)).map((key) => storedField(source, key));
}

const isString = (value: unknown): value is string => typeof value === 'string';

const NAME_KEY =
  /^(?:(?:field|param(?:eter)?|header|column|option)_?(?:name|key)?|name|key|property|(?:instance|data)?path|loc|label)$/i;
const VALUE_KEY =
  /^(?:(?:old|new|string|original|rejected|default|current|parameter|option|field)?_?value|values|val|input|data|received|actual)$/i;

/** A longer text under `name` or `label` is a title. */
const isName = (value: unknown): value is string => isString(value) && /^\S{1,200}$/.test(value);

/** Whether this lies in an error, or in the copy that a serializer or a format has made of one. */
export function isInFailure(place: Parent | undefined): boolean {
  if (!place || place.inError) return !!place;
  const stack = storedField(place.source, 'stack') ?? storedField(place.source, 'stack_trace');
  spend(COST.candidate + (isString(stack) ? COST.pass * stack.length : 0));
  return isCopyOfError(place.source) || isInFailure(place.parent);
}

/** A request that a logger has put beside an error's fields is the user's own data. */
const isSentRequest = ({ source, inError, role }: Parent): boolean =>
  isString(storedField(source, 'method')) &&
  ('headers' in source ||
    (('url' in source || 'uri' in source) && role !== 'error' && !('status' in source))) &&
  (inError || (!('stack' in source) && !isReceived(source)));

/** Whether this is the `data` of a Kubernetes Secret, whose values are redacted and whose keys are kept. */
export const isSecretData = ({ key, parent }: Parent): boolean =>
  (key === 'data' || key === 'stringData') &&
  !!parent &&
  (storedField(parent.source, 'kind') === 'Secret' ||
    (!!parent.parent?.parent && storedField(parent.parent.parent.source, 'kind') === 'SecretList'));

export const NEIGHBOUR_RULES: readonly NeighbourRule[] = [
  {
    title: 'a name or a path beside its value',
    example: { path: ['user', 'password'], input: SECRET },
    keys: VALUE_KEY,
    hides(parent, value, names) {
      const fields = fieldsLike(parent, NAME_KEY);
      for (const field of fields) spend(COST.candidate * (Array.isArray(field) ? field.length : 1));
      return fields
        .flat()
        .map((name) => isName(name) && names.marks(name, value, 'key'))
        .find(Boolean);
    },
  },
  {
    title: 'a value beside a field that calls it secret',
    example: { Type: 'SecureString', Value: SECRET },
    keys: /^value$/i,
    hides: (parent) =>
      'httpOnly' in parent.source ||
      'sameSite' in parent.source ||
      fieldsLike(parent, /^type$/i).some(
        (type) => isString(type) && /^(?:SecureString|secret)$/i.test(type),
      ) ||
      fieldsLike(parent, /^(?:is_?)?(?:secret|sensitive)$/i).includes(true),
  },
  {
    title: 'a key beside its endpoint',
    example: { endpoint: 'https://db.test', key: '«Ab1Cd2Ef3Gh4Ij5Kl6Mn7Op8==»' },
    keys: /^key$/,
    hides: ({ source }, value) => 'endpoint' in source && isKeyMaterial(value),
  },
  {
    title: "OAuth's code beside its state",
    example: { state: 'x1', code: '«4/0Ab1Cd2Ef»' },
    keys: /^code$/,
    hides: ({ source }, value) => 'state' in source && isOAuthCode(value),
  },
  {
    title: 'the arguments of a command that logs in',
    example: { name: 'auth', args: SECRET },
    keys: /^(?:args|arguments)$/,
    hides: (parent) =>
      fieldsLike(parent, /^(?:name|command)$/).some(
        (name) => isString(name) && /^auth$/i.test(name),
      ),
  },
  {
    title: 'the bound values of a statement that names a secret column',
    example: { sql: 'update users set password = $1', parameters: SECRET },
    keys: /^(?:parameters|params|bindings|binds?|values|replacements|args)$/,
    hides: (parent, _value, names) =>
      fieldsLike(parent, /^(?:sql|query|text|statement)$/).some(
        (sql) => isString(sql) && namesSecretColumn(sql, names),
      ),
  },
  {
    title: 'the body of a request, wherever an error keeps it',
    example: { method: 'POST', path: '/orders', headers: {}, body: SECRET },
    keys: new RegExp(`^(?:${REQUEST_BODY_KEYS.join('|')})$`),
    hides: (parent) => isSentRequest(parent) && isInFailure(parent),
  },
  {
    title: 'the body of a request, by its name on an error',
    example: { requestBodyValues: SECRET },
    keys: /^req(?:uest)?_?(?:body|data|payload)_?(?:values|text|json)?$/i,
    hides: isInFailure,
  },
  {
    title: 'the private members of a JSON Web Key',
    example: { kty: 'EC', x: 'public', d: SECRET },
    keys: new RegExp(`^(?:${PRIVATE_JWK_MEMBERS.join('|')})$`),
    hides: ({ source }) => isString(storedField(source, 'kty')),
  },
];
