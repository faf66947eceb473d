import fc from 'fast-check';
import { createNormalizer, credentialReplacer, forLogging } from '../../../lib/index.js';
import { check } from '../../support/arbitraries.js';
import { jsonOf, textOf } from '../../support/forms.js';
import { forKey, thrower, times, withGetter } from '../../support/values.js';
import { HARMLESS_LINES } from './harmless.js';
import { asLogged, asTyped, R, RULE_EXAMPLES, S, TEXTS } from './samples.js';

const clean = createNormalizer(forLogging());
const logged = (value, options?) => jsonOf(value, forLogging(options));

test.each([...RULE_EXAMPLES, ...TEXTS])('%j', (marked) => {
  const [typed, expected] = [asTyped(marked), asLogged(marked)];
  expect(clean(typed)).toBe(expected);
  expect(clean(expected)).toBe(expected);
  expect(jsonOf(typed, { replacers: [credentialReplacer] })).toBe(expected);

  const { message, stack } = clean(new Error(typed));
  expect(message).toBe(expected);
  expect(stack).toContain(`Error: ${expected}\n    at `);
});

test.each(TEXTS)('%j is found inside a JSON string too', (marked) => {
  const text = clean(JSON.stringify({ note: asTyped(marked), after: 1 }));
  expect(text).not.toContain(S);
  expect(JSON.parse(text).after).toBe(1);
});

test.each([
  ['{"password":1234,"n":1}', `{"password":"${R}","n":1}`],
  ['{"credentials":{"id":"a}","b":[1]},"n":1}', `{"credentials":"${R}","n":1}`],
])('%s stays JSON', (text, expected) => expect(clean(text)).toBe(expected));

test.each([
  'http://localhost:5173/@vite/client',
  'http://registry.test:4873/@scope/name',
  'http://localhost:3000/users/Ada1985@mail.test',
  'docker://registry.test:5000/shop@sha256:0a1b',
  'cannot read secret: /run/secrets/db',
  '/v1/secrets/3f2b8c1e-7a4d-4e0b-9c55-1d2e3f4a5b6c',
  '/reset-password/confirmation-sent',
  '/login?password={password}',
  'refund re_3Ab1Cd2Ef3Gh4Ij5Kl6Mn7Op',
])('%s is kept', (text) => expect(clean(text)).toBe(text));

test('random base64 and UUIDs are redacted after a name in a sentence, and as the password of a URL', () => {
  const base64 = fc
    .noBias(fc.uint8Array({ minLength: 24, maxLength: 24 }))
    .map((bytes) => Buffer.from(bytes).toString('base64'));
  const start = fc.constantFrom('', '/', '7/');
  check(
    fc.property(start, base64, fc.noBias(fc.uuid()), (first, rest, uuid) => {
      const texts = [`bad secret: ${first}${rest}`, `bad secret: ${uuid.toUpperCase()}`];
      expect(clean(texts)).toEqual([`bad secret: ${R}`, `bad secret: ${R}`]);
      expect(clean(`postgres://app:${first}${rest}@db`)).toBe(`postgres://app:${R}@db`);
    }),
    3000,
  );
});

test('harmless lines are untouched', () => {
  expect(HARMLESS_LINES.length).toBeGreaterThan(250);
  expect(HARMLESS_LINES.filter((line) => clean(line) !== line).map(clean)).toEqual([]);
});

describe('hiding in text is the last step', () => {
  const text = `token=${S}`;
  const trimming = {
    canHandle: (_key, value) => typeof value === 'string',
    replace: (_key, value) => value.trim(),
  };

  test("after the user's replacers, toJSON and markers", () => {
    const value = withGetter(
      { own: ` ${text} `, made: 0, json: { toJSON: () => text }, boxed: Object(text) },
      'bad',
      thrower(text),
    );
    expect(logged(value, { replacers: [trimming, forKey('made', () => text)] })).toEqual({
      own: `token=${R}`,
      made: `token=${R}`,
      json: `token=${R}`,
      boxed: `token=${R}`,
      bad: `[Unreadable: token=${R}]`,
    });
  });

  test('with a string censor, whatever it holds', () => {
    expect(logged(text, { censor: '$&' })).toBe('token=$&');
    expect(logged(text, { censor: () => 'other' })).toBe(`token=${R}`);
  });

  test('with the names in redact', () => {
    const redact = ['ssn', /^x-internal/];
    expect(logged('{"SSN":"1"} x-internal-id=2 --ssn 3 user[ssn]=4 age=5', { redact })).toBe(
      `{"SSN":"${R}"} x-internal-id=${R} --ssn ${R} user[ssn]=${R} age=5`,
    );
  });

  test('with names in any script, and not with a word that only ends like a pattern', () => {
    expect(logged(`{"密码":"${S}"} 密码=${S}`, { redact: ['密码'] })).toBe(
      `{"密码":"${R}"} 密码=${R}`,
    );
    expect(logged(['Invalid: foo1 failed', 'userId: foo1', 'id: 7'], { redact: [/id$/i] })).toEqual(
      ['Invalid: foo1 failed', `userId: ${R}`, `id: ${R}`],
    );
  });

  test('in keys, none of which is lost', () => {
    const pools = new Map(['a', 'b'].map((password) => [`amqp://app:${password}@mq`, password]));
    expect(logged(pools)).toEqual({ [`amqp://app:${R}@mq`]: 'a', [`amqp://app:${R}@mq (2)`]: 'b' });
  });

  test('in options that are spread and changed', () => {
    const options = forLogging({ secrets: ['tulip'] });
    const value = { token: 1, ssn: 2, note: `${text} ssn=3 tulip` };
    expect(jsonOf(value, { ...options, replacers: [trimming], censor: '*' })).toEqual({
      token: '*',
      ssn: 2,
      note: 'token=* ssn=3 *',
    });
    expect(jsonOf(value, { ...options, redact: ['ssn'] })).toEqual({
      token: 1,
      ssn: R,
      note: `token=${R} ssn=${R} ${R}`,
    });
    expect(jsonOf(value, forLogging({ ...options, secrets: ['ssn=3'] })).note).toBe(
      `token=${R} ${R} ${R}`,
    );
    expect(options.redact[0].test('accessToken')).toBe(true);
    expect(forLogging().replacers).toContain(credentialReplacer);
  });

  test('credentialReplacer can still be called by hand', () => {
    expect([text, 'tea'].map((each) => credentialReplacer.canHandle('', each))).toEqual([
      true,
      false,
    ]);
    expect(credentialReplacer.replace('', text)).toBe(`token=${R}`);
  });
});

describe('secrets', () => {
  test('are hidden wherever they occur, in keys and escaped too', () => {
    const secret = 'a "b"/c';
    const value = {
      [secret]: `x${secret}y`,
      url: `?q=${encodeURIComponent(secret)}`,
      id: 'acct_12',
    };
    value.json = JSON.stringify([secret]);
    expect(logged(value, { secrets: [undefined, '', secret, /acct_\d+/y, /z*/] })).toEqual({
      [R]: `x${R}y`,
      url: `?q=${R}`,
      id: R,
      json: `["${R}"]`,
    });
  });

  test('are all found among hundreds, in any script, however short, and in the frames of a stack', () => {
    const secrets = [
      'é',
      'xy',
      'пароль',
      ...times(600, (index) => (index * 7919 + 1e5).toString(36) + S),
    ];
    const normalize = createNormalizer(forLogging({ secrets }));
    for (const secret of secrets) expect(normalize(`a ${secret} b`)).toBe(`a ${R} b`);
    expect(normalize(`\n    at key (/srv/${secrets[9]}.js:1:2)`)).not.toContain(S);
  });

  test('go before a cut', () => {
    expect(textOf(`see ${S}`, forLogging({ secrets: [S], maxStringLength: 8 }))).toMatch(
      /^"see \[Red\./,
    );
  });

  test('are checked', () => {
    expect(() => forLogging({ secrets: [1] })).toThrow('option secrets[0] takes a string');
    expect(() => forLogging({ allow: 'token' })).toThrow('option allow takes an array');
    expect(() => createNormalizer(forLogging({ allow: ['a[b'] }))).toThrow(
      'option allow takes a path',
    );
  });
});

test.each([
  `/srv/${['ghp', S.repeat(2)].join('_')}/token.js:1:2`,
  `https://app:${S}@cdn.test/token.js:1:2`,
  `file:///srv/a.js?token=${S}:1:2`,
  `login --password ${S}`,
  `token:${S}`,
])('a secret in the frame %s goes', (frame) => {
  const error = Object.assign(new Error('no'), {
    stack: `Error: no\n    at run (${frame})\n    at C:\\auth\\key.js:1:2`,
  });
  expect(clean(error).stack).not.toContain(S);
  expect(clean(error).stack).toContain('at C:\\auth\\key.js:1:2');
});

test('no text makes the search throw, and text without a name or a form stays', () => {
  const pieces = [...RULE_EXAMPLES, ...TEXTS].flatMap((text) => asTyped(text).split(/\b/));
  const text = fc.array(fc.constantFrom(...new Set(pieces), '\ud800', '\\', '%'), {
    maxLength: 30,
  });
  const strict = createNormalizer(forLogging({ safe: false }));
  check(
    fc.property(text, (parts) => {
      const result = strict(parts.join(''));
      if (!result.includes(R)) expect(result).toBe(parts.join(''));
    }),
    5000,
  );
});
