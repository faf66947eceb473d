import { fillDefaults, forLogging } from '../../lib/index.js';
import { jsonOf, textOf } from '../support/forms.js';
import { deepFreeze, thrower, tie, withGetter } from '../support/values.js';

const fill = (record, defaults, options?) =>
  jsonOf(deepFreeze(record), { replacers: [fillDefaults(deepFreeze(defaults), options)] });

test.each([[undefined], [null], [''], [[]], [{}]])('%p takes its default', (a) =>
  expect(fill({ a }, { a: 'd', b: 'd' })).toEqual({ a: 'd', b: 'd' }),
);

test.each([[0], [false], [' '], [new Date(0)], [new Map([['k', 1]])], [[0]], [{ k: 1 }]])(
  '%p stays',
  (a) => expect(fill({ a }, { a: 'd' })).toEqual(jsonOf({ a })),
);

test('plain objects merge deeply, and only the root is filled', () => {
  expect(
    fill({ app: { name: '', pid: 1 }, other: { k: 1 } }, { app: { name: 'api', env: 'prod' } }),
  ).toEqual({ app: { name: 'api', env: 'prod', pid: 1 }, other: { k: 1 } });
  expect(fill([{}], { a: 1 })).toEqual([{}]);
});

test('later defaults win', () => {
  expect(
    fill({}, [
      { a: 1, b: { c: 1, d: 1 } },
      { a: 2, b: { d: 2 } },
    ]),
  ).toEqual({ a: 2, b: { c: 1, d: 2 } });
});

test('mergeArrays puts defaults first, without repeats', () => {
  expect(fill({ tags: ['b', 'c'] }, { tags: ['a', 'b'] })).toEqual({ tags: ['b', 'c'] });
  expect(fill({ tags: ['b', 'c'] }, { tags: ['a', 'b'] }, { mergeArrays: true })).toEqual({
    tags: ['a', 'b', 'c'],
  });
});

test('isDefaultableValue has the last word', () => {
  const isDefaultableValue = ({ key, value, defaultableValue }) =>
    key !== 'keep' && (defaultableValue || value === 0);
  expect(
    fill({ keep: '', zero: 0, empty: '' }, { keep: 1, zero: 1, empty: 1 }, { isDefaultableValue }),
  ).toEqual({ keep: '', zero: 1, empty: 1 });
});

test('__proto__ is a key like any other', () => {
  const replacers = [fillDefaults(JSON.parse('{"__proto__":{"a":1}}'))];
  expect(textOf(JSON.parse('{"__proto__":{"b":2}}'), { replacers })).toBe(
    '{"__proto__":{"a":1,"b":2}}',
  );
  expect({}).not.toHaveProperty('a');
});

test('cycles, redaction and safe apply as without it', () => {
  const record = tie(
    withGetter(withGetter({}, 'env', thrower('no')), 'other', thrower('no')),
    (self) => (self.self = self),
  );
  expect(
    jsonOf(record, forLogging({ replacers: [fillDefaults({ env: 'prod', token: 'x' })] })),
  ).toEqual({
    env: '[Unreadable: no]',
    token: '[Redacted]',
    other: '[Unreadable: no]',
    self: '[Circular]',
  });
});

test('bad arguments are named', () => {
  expect(() => fillDefaults([{}, 1])).toThrow('defaults[1] takes a plain object; got 1');
  expect(() => fillDefaults({}, { mergeArray: true })).toThrow('did you mean "mergeArrays"?');
});

test('a loop through a merged object is marked where it closes', () => {
  const record = { app: { pin: 1234, db: {} } };
  Object.assign(record.app, { root: record, self: record.app });
  record.app.db.up = record.app;
  const replacers = [fillDefaults({ app: { env: 'prod', db: { port: 1 } } })];
  expect(jsonOf(record, { replacers, redact: ['app.pin'] }).app).toEqual({
    env: 'prod',
    pin: '[Redacted]',
    db: { port: 1, up: '[Circular]' },
    root: '[Circular]',
    self: '[Circular]',
  });
});
