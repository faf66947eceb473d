import { replacerFor } from '../../lib/index.js';
import { jsonOf, textOf } from '../support/forms.js';
import { deepFreeze, forKey, thrower, withGetter } from '../support/values.js';

const R = '[Redacted]';
const hide = (value, ...redact) => jsonOf(deepFreeze(value), { redact, errorStack: false });

test('a name matches at any depth, without case, - or _', () => {
  expect(hide({ API_KEY: 1, a: [{ 'api-key': 1, apiKeys: 2 }] }, 'apiKey')).toEqual({
    API_KEY: R,
    a: [{ 'api-key': R, apiKeys: 2 }],
  });
});

test.each([/^pin/, /^pin/g, /pin/y, /^pin/gy])('%p tests every key', (pattern) => {
  expect(hide({ pin1: 1, pin2: 2, pin3: 3, a: 4 }, Object.freeze(pattern))).toEqual({
    pin1: R,
    pin2: R,
    pin3: R,
    a: 4,
  });
});

test.each([
  [
    'req.headers.cookie',
    { req: { headers: { cookie: R, a: 1 } }, b: { req: { headers: { cookie: 1 } } } },
  ],
  ['users[*].pin', { users: [{ pin: R }, { pin: R, a: 1 }], pin: 1 }],
  ['users[1]', { users: [1, R, 1] }],
  ['a["x-y"]', { a: { 'x-y': R, xy: 1 } }],
  ["['a.b'].c", { 'a.b': { c: R }, a: { b: { c: 1 } } }],
  ['*.token', { a: { token: R, b: { token: 1 } }, token: 1 }],
  ['a.*', { a: { x: R, y: R }, b: 1 }],
  ['*', { a: R, b: R }],
  ['db.password', { db: { password: R }, deep: { 'db.password': R } }],
])('the path %s', (path, expected) => {
  const input = JSON.parse(JSON.stringify(expected).replaceAll(R, 'secret'));
  expect(hide(input, path)).toEqual(expected);
});

test.each(['pin', /pin/, 'a.pin'])('%p reaches into every kind of container', (rule) => {
  expect(hide({ a: new Map([['pin', 1]]) }, rule)).toEqual({ a: { pin: R } });
  expect(
    hide(
      {
        a: new Map([
          ['pin', 1],
          [{}, 2],
        ]),
      },
      rule,
    ),
  ).toEqual({
    a: [
      ['pin', R],
      [{}, 2],
    ],
  });
  expect(hide({ a: Object.assign(new Error('x'), { pin: 1 }) }, rule).a.pin).toBe(R);
  expect(hide({ a: { toJSON: () => ({ pin: 1 }) } }, rule)).toEqual({ a: { pin: R } });
  expect(
    jsonOf({ a: 0 }, { redact: [rule], replacers: [forKey('a', () => ({ pin: 1 }))] }),
  ).toEqual({ a: { pin: R } });
});

test("it reaches an error's standard fields and causes", () => {
  const failure = new Error('x', { cause: new Error('y', { cause: { pin: 1 } }) });
  expect(hide(failure, 'pin', 'cause.message').cause).toEqual({
    name: 'Error',
    message: R,
    cause: { pin: R },
  });
});

test('a hidden value is not read, and not offered to replacers', () => {
  const read = jest.fn();
  const hidden = withGetter({ toJSON: read }, 'child', read);
  const value = {
    a: hidden,
    e: Object.assign(new Error('x'), { a: hidden }),
    m: new Map([['a', hidden]]),
  };
  textOf(value, {
    redact: ['a'],
    replacers: [{ canHandle: (key) => key === 'a' && read(), replace: read }],
  });
  expect(read).not.toHaveBeenCalled();
});

describe('censor', () => {
  const censored = (censor, options?) =>
    textOf({ a: { pin: '1234' }, list: [1] }, { redact: ['pin', 'list[0]'], censor, ...options });

  test('may be any string', () => expect(censored('')).toBe('{"a":{"pin":""},"list":[""]}'));

  test('gets the value and its place', () => {
    expect(censored((value, { path }) => `${path}=${String(value).slice(-1)}`)).toBe(
      '{"a":{"pin":"a,pin=4"},"list":["list,0=1"]}',
    );
  });

  test('drops the key with undefined', () =>
    expect(censored(() => undefined)).toBe('{"a":{},"list":[null]}'));

  test('has its result written properly', () => {
    expect(censored(() => new Set([1n]), { replacers: [replacerFor(Set, () => 'no')] })).toBe(
      '{"a":{"pin":["1"]},"list":[["1"]]}',
    );
  });

  test('leaves no secret when it throws under safe', () => {
    expect(censored(thrower('no'), { safe: true })).toBe(
      '{"a":{"pin":"[Unreadable: no]"},"list":["[Unreadable: no]"]}',
    );
  });
});
