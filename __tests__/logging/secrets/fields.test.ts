import fc from 'fast-check';
import { forLogging } from '../../../lib/index.js';
import {
  NAME_HINTS,
  NAME_RULES,
  ruleForName,
} from '../../../lib/logging/secrets/names/built-in.js';
import { NEIGHBOUR_RULES } from '../../../lib/logging/secrets/fields/neighbours.js';
import { check, CONTAINERS, loggingOptions } from '../../support/arbitraries.js';
import { jsonOf, textOf } from '../../support/forms.js';
import { deepFreeze, thrower, withGetter } from '../../support/values.js';
import { HARMLESS_NAMES } from './harmless.js';
import { asTyped, R, S, structuresWith, TEXTS } from './samples.js';

const logged = (value, options?) => jsonOf(deepFreeze(value), forLogging(options));

const SECRET_NAMES = `password2 passwordHash password_confirmation user[password] SECRET_KEY_BASE
  pass DB_PASS dbpass MYSQL_PWD pwd jwt credentials cookies secrets accesstoken PGPASSWORD
  ENCRYPTION_KEY signingKey AccountKey X-Auth-Key Ocp-Apim-Subscription-Key x-functions-key
  STRIPE_KEY sig X-Hub-Signature-256 privateKeyPem SecretString FB_PAGE_TOKEN client_token
  pass_word AWS_SECRET_ACCESS_KEY APIKey keyData passwordWo pfxBlob otp mnemonic seedPhrase
  codeVerifier code_verifier _auth`.split(/\s+/);

describe('names', () => {
  test.each(SECRET_NAMES)('%s is hidden as a key, a parameter and in text', (name) => {
    const parameters = new URLSearchParams([[name, S]]);
    expect(logged([{ [name]: S }, parameters, `?${name}=${S}`, `{"${name}":"${S}"}`])).toEqual([
      { [name]: R },
      { [name]: R },
      `?${name}=${R}`,
      `{"${name}":"${R}"}`,
    ]);
  });

  test('harmless ones are shown', () => {
    expect(HARMLESS_NAMES.length).toBeGreaterThan(150);
    expect(HARMLESS_NAMES.filter((name) => logged({ [name]: S })[name] !== S)).toEqual([]);
  });

  test.each(NAME_RULES)('the rule for $title takes its example', (rule) => {
    expect(ruleForName(rule.example)).toBe(rule);
    expect(NAME_HINTS.some((hint) => `${rule.example}=`.toLowerCase().includes(hint))).toBe(true);
  });

  test('some depend on their value or place', () => {
    const shown = { maxToken: 4096, pass: 3, auth: 'oauth2', key: 'a', sig: 'SIGTERM' };
    expect(logged(shown)).toEqual(shown);
    expect(logged({ maxToken: S, token: 123456, auth: `ada:${S}` })).toEqual({
      maxToken: R,
      token: R,
      auth: R,
    });
    expect(logged(new URLSearchParams({ key: S, page: '2' }))).toEqual({ key: R, page: '2' });
  });

  test("Vault's secret_id and a key beside an endpoint are redacted, unlike a name or a cache's key", () => {
    const [uuid, key] = ['3f2b8c1e-7a4d-4e0b-9c55-1d2e3f4a5b6c', btoa(S.repeat(3))];
    const kept = [{ SecretId: 'prod/db' }, { key, ttl: 60 }, { endpoint: '/a', key: 'users:42' }];
    expect(logged([{ secret_id: uuid }, { endpoint: '/a', key }, ...kept])).toEqual([
      { secret_id: R },
      { endpoint: '/a', key: R },
      ...kept,
    ]);
  });

  test('a message beside an error loses what it quotes of that error, and of nothing else', () => {
    const err = Object.assign(new Error(`bad ${S}`), { password: S });
    expect(logged({ err, msg: `login: ${err.message}` }).msg).toBe(`login: bad ${R}`);
    expect(logged({ error: err, message: err.message }).message).toBe(`bad ${R}`);
    expect(logged({ err: new Error('denied'), token: 'denied', msg: 'denied' }).msg).toBe('denied');
  });

  test('any other key goes if it holds key material', () => {
    const [hex, base64] = ['0a1b2c3d'.repeat(4), btoa(S.repeat(3))];
    const uuid = '3f2b8c1e-7a4d-4e0b-9c55-1d2e3f4a5b6c';
    expect(
      logged({ openai_key: hex, secondaryKey: base64, primaryKey: base64, clientToken: S }),
    ).toEqual({ openai_key: R, secondaryKey: R, primaryKey: R, clientToken: R });
    const shown = {
      primaryKey: 'id',
      cacheKey: hex,
      publicKey: base64,
      fileKey: `uploads/2030/${hex}`,
      tenantKey: uuid,
      flagKey: 'new-checkout-for-everyone',
      clientToken: uuid,
      ChangeToken: uuid,
      LockToken: uuid,
    };
    expect(logged(shown)).toEqual(shown);
  });

  test.each([[''], [null], [undefined], [true], [false]])('%p stays as it is', (value) => {
    expect(textOf({ token: value }, forLogging())).toBe(JSON.stringify({ token: value }));
    expect(logged({ token: value }, { redact: ['token'] })).toEqual({ token: R });
  });

  test('a getter under a secret name does not run', () => {
    expect(logged(withGetter({}, 'token', thrower(S)))).toEqual({ token: R });
  });
});

describe('allow', () => {
  const value = { token: 'a1', csrfToken: 'b2', job: { secret: 'c3' }, secret: 'd4' };

  test('takes names, patterns and paths', () => {
    expect(logged(value, { allow: ['TOKEN', /^csrf/, 'job.secret'] })).toEqual({
      ...value,
      secret: R,
    });
  });

  test('holds in text and beside a name', () => {
    const allowed = ['?token=a1&secret=d4', { name: 'token', value: 'a1' }];
    expect(logged(allowed, { allow: ['token'] })).toEqual([`?token=a1&secret=${R}`, allowed[1]]);
  });

  test('loses to redact, secrets and the forms of tokens', () => {
    const options = { allow: [/./], redact: ['token'], secrets: ['b2'] };
    expect(logged({ ...value, secret: `Bearer ${S}`, note: 'token=a1' }, options)).toEqual({
      token: R,
      csrfToken: R,
      job: { secret: 'c3' },
      secret: `Bearer ${R}`,
      note: `token=${R}`,
    });
  });
});

describe('a name beside its value', () => {
  const expected = structuresWith(R);
  test.each(structuresWith(S).map((value, index) => [value, expected[index]]))(
    '%j',
    (value, json) => expect(logged(value)).toEqual(json),
  );

  test.each(NEIGHBOUR_RULES)('the rule for $title takes its example', ({ example }) => {
    const { cause } = logged(
      new Error('x', { cause: JSON.parse(asTyped(JSON.stringify(example))) }),
    );
    expect(JSON.stringify(cause)).toBe(JSON.stringify(example).replace(/«.*?»/, R));
  });

  test.each([
    [['email', 'password', 'age']],
    [['id', 'email', 'password', 'createdAt']],
    [['email', 'password', 'firstName', 'city', 'token']],
    [['Authorization', 'Content-Type']],
    [['JWT_SECRET', 'DATABASE_URL']],
    [['token', 'identifier']],
    [{ code: 'ECONNRESET', state: 'failed' }],
    [{ kind: 'ConfigMap', data: { region: 'eu' } }],
    [{ requestBody: 'outside an error' }],
    [['cookies', 0, 'name']],
    [['--no-password', 'shop']],
    [['--password', '--verbose']],
    [['auth', 'billing']],
    [{ name: 'email', value: 'ada@shop.test' }],
    [{ path: 'password', value: '' }],
    [{ key: 'theme', value: 'dark' }],
    [{ name: 'Forgot password', data: { id: 1 } }],
    [{ command: { name: 'get', args: ['a'] } }],
    [{ sql: 'select * from users where id = $1', parameters: [7] }],
    [{ d: 1, p: 2, q: 3 }],
  ])('%j stays', (value) => expect(logged(value)).toEqual(value));

  test('after a flag, in raw headers and in a pair, even a name goes', () => {
    const lists = (item) => ({
      args: ['--token', item],
      rawHeaders: ['Cookie', item],
      all: [['token', item]],
    });
    expect(logged(lists('user_name'))).toEqual(lists(R));
  });

  test('in doubt, it is hidden', () => {
    expect(logged(['user', 'ada', 'password', 'letmein'])).toEqual(['user', 'ada', 'password', R]);
  });
});

describe('a message that quotes a hidden field', () => {
  const failure = (message, fields) => Object.assign(new Error(message), fields);

  test.each([
    [{ password: S }],
    [{ login: { headers: { authorization: `Custom ${S}` } } }],
    [{ errors: [{ path: 'password', value: S }] }],
    [{ cause: failure('inner', { token: S }) }],
    [{ sql: `set password = '${S}'` }],
    [{ card: { pin: S } }],
  ])('loses it there and in the stack: %j', (fields) => {
    const json = logged({ err: failure(`got ${S}!`, fields) }, { redact: ['err.card.pin'] }).err;
    expect(json.message).toBe(`got ${R}!`);
    expect(json.stack).toContain(`Error: got ${R}!\n    at `);
  });

  test('loses it in the copies of the message that a validator keeps', () => {
    const fields = { token: S, errors: [`bad ${S}`], details: [{ message: `bad ${S}` }] };
    expect(logged(failure('2 errors', fields))).toMatchObject({
      errors: [`bad ${R}`],
      details: [{ message: `bad ${R}` }],
    });
  });

  test("keeps a validator's complaint about a secret field", () => {
    const error = failure('Bad input: Too short', { fields: { password: ['Too short'] } });
    expect(logged(error)).toMatchObject({
      message: 'Bad input: Too short',
      fields: { password: R },
    });
  });

  test('loses one that is longer than what is searched', () => {
    const token = S.repeat(10_000);
    expect(textOf(failure(`got ${token}`, { token }), forLogging())).not.toContain(S);
  });

  test('cannot blank anything else', () => {
    const err = failure('no /admin for ada', { token: '/admin', password: 'ada', path: '/admin' });
    expect(logged({ err, message: 'GET /admin', token: '/admin' })).toMatchObject({
      err: { message: `no ${R} for ada`, path: '/admin' },
      message: 'GET /admin',
    });
  });

  test('loses it when a limit leaves the field out', () => {
    const text = textOf(failure(`got ${S}`, { a: 1, password: S }), forLogging({ maxItems: 3 }));
    expect(text).toContain(`got ${R}`);
    expect(text).not.toContain(S);
  });
});

test('a censor that throws leaves nothing of its message', () => {
  const censor = (value) => thrower(`cannot mask ${value}`)();
  expect(logged({ token: S, pin: S }, { censor, redact: ['pin'] })).toEqual({ token: R, pin: R });
});

test('redact reads lists and backticks as people write them', () => {
  const value = { dob: 1, iban: 2, zip: 3, a: { 'x-y': 4, 'b,c': 5 }, c: 6 };
  expect(logged(value, { redact: ['dob, iban', ' zip', 'a[`x-y`]', 'a["b,c"]'] })).toEqual({
    dob: R,
    iban: R,
    zip: R,
    a: { 'x-y': R, 'b,c': R },
    c: 6,
  });
});

test('no part of a secret appears, in any form, at any depth and under any limit', () => {
  const planted = fc.oneof(
    fc.constantFrom(...SECRET_NAMES).map((name) => ({ [name]: S })),
    fc.constantFrom(...structuresWith(S)),
    fc
      .constantFrom(...TEXTS.map(asTyped))
      .chain((text) =>
        fc.constantFrom(text, new Error(text), { toJSON: thrower(text) }, { toJSON: () => text }),
      ),
    fc.constant(Object.assign(new Error(`got ${S}`), { token: S })),
  );
  const wrappers = fc.array(fc.constantFrom(...Object.values(CONTAINERS)), { maxLength: 6 });
  check(
    fc.property(planted, wrappers, loggingOptions, (core, around, options) => {
      const value = around.reduce((inner, [make, add]) => {
        const node = make();
        add(node, 'x', inner);
        return node;
      }, core);
      expect(textOf([value], forLogging(options))).not.toContain(S.slice(0, 4));
    }),
    3000,
  );
});

test('a plural is redacted like its singular, also before a suffix', () => {
  const names = `backupCodes recovery_codes pepper userpw BINDPW userotp passphrases jwts otps
    passwordsHash apiKeysJson STRIPE_KEYS refreshTokens secrets2`.split(/\s+/);
  expect(names.filter((name) => logged({ [name]: S })[name] !== R)).toEqual([]);
  const kept = { tokens: ['a'], max_tokens: 4096, cacheKeys: ['a'], bootp: 'on', stepW: 'a' };
  expect(logged(kept)).toEqual(kept);
});

describe('a validation result under a secret name', () => {
  const finding = { code: 'too_short', message: 'Must be at least 10' };
  const inError = (password) =>
    logged(Object.assign(new Error('too_short'), { fields: { password } }));

  test('keeps its code and its message inside an error, and nothing else', () => {
    expect(inError(finding)).toMatchObject({ message: 'too_short', fields: { password: finding } });
    expect(inError([{ ...finding, got: S, message: `${S} is short` }]).fields.password).toEqual([
      { code: 'too_short', message: `${R} is short`, got: R },
    ]);
  });

  test('is redacted elsewhere, and so is what only resembles one', () => {
    expect(logged({ password: finding })).toEqual({ password: R });
    for (const other of [
      { code: '123456', message: 'sent' },
      { ...finding, toJSON: () => S },
      [finding, S],
    ]) {
      expect(inError(other).fields).toEqual({ password: R });
    }
  });
});
