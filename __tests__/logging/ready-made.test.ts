import { Agent } from 'node:http';
import { Socket } from 'node:net';
import { PassThrough } from 'node:stream';
import { runInNewContext } from 'node:vm';
import {
  binaryReplacer,
  credentialReplacer,
  httpReplacer,
  labelReplacer,
} from '../../lib/index.js';
import { jsonOf } from '../support/forms.js';

const through = (replacer, value) => jsonOf({ value }, { replacers: [replacer] }).value;

test.each([
  ['[Buffer: 3 bytes]', Buffer.from('abc')],
  ['[Uint16Array: 4 bytes]', new Uint16Array(new ArrayBuffer(100), 2, 2)],
  ['[DataView: 1 bytes]', new DataView(new ArrayBuffer(100), 0, 1)],
  ['[ArrayBuffer: 8 bytes]', new ArrayBuffer(8)],
  ['[SharedArrayBuffer: 8 bytes]', new SharedArrayBuffer(8)],
  ['[Blob: 2 bytes]', new Blob(['ab'])],
  ['[Float32Array: 4 bytes]', runInNewContext('new Float32Array(1)')],
])('binaryReplacer gives %s', (label, value) => expect(through(binaryReplacer, value)).toBe(label));

test.each([
  ['/a+/g', /a+/g],
  ['/b/', runInNewContext('/b/')],
  ['NaN', NaN],
  ['-Infinity', -Infinity],
  ['Symbol(id)', Symbol('id')],
  ['[Function: named]', function named() {}],
  ['[Function: anonymous]', () => {}],
  ['[Promise]', Promise.resolve()],
  ['[WeakMap]', new WeakMap()],
  ['[Map Iterator]', new Map().keys()],
  ['[Socket]', new Socket()],
  ['[PassThrough]', new PassThrough()],
  ['[ReadableStream]', new ReadableStream()],
  ['[Agent]', new Agent()],
  ['[FormData]', new FormData()],
  ['[AbortSignal]', new AbortController().signal],
])('labelReplacer gives %s', (label, value) => expect(through(labelReplacer, value)).toBe(label));

test('labelReplacer leaves an empty instance to any other replacer, and one that loses nothing', () => {
  const value = [
    new Headers({ a: 'b' }),
    new ArrayBuffer(1),
    new (class Empty {})(),
    new Uint8Array(0),
  ];
  const replacers = [labelReplacer, { ...labelReplacer }, httpReplacer, binaryReplacer];
  expect(jsonOf(value, { replacers })).toEqual([
    { a: 'b' },
    '[ArrayBuffer: 1 bytes]',
    {},
    '[Uint8Array: 0 bytes]',
  ]);
});

describe('httpReplacer', () => {
  test('groups repeated keys', () => {
    expect(
      JSON.stringify(through(httpReplacer, new URLSearchParams('a=1&b=2&a=3&__proto__=4'))),
    ).toBe('{"a":["1","3"],"b":"2","__proto__":"4"}');
    const headers = new Headers([
      ['Set-Cookie', 'a'],
      ['Set-Cookie', 'b'],
      ['Accept', '*'],
    ]);
    expect(through(httpReplacer, headers)).toEqual({ accept: '*', 'set-cookie': ['a', 'b'] });
  });

  test('sums up a Request and a Response without reading a body', () => {
    const headers = { 'content-type': 'text/plain' };
    const request = new Request('https://shop.test/a', { method: 'PUT', body: 'x', headers });
    const response = new Response('x', { status: 201, headers });
    expect(through(httpReplacer, [request, response])).toEqual([
      { method: 'PUT', url: 'https://shop.test/a', headers },
      { status: 201, headers },
    ]);
    expect([request.bodyUsed, response.bodyUsed]).toEqual([false, false]);
  });
});

test('they leave data that only resembles their types', () => {
  const value = {
    method: 'GET',
    url: '/',
    headers: {},
    rawHeaders: [],
    pipe: 1,
    byteLength: 1,
    isAxiosError: true,
    n: 1.5,
  };
  for (const replacer of [httpReplacer, binaryReplacer, labelReplacer, credentialReplacer]) {
    expect(through(replacer, Object.assign(Object.create(null), value))).toEqual(value);
  }
});

describe('credentialReplacer', () => {
  // The secret is in angle brackets.
  test.each([
    'postgres://app:<hunter2>@db.test:5432/main',
    'redis://:<hunter2>@cache.test',
    'mongodb+srv://app:<p@ss:w0rd>@a.test/x and amqp://b:<pa/ss>@c.test',
    'sent Authorization: Bearer <eyJhbGciOi.eyJzdWIiOi.c2ln-_x>.',
    'bearer <abc123>',
    'Bearer <secret>',
    'Basic <YXBwOmh1bnRlcjI=>',
    'Basic <YTpi>',
    '/cb?code=1&access_token=<abc>&state=2#id_token=<def>',
    'https://a.test/?X-Amz-Signature=<abc>&apiKey=<def>',
    'user[password]=<abc>&user[name]=x',
  ])('hides the secret in %s', (text) => {
    expect(through(credentialReplacer, text.replace(/[<>]/g, ''))).toBe(
      text.replace(/<.*?>/g, '[Redacted]'),
    );
  });

  test.each([
    'Basic plan',
    'Basic Authentication failed',
    'the basic idea',
    'Basic 2024 pricing',
    'the bearer of bad news',
    'Bearer token missing',
    'Bearer realm="api"',
    'https://a.test:8080/users/@me',
    'https://a.test:8080?mail=a@b.test',
    'ssh://git@a.test/x',
    'mail a@b.test at https://a.test',
    '/list?tokenCount=3&page=2',
  ])('leaves %s', (text) => expect(through(credentialReplacer, text)).toBe(text));

  test('takes a URL', () => {
    expect(through(credentialReplacer, new URL('https://a:b@c.test/?token=d'))).toBe(
      'https://a:[Redacted]@c.test/?token=[Redacted]',
    );
  });
});
