// The one definition of a secret name, for keys, headers, parameters and text.
import { isFilePath, isKeyMaterial, isUuid } from '../text/ordinary.js';

/** A name in the spellings that the rules read: `DB_PASS`, `db pass` and `dbpass`. */
interface Name {
  readonly typed: string;
  readonly words: string;
  readonly joined: string;
}

export interface NameRule {
  readonly title: string;
  readonly example: string;
  matches(name: Name): boolean;
  /** Whether a value under such a name is harmless all the same. */
  shows?(value: unknown): boolean;
  /** Where the name counts, if not everywhere. */
  readonly onlyIn?: 'query' | 'text';
}

/** A pattern for text that ends in one of the words, which are separated by spaces. */
const endingIn = (words: string, then = ''): RegExp =>
  new RegExp(`(?:${words.trim().replace(/\s+/g, '|')})${then}$`);

/** Suffixes that are ignored, so that `passwordHash` is redacted like `password`. */
const COPY_WORDS = new Set(
  `hash hashed digest encrypted enc plain plaintext raw value string str text data binary bytes
  base b hex pem json header jar confirmation confirm repeat again new old current provided v
  wo blob primary secondary prod production live dev staging`.split(/\s+/),
);

const SECRET_ENDING =
  endingIn(`password passwd passphrase passcode secret token authorization cookie
  credential jwt mnemonic pepper (?:seed|recovery|mnemonic)phrase (?:backup|recovery)code
  (?:code|pkce)verifier`);

const SECRET_KEY = endingIn(
  `api access secret private priv encryption decryption crypto cipher aes rsa hmac jwt signing
  account auth subscription functions master admin shared session license licence webhook
  client consumer developer app application service servicerole deploy ssh tls ssl`,
  'key',
);

const HARMLESS_KEY = endingIn(
  `cache primary foreign unique dup duplicate index partition sort range hash row object routing
  idempotency lock queue group map lookup project site context metadata translation invalid
  missing unknown socket host storage public pub publishable dedup dedupe deduplication`,
  ' key',
);

const ORDINARY_PASS = endingIn(
  `by com sur tres over under ask low high band first second third last next final single multi two
  render shadow compiler boarding day season gate tests? all must should did proxy`,
  'pass',
);

const NO_SECRET = [
  // Cursors, and ids of a request.
  /^(?:prev|previous|start|starting|current|last)?(?:page|sync)token$/,
  endingIn('next nextpage nextsync continuation pagination paging cursor', 'token'),
  endingIn('clientrequest idempotency', 'token'),
  // Plurals that mostly mean something else, such as what a language model counts.
  /(?:(?<!access|refresh|api|auth|bearer|session)token|passe|signature|pepper)s$/,
];

const ABBREVIATION =
  /(?:pw|p ?w ?d|(?<!bo)otp(?: code)?)$|\b(?:psk|creds|bearer|pfx)$|(?<!pub(?:lic)? )\bkey (?:data|material)$/;
const COUNT = /\b(?:max|min|num|total|count|limit|per|input|output|prompt|completion) token$/;
const SIGNATURE_OF_CODE = endingIn('method function type call email mail time', 'signature');

const isText = (value: unknown, pattern: RegExp): boolean =>
  typeof value === 'string' && pattern.test(value);
const isNumber = (value: unknown): boolean =>
  typeof value === 'number' || isText(value, /^[\d.]+$/);
const isSmallNumber = (value: unknown): boolean => isNumber(value) && Number(value) < 1000;
const isDirectory = (value: unknown): boolean => typeof value === 'string' && isFilePath(value);

/** The first rule that matches a name decides. */
export const NAME_RULES: readonly NameRule[] = [
  {
    title: 'a cursor, a harmless plural, or a switch for credentials',
    example: 'nextPageToken',
    matches: ({ joined, words }) =>
      NO_SECRET.some((each) => each.test(joined)) || /\b(?:allow|with) credentials$/.test(words),
    shows: () => true,
  },
  {
    title: 'a count',
    example: 'maxToken',
    matches: ({ words }) => COUNT.test(words),
    shows: isNumber,
  },
  {
    title: 'a token that makes a request idempotent',
    example: 'LockToken',
    matches: ({ joined }) => /(?:client|change|lock)token$/.test(joined),
    shows: isUuid,
  },
  {
    title: 'a secret',
    example: 'PGPASSWORD',
    matches: ({ joined }) => SECRET_ENDING.test(joined),
  },
  {
    title: "Vault's secret id, which is a UUID, unlike the name of a secret in AWS",
    example: 'secret_id',
    matches: ({ joined }) => joined.endsWith('secretid'),
    shows: (value) => !isUuid(value),
  },
  {
    title: 'pass, unless it counts passes',
    example: 'DB_PASS',
    matches: ({ joined }) => joined.endsWith('pass') && !ORDINARY_PASS.test(joined),
    shows: isSmallNumber,
  },
  {
    title: "the shell's working directory, which is a password in a connection string",
    example: 'PWD',
    matches: ({ typed }) => typed === 'PWD' || typed === 'OLDPWD',
    shows: isDirectory,
    onlyIn: 'text',
  },
  {
    title: 'pwd alone',
    example: 'pwd',
    matches: ({ joined }) => joined === 'pwd',
    shows: isDirectory,
  },
  {
    title: "an abbreviation for a secret, or npm's _auth",
    example: 'db_pw',
    matches: ({ typed, words }) => ABBREVIATION.test(words) || /(?:^|[^a-z\d])_auth$/i.test(typed),
  },
  {
    title: 'a key that unlocks something',
    example: 'signingKey',
    matches: ({ joined }) => SECRET_KEY.test(joined),
  },
  {
    title: 'a key in the environment',
    example: 'STRIPE_KEY',
    matches: ({ typed, words }) =>
      /^[A-Z][A-Z\d_]*$/.test(typed) &&
      words.endsWith(' key') &&
      !/\b(?:public|pub|publishable|er|err|error)\b/.test(words) &&
      !HARMLESS_KEY.test(words),
  },
  {
    title: 'a key in a query',
    example: 'key',
    matches: ({ typed }) => typed.toLowerCase() === 'key',
    onlyIn: 'query',
  },
  {
    title: 'a primary key that is longer than an id, as Azure has',
    example: 'primaryKey',
    matches: ({ joined }) => joined.endsWith('primarykey'),
    shows: (value) => !isKeyMaterial(value, 32),
  },
  {
    title: 'any other key that holds base64 or hex',
    example: 'openai_key',
    matches: ({ words }) =>
      words.endsWith(' key') && !HARMLESS_KEY.test(words) && !/\bpub(?:lic)?\b/.test(words),
    shows: (value) => !isKeyMaterial(value),
  },
  {
    title: 'a signature, unless it is of a function or names a signal',
    example: 'X-Amz-Signature',
    matches: ({ joined }) =>
      joined === 'sig' || (joined.endsWith('signature') && !SIGNATURE_OF_CODE.test(joined)),
    shows: (value) => isSmallNumber(value) || isText(value, /^SIG[A-Z]+\d?$|[ (]/),
  },
  {
    title: 'auth, where it holds user:password or a token and not the name of a method',
    example: 'auth',
    matches: ({ words }) => /\bauth$/.test(words),
    shows: (value) => !isText(value, /^[^\s:/]*:(?!\/\/).|^(?=\D*\d)[\w+/=.-]{16,}$/),
  },
];

/** Every name that a rule hides has one of these in it. */
const STEMS = `pass pwd psk secret token auth cookie cred jwt bearer key signature otp pfx mnemonic
  phrase verifier pepper backup recovery`.split(/\s+/);
/** These are in too many words to count anywhere but at the end of a name. */
const SHORT_STEMS = ['pw', 'sig'];
const ANY_STEM = new RegExp(
  [...STEMS, ...SHORT_STEMS].map((stem) => [...stem].join('[^a-z]{0,3}')).join('|'),
  'i',
);

/** Keys such as ids never repeat, so no cache spares them the rules. This does. */
export const mayBeSecretName = (name: string): boolean => ANY_STEM.test(name);

/** Text without one of these names no secret. */
export const NAME_HINTS = [
  ...STEMS,
  ...SHORT_STEMS.flatMap((stem) => [...`=: "'\`[]>%\\\x1b`].map((after) => stem + after)),
];

/** Only the end of a name decides. */
const LONGEST_NAME = 200;

export function wordsOf(name: string): string[] {
  const spaced = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/([A-Z])([A-Z][a-z]{2})/g, '$1 $2');
  return spaced.toLowerCase().match(/[a-z]+/g) ?? [];
}

/** The one rule for plurals: a name that nothing matches is tried again as its singular. */
export const singularOf = (name: string): string => name.replace(/(?<=ss|sh)es$|(?<!s)s$/, '');

export function ruleForName(fullName: string): NameRule | undefined {
  const typed = fullName.slice(-LONGEST_NAME);
  if (!mayBeSecretName(typed)) return undefined;
  function ruleFor(words: string): NameRule | undefined {
    const name = { typed, words, joined: words.replaceAll(' ', '') };
    return NAME_RULES.find((each) => each.matches(name));
  }
  for (const words = wordsOf(typed); words.length > 0;) {
    const rule = ruleFor(words.join(' ')) ?? ruleFor(singularOf(words.join(' ')));
    if (rule || !COPY_WORDS.has(words.pop()!)) return rule;
  }
  return undefined;
}

/** The commonest of these names as a plain pattern, for code that reads `forLogging().redact`. */
export function secretKeyPattern(): RegExp {
  const words = `password passwd passphrase secret token authorization cookie apiKey accessKey
    secretKey privateKey`.split(/\s+/);
  const spellings = words.map((word) => [...word].join('[-_]*'));
  return new RegExp(`(?:${spellings.join('|')})[-_]*$`, 'i');
}
