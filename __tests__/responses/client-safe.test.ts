import fc from 'fast-check';
import { clientSafeReplacer, nextServerSideSerialize } from '../../lib/index.js';
import { check } from '../support/arbitraries.js';
import { jsonOf, textOf } from '../support/forms.js';
import { requestLikeRecord } from '../support/request-like.js';
import { thrower, withGetter } from '../support/values.js';

const OPTIONS = { replacers: [clientSafeReplacer], onCircular: 'throw', errorStack: false };
const failure = (fields, message = 'failed') => Object.assign(new Error(message), fields);
const sent = (value) => jsonOf(value, OPTIONS);

class Model {}
const asInstances = (data) =>
  JSON.parse(JSON.stringify(data), (_key, value) =>
    value && Object.getPrototypeOf(value)?.constructor?.name === 'Object'
      ? Object.assign(new Model(), value)
      : value,
  );

test('JSON data, and instances that hold only such data, come out as native writes them', () =>
  check(
    fc.property(requestLikeRecord, (data) => {
      const native = JSON.stringify(data);
      for (const value of [data, asInstances(data)]) {
        expect(textOf(value, OPTIONS)).toBe(native);
        expect(JSON.stringify(nextServerSideSerialize(value))).toBe(native);
      }
    }),
  ));

test("the input that an error quotes never changes the error's shape", () =>
  check(
    fc.property(
      requestLikeRecord,
      fc.constantFrom('input', 'value', 'data', 'details', 'body', 'payload', 'params', 'context'),
      (input, key) => {
        const error = failure({ field: 'url', [key]: input, issues: [{ input }] });
        const withoutCredentials = (data) =>
          JSON.stringify(data, (name, value) =>
            name === 'authorization' && value !== null ? 0 : value,
          );
        expect(withoutCredentials(sent(error))).toBe(
          withoutCredentials(jsonOf(error, { errorStack: false })),
        );
      },
    ),
  ));

test.each([
  'must match /^(?=.*\\d)\\w+$/',
  'must match pattern "^https://(?:www\\.)?a\\.test/\\w+\\?id=\\d+$"',
  'must match /^https?:\\/\\/.+@.+$/',
  'must match /^\\d+(?:\\.\\d+)?$/ or /colou?r/',
  '"a/b?c" is not allowed',
  '{"pattern":"/^(?=.*[A-Z]).{8,}$/","docs":"https://d.test/x"}',
  '{"pattern":"^https?://[^@]+$","value":"https://x.test","email":"a@b.test"}',
  'bad {"id":"^[a-z]+$","url":"(https?://)?x/(a|b)?c=d"}',
  'to https://a.test/r,https://b.test:8080,me@x.test',
  'must match pattern "^[^"\',]+/[a-z]?x=1"',
  'must match /^10.0.0.1\\/a?b=c/',
  'either a/b=c or 1/2?',
])('the message %s stays', (message) => expect(sent(failure({}, message)).message).toBe(message));

test.each([
  ['https://a.test/b?S3CR3T', 'https://a.test/b'],
  ['GET /pay?key=S3CR3T failed', 'GET /pay failed'],
  ['a.test/b?c&d[e]=S3CR3T', 'a.test/b'],
  ['(amqp://app:S3CR3T@mq.test)', '(amqp://mq.test)'],
  ['//app:S3CR3T@mq.test/', '//mq.test/'],
  ['/a?page+size=1&key=S3CR3T', '/a'],
  ['a.test/b?filter:c=1&key=S3CR3T', 'a.test/b'],
  ['//S3CR3T@a.test/b', '//a.test/b'],
  ['GET /x?ids["a","b"]=1&token=S3CR3T', 'GET /x'],
  ['{"like":"^a/b?c","url":"/x?token=S3CR3T","n":1}', '{"like":"^a/b?c","url":"/x","n":1}'],
  [
    `{"re":"^a","url":"https://h.test/x?q=O'Brien&b=\\"q\\"&key=S3CR3T","n":1}`,
    '{"re":"^a","url":"https://h.test/x","n":1}',
  ],
  ['/back#access_token=S3CR3T', '/back'],
  [
    '{"range":"^1.0.0","url":"https://u:S3CR3T@h.test/x?token=S3CR3T"}',
    '{"range":"^1.0.0","url":"https://h.test/x"}',
  ],
  ['{"like":"^a","url":"https://u:S3CR3T@h.test/x"}', '{"like":"^a","url":"https://h.test/x"}'],
  ['tea@^1.0.0,https://u:S3CR3T@h.test', 'tea@^1.0.0,https://h.test'],
  ['["https://u:S3CR3T@a.test","https://u:S3CR3T@b.test"]', '["https://a.test","https://b.test"]'],
])('the URL in %s loses its credentials', (message, clean) =>
  expect(sent(failure({}, message)).message).toBe(clean),
);

test.each([
  [{ requestUrl: '/a' }, { requestUrl: '/a?key=S3CR3T' }],
  [{ requestBodySize: 5 }, { requestBody: 'S3CR3T' }],
  [{ missingHeaders: ['email', 'token'] }, { responseHeaders: { 'set-cookie': 'S3CR3T' } }],
  [{ headers: ['token', 'amount'] }, { headers: ['Set-Cookie', 'S3CR3T'] }],
  [
    { url: 'https://a.test/', body: 'a' },
    { url: 'https://a.test/', method: 'PUT', body: 'S3CR3T' },
  ],
  [{ options: { retries: 2 } }, { options: { headers: { authorization: 'S3CR3T' } } }],
  [{ missingHeaders: ['authorization'] }, { sentHeaders: { authorization: 'S3CR3T' } }],
  [{ headers: [['date', 'a']] }, { headers: [['x-api-key', 'S3CR3T']] }],
  [{ headers: ['Host'] }, { rawHeaders: ['Host', 'a.test', 'Cookie', 'S3CR3T'] }],
  [{ requestOptions: { retries: 2 } }, { requestOptions: { headers: { cookie: 'S3CR3T' } } }],
  [
    { upstream: { status: 403 } },
    { upstream: { status: 403, headers: { 'set-cookie': 'S3CR3T' } } },
  ],
  [
    { payload: { jsonrpc: '2.0' } },
    { shortMessage: 'no', payload: { jsonrpc: '2.0', params: ['S3CR3T'] } },
  ],
  [{ trace: [{ step: 'a' }] }, { trace: [{ method: 'GET', url: 'https://a.test/?k=S3CR3T' }] }],
  [{ meta: { request: { id: 1 } } }, { meta: { meta: { request: { body: 'S3CR3T' } } } }],
])('an error with %j keeps its fields, and one with %j does not', (harmless, carried) => {
  const own = { name: 'Error', message: 'failed', hint: 'Try again' };
  expect(sent(failure({ ...harmless, hint: own.hint }))).toEqual({ ...own, ...harmless });
  expect(sent(failure({ ...carried, hint: own.hint }))).toEqual({ ...own, hint: undefined });
});

test("a search's query is no statement", () => {
  const fields = {
    query: 'select shoes',
    params: { page: 2 },
    detail: 'Too (very) broad',
    value: 1,
  };
  expect(sent(failure(fields))).toMatchObject(fields);
});

test("axios's settings are reduced in a copy too, where their functions are gone", () => {
  const config = { method: 'get', url: '/a', headers: { a: 'S3CR3T' } };
  const copy = { ...config, transformRequest: [null], transformResponse: [null] };
  expect(sent({ copy, config })).toEqual({ copy: { method: 'GET', url: '/a' }, config });
});

test('an error whose message cannot be read keeps only its safe fields', () => {
  const error = withGetter(failure({ code: 'E1', hint: 'a' }), 'message', thrower('no'));
  expect(nextServerSideSerialize(error)).toEqual({ name: 'Error', code: 'E1' });
});

describe('headers that a program has copied', () => {
  const R = '[Redacted]';
  const NAMES = ['Authorization', 'proxy-authorization', 'cookie', 'Set-Cookie', 'X-API-KEY'];
  const headersWith = (value) => ({
    ...Object.fromEntries(NAMES.map((name) => [name, value])),
    accept: 'a',
  });

  test.each([
    [headersWith('S3CR3T'), headersWith(R)],
    [headersWith(['S3CR3T']), headersWith(R)],
    [new Map([['cookie', 'S3CR3T']]), { cookie: R }],
    [{ toJSON: () => ({ common: { cookie: 'S3CR3T' } }) }, { common: { cookie: R } }],
    [[['cookie', 'secret']], [['cookie', R]]],
    [
      ['Cookie', 'a=S3CR3T'],
      ['Cookie', R],
    ],
    [[{ name: 'cookie', value: 'S3CR3T' }], [{ name: 'cookie', value: R }]],
    [
      ['cookie', 'amount'],
      ['cookie', 'amount'],
    ],
  ])('lose their credentials anywhere inside an error: %j', (headers, clean) => {
    const around = (inner) => ({
      details: { calls: [{ a: { headers: inner } }], cookie: 'oat' },
      hint: 'Wait',
    });
    expect(sent(failure(around(headers)))).toMatchObject(around(clean));
  });

  test('are data outside an error, also around one', () => {
    const data = { headers: { ...headersWith('own'), error: failure({ cookie: 'oat' }) } };
    expect(sent(data)).toEqual(jsonOf(data, { errorStack: false }));
  });
});

test("a tracker's record of an error, with the request that the server received, stays", () => {
  const request = { method: 'GET', url: 'https://shop.test/a?page=2', headers: { accept: 'a' } };
  const record = { id: 'e1', message: 'no', stack: new Error('no').stack, request, owner: 'ada' };
  const job = {
    type: 'webhook',
    message: 'no',
    stack: record.stack,
    config: request,
    title: 'Nightly',
  };
  expect(sent([record, job])).toEqual([record, job]);
});

test("an error beside a database's, or around it, keeps its fields", () => {
  const cause = failure({ sql: 'select 1', params: [1] });
  const fields = { value: 1, results: [2], internal_query: 'a' };
  expect(sent(failure({ ...fields, cause }))).toEqual({
    name: 'Error',
    message: 'failed',
    ...fields,
    cause: { name: 'Error', message: 'failed' },
  });
});

test("a database's error is cleaned at each level of its errors, and a map of complaints stays", () => {
  const sql = 'select 1';
  const errors = [{ errors: [{ path: 'a', value: 'S3CR3T' }] }];
  expect(sent(failure({ sql, errors })).errors).toEqual([{ errors: [{ path: 'a' }] }]);
  expect(sent(failure({ sql, errors: { value: 'is required' } })).errors).toEqual({
    value: 'is required',
  });
});

test("the causes in a copy of a client's error are cleaned, also if they form a cycle", () => {
  const copyOf = (message) => ({ name: 'Error', message, stack: new Error(message).stack });
  const config = { method: 'get', url: '/a', headers: {} };
  const cause = {
    ...copyOf('no answer from https://a.test/?key=S3CR3T'),
    port: 443,
    host: 'a.test',
  };
  const copy = { ...copyOf('failed'), config, cause, errors: [cause] };
  const clean = {
    name: 'Error',
    message: 'no answer from https://a.test/',
    port: 443,
    host: 'a.test',
  };
  expect(sent(copy)).toMatchObject({ cause: clean, errors: [clean] });
  expect(textOf(copy, OPTIONS)).not.toContain('S3CR3T');
  cause.cause = copy;
  expect(sent(copy).cause.cause).toBe('[Circular]');
});
