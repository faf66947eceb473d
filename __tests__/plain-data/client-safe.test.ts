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
        expect(sent(error)).toEqual(jsonOf(error, { errorStack: false }));
      },
    ),
  ));

test.each([
  'must match /^(?=.*\\d)\\w+$/',
  'must match pattern "^https://(?:www\\.)?a\\.test/\\w+\\?id=\\d+$"',
  'must match /^https?:\\/\\/.+@.+$/',
  'must match /^\\d+(?:\\.\\d+)?$/ or /colou?r/',
  '"a/b?c" is not allowed',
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
  ['/back#access_token=S3CR3T', '/back'],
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
