// The search's budget. These tests count what is written, and leave its time to the benchmark.
import { createNormalizer, createStringify, forLogging } from '../../../lib/index.js';
import { times } from '../../support/values.js';

const S = 'tq7Zr4mWx9Lp';
const toLine = createStringify(forLogging());
const unlimited = createStringify(forLogging({ maxBytes: Infinity }));
const fieldsOf = (count, make) => Object.fromEntries(times(count, make));
const slowText = (length) => `%25253D${`a=1,token=${S} `.repeat(length / 23)}`;

test('what the budget cannot pay for is cut with a marker, and never written unsearched', () => {
  const clean = createNormalizer(forLogging({ maxItems: 1000 }));
  const body = fieldsOf(100, (row) => [row, fieldsOf(100, (id) => [`f${id}`, slowText(250)])]);
  const { last, plain, ...rest } = clean({ ...body, last: `token=${S}`, plain: 'still here' });
  expect(JSON.stringify(rest)).not.toContain(S);
  expect([last, plain]).toEqual(['...[18 more characters]', 'still here']);
});

test.each([
  ['fields', fieldsOf(60, (index) => [`f${index}`, slowText(16_000)])],
  ['one key', { [slowText(1e6)]: 1 }],
  ['many keys', fieldsOf(60, (index) => [slowText(16_000) + index, 1])],
  [
    'messages that quote secrets',
    {
      value: 1,
      password: [S, ...times(199, (index) => 'a'.repeat(6 + index))],
      ...fieldsOf(60, (index) => [`f${index}Message`, `${S} %25253D${'a'.repeat(15_000)}`]),
    },
  ],
])('a slow body of %s is cut, and the fields after it stay', (_name, body) => {
  const line = toLine({ body, url: `/a?token=${S}`, msg: 'done' });
  expect(line).not.toContain(S);
  expect(line).toMatch(/ more (?:characters|keys)]/);
  expect(JSON.parse(line)).toMatchObject({ url: '/a?token=[Redacted]', msg: 'done' });
});

test('an ordinary large line is searched whole', () => {
  const record = (id) => ({ id, url: `https://a.test/?next=%2Fhome%3Fa%3D${id}`, token: S + id });
  const texts = fieldsOf(12, (index) => [`body${index}`, JSON.stringify(times(150, record))]);
  for (const value of [texts, times(9, () => times(200, (id) => JSON.stringify(record(id))))]) {
    const line = toLine(value);
    expect(line).toBe(unlimited(value));
    expect(line.split('[Redacted]')).toHaveLength(1801);
  }
});

test('a long key is searched whole, and not cut to maxStringLength', () => {
  const start = 'a '.repeat(10_000);
  const [key] = Object.keys(JSON.parse(toLine({ [`${start}token=${S}`]: 1 })));
  expect(key).toBe(`${start}token=[Redacted]`);
});

describe('after a body that has used up the budget', () => {
  const body = times(10, () => times(200, () => 'pwd=&'.repeat(50)));
  const logged = (message, fields) =>
    createNormalizer(forLogging({ maxBytes: 250_000 }))({
      body,
      err: Object.assign(new Error(message), fields),
    });

  test.each([
    ['in a URL', { url: `postgres://app:${S}@db/x` }],
    ['in a long text', { note: `${'a '.repeat(500)}token=${S}` }],
    ['beside its name', { header: { name: 'password', value: S } }],
    ['after many fields', { ...fieldsOf(100, (id) => [`f${id}`, id]), inner: { password: S } }],
  ])('a message does not show a secret that is %s', (_where, fields) =>
    expect(JSON.stringify(logged(`login failed for ${S}`, fields))).not.toContain(S),
  );

  test('the message of an error that needs no search stays', () =>
    expect(logged('declined', { code: 'E_DECLINED' }).err.message).toBe('declined'));
});

test.each([
  ['its own signature', (id) => `X-Amz-Credential=A%2Feu%2Fs3&X-Amz-Signature=${S}${id}`],
  [
    'one signature',
    () => `X-Amz-Algorithm=AWS4-HMAC-SHA256&X-Amz-Expires=3600&X-Amz-Signature=${S.repeat(3)}`,
  ],
  ['one token', () => `token=${S}`],
])('errors with thousands of URLs that each have %s cost no other field', (_name, queryOf) => {
  const failure = () =>
    Object.assign(new Error('upload failed'), {
      urls: times(2000, (id) => `https://a.test/${id}?${queryOf(id)}`),
    });
  const value = { errors: times(8, failure), next: '/a?page=2&token=', msg: 'a basic retry' };
  expect(toLine(value)).toBe(unlimited(value));
});

test('an error with megabytes of ordinary text keeps its message', () => {
  const docs = times(2000, (id) => `${id} ${'a sunny day. '.repeat(600)}`);
  expect(toLine(Object.assign(new Error('import failed'), { docs }))).toContain('"import failed"');
});
