import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { createNormalizer, forLogging } from '../../../lib/index.js';
import { check } from '../../support/arbitraries.js';
import { runModule } from '../../support/processes.js';
import { COMMIT, ENVIRONMENT, SECRETS } from './environment.js';
import { HARMLESS_LINES } from './harmless.js';
import { PLATFORMS } from './platforms.js';
import { R, S } from './samples.js';

const cleanWith = (secrets, options?) => createNormalizer(forLogging({ secrets, ...options }));
const clean = cleanWith(ENVIRONMENT);

test.each(Object.entries(SECRETS))(
  'the secret in %s is redacted, and mask is told where it is from',
  (name, [secret]) => {
    const text = `got ${secret} back`;
    expect(clean([text, new Error(text).message, `?q=${encodeURIComponent(secret)}`])).toEqual([
      `got ${R} back`,
      `got ${R} back`,
      `?q=${R}`,
    ]);
    expect(cleanWith([ENVIRONMENT], { mask: (_text, { rule }) => rule })(text)).toBe(
      `got ${name} back`,
    );
  },
);

test('every other value, ordinary lines and stacks are as they are without it', () => {
  expect(Object.keys(ENVIRONMENT).length).toBeGreaterThan(100);
  const others = Object.entries(ENVIRONMENT).filter(([name]) => !(name in SECRETS));
  const lines = [
    ...others.map(([, value]) => `using ${value} now`),
    ...HARMLESS_LINES,
    `deployed ${COMMIT} to postgres`,
    new Error('failed').stack,
  ];
  const without = cleanWith([]);
  expect(lines.filter((line) => clean(line) !== without(line))).toEqual([]);
});

describe.each(Object.entries(PLATFORMS))('on %s', (_platform, { system, settings, secrets }) => {
  test('an environment without a secret changes no line', () => {
    const values = Object.values({ ...system, ...settings });
    const lines = [
      ...values.flatMap((value) => [value, ...value.split(/[ =/]/)]),
      ...HARMLESS_LINES,
    ];
    const [withIt, without] = [cleanWith({ ...system, ...settings }), cleanWith([])];
    expect(lines.filter((line) => withIt(line) !== without(line))).toEqual([]);
  });

  test.each(Object.entries(secrets))('the secret in %s is redacted', (name, value) => {
    const secret = /«(.*)»/.exec(value)?.[1] ?? value;
    expect(cleanWith({ [name]: value.replace(/[«»]/g, '') })(`got ${secret} back`)).toBe(
      `got ${R} back`,
    );
  });
});

test('a generated value is taken under a weak name, and under a secret word that is not last', () => {
  const generated = fc
    .tuple(
      fc.nat(),
      fc.constantFrom('hex', 'base64', 'base64url'),
      fc.integer({ min: 20, max: 60 }),
    )
    .map(([seed, encoding, length]) =>
      createHash('sha512').update(`${seed}`).digest(encoding).slice(0, length),
    );
  const names = fc.constantFrom('STRIPE_KEY', 'HASH_SALT', 'JWT_SECRET_PREVIOUS', 'TOKEN_GITHUB');
  check(
    fc.property(names, generated, (name, value) => cleanWith({ [name]: value })(value) === R),
    300,
  );
});

test('nothing is taken from a variable that allow names', () => {
  const url = `https://app:${S}1@rpc.test/v2/${S}${S}`;
  const text = `${S}1 ${S}${S}`;
  expect(cleanWith({ RPC_URL: url })(text)).toBe(`${R} ${R}`);
  expect(cleanWith({ RPC_URL: url }, { allow: ['RPC_URL'] })(text)).toBe(text);
});

test('the numbers and booleans of a parsed configuration are skipped', () => {
  const configuration = { PORT: 3000, PIN_TOKEN: 12345678, DEBUG: true, PROXY: null, API_TOKEN: S };
  expect(cleanWith(configuration)(`3000 12345678 true ${S}`)).toBe(`3000 12345678 true ${R}`);
});

test('redact adds a name, and allow takes one away', () => {
  const environment = { TENANT_PIN: `${S}1`, CSRF_TOKEN: `${S}2` };
  const text = Object.values(environment).join();
  expect(cleanWith(environment)(text)).toBe(`${S}1,${R}`);
  expect(cleanWith(environment, { redact: ['tenantPin'], allow: ['csrfToken'] })(text)).toBe(
    `${R},${S}2`,
  );
});

test('it is read when the options are made, and only if it is passed', () => {
  process.env.EARLY_TOKEN = `${S}1`;
  const [passed, none] = [forLogging({ secrets: process.env }), forLogging()];
  process.env.LATE_TOKEN = `${S}2`;
  const texts = [passed, none].map((options) => createNormalizer(options)(`${S}1 ${S}2`));
  delete process.env.EARLY_TOKEN;
  delete process.env.LATE_TOKEN;
  expect(texts).toEqual([`${R} ${S}2`, `${S}1 ${S}2`]);
});

test.each([
  [
    S,
    'option secrets takes an array, or an object such as process.env; got a value of type String',
  ],
  [new Map([['A', S]]), 'option secrets takes an array'],
  [[[S]], 'option secrets[0] takes a string'],
  [
    [{ db: { password: S } }],
    /option secrets\[0].db takes a string, a number or a boolean; got a value of type Object$/,
  ],
])('a wrong type is named, and its value is not: %#', (secrets, message) => {
  expect(() => forLogging({ secrets })).toThrow(message);
  expect(() => forLogging({ secrets })).not.toThrow(S);
});

test.each([
  ['a mask that is a slice', 'mask: (text) => text.slice(0, 14)', '`token=${unique} ${filler}`'],
  ['a long mask', 'mask: (text) => text.slice(1)', '{ token: unique + filler }'],
  ['a name in a text', '', '`name_${unique}_token=abc ${filler}`'],
  ['a key that is a slice', '', 'new Map([[(unique + filler).slice(0, 40), 1]])'],
])('%s keeps no logged data alive', (_name, options, value) => {
  const megabytes = runModule(
    `import { createStringify, forLogging } from 'smart-replacer';
    const toLine = createStringify(forLogging({ ${options} }));
    function log(index) {
      const [unique, filler] = [index + '${S}${S}', 'x'.repeat(4e6)];
      toLine(${value});
    }
    const heap = () => (gc(), process.memoryUsage().heapUsed);
    toLine('token=abc');
    const before = heap();
    for (let index = 0; index < 10; index++) log(index);
    console.log((heap() - before) / 1e6);`,
    '--expose-gc',
  );
  expect(Number(megabytes)).toBeLessThan(2);
});
