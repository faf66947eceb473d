import { createNormalizer, createReplacerFunction, createStringify } from '../../lib/index.js';
import { jsonOf } from '../support/forms.js';
import { forKey, revokedProxy, thrower, withGetter } from '../support/values.js';

const fails = thrower('no');
const safely = (value, options?) => jsonOf(value, { safe: true, errorStack: false, ...options });

test.each([
  ['toJSON', { toJSON: fails }],
  ['a toJSON getter', withGetter({}, 'toJSON', fails)],
  ['a get trap', new Proxy({}, { get: fails })],
  ['an ownKeys trap', new Proxy({}, { ownKeys: fails })],
  ['an iterator', Object.assign(new Map([[1, 1]]), { [Symbol.iterator]: fails })],
  ['valueOf', Object.assign(Object(1), { valueOf: fails })],
])('a throw in %s stays in its slot', (_what, bad) => {
  expect(safely({ a: 1, bad, list: [bad, 2] })).toEqual({
    a: 1,
    bad: '[Unreadable: no]',
    list: ['[Unreadable: no]', 2],
  });
});

test('so does a throw in a custom replacer', () => {
  const replacers = [
    forKey('a', fails),
    { canHandle: (key) => key === 'b' && fails(), replace() {} },
  ];
  expect(safely({ a: 1, b: 2, c: 3 }, { replacers })).toEqual({
    a: '[Unreadable: no]',
    b: '[Unreadable: no]',
    c: 3,
  });
});

test.each(['name', 'message', 'cause', 'own'])(
  "an error's other fields survive a throwing %s",
  (field) => {
    const failure = withGetter(Object.assign(new Error('x'), { code: 1 }), field, fails);
    expect(safely(failure)).toEqual({
      name: 'Error',
      message: 'x',
      code: 1,
      [field]: '[Unreadable: no]',
    });
  },
);

test.each([
  ['text', 'text'],
  [undefined, 'undefined'],
  [Symbol('s'), 'Symbol(s)'],
  [Object.create(null), 'unknown error'],
  [withGetter({}, 'message', fails), 'unknown error'],
])('anything may be thrown (%#)', (thrown, message) => {
  expect(
    safely(
      withGetter({}, 'a', () => {
        throw thrown;
      }),
    ),
  ).toEqual({ a: `[Unreadable: ${message}]` });
});

test('what the options would throw for becomes a marker too', () => {
  expect(safely([1n], { useBigIntReplacer: false })[0]).toMatch(/^\[Unreadable: .*BigInt/);
});

test("the root's own toJSON is beyond the replacer form only", () => {
  for (const root of [{ toJSON: fails }, revokedProxy()]) {
    expect(createStringify({ safe: true })(root)).toMatch(/^"\[Unreadable: /);
    expect(createNormalizer({ safe: true })(root)).toMatch(/^\[Unreadable: /);
    expect(() => JSON.stringify(root, createReplacerFunction({ safe: true }))).toThrow();
  }
});
