// What the tests of the loggers share, under Jest and under Node's own runner.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import axios from 'axios';

export const S = 'tq7Zr4mWx9Lp';
export const R = '[Redacted]';
export const BODY = 'only-in-the-request-body';

export const data = () => ({ password: S, tags: new Set(['gift']) });
export const DATA = { password: R, tags: ['gift'] };

/** A stream that keeps what is written to it, and fails the test on a secret. */
export function createSink() {
  const written = [];
  return {
    written,
    write: (line) => written.push(line),
    get lines() {
      for (const line of written) assertClean(line);
      return written.map((line) => JSON.parse(line));
    },
  };
}

export function assertClean(text) {
  for (const hidden of [S, BODY]) assert.ok(!text.includes(hidden), text);
}

/** Asserts that `actual` has all that `expected` has. A RegExp tests a string. */
export function assertHas(actual, expected, whole = actual) {
  const message = `Expected ${JSON.stringify(expected) ?? 'nothing'} in ${JSON.stringify(whole)}`;
  if (expected instanceof RegExp) return assert.match(actual, expected);
  if (typeof expected !== 'object' || expected === null)
    return assert.equal(actual, expected, message);
  assert.equal(typeof actual, 'object', message);
  for (const [key, value] of Object.entries(expected)) assertHas(actual[key], value, whole);
}

export async function axiosFailure() {
  const refuse = (request, response) =>
    request.resume().on('end', () => {
      response.writeHead(403, { 'content-type': 'application/json', connection: 'close' });
      response.end('{"reason":"quota"}');
    });
  const server = createServer(refuse).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/orders`;
  return axios
    .post(url, { note: BODY }, { headers: { 'x-tenant': S }, proxy: false })
    .catch((error) => error)
    .finally(() => server.close());
}

export const AXIOS_SUMMARY = {
  request: { method: 'POST', url: /\/orders$/ },
  response: { status: 403, data: { reason: 'quota' } },
  config: undefined,
};

/** An error whose message quotes one of its hidden fields. */
export const quoting = () =>
  Object.assign(new TypeError(`rejected ${S}`), { token: S, code: 'E1' });

export const throwingAt = (key, target = {}) =>
  Object.defineProperty(target, key, {
    enumerable: true,
    get() {
      throw new Error('not loaded');
    },
  });

export const manyKeys = (value) =>
  Object.fromEntries(Array.from({ length: 300 }, (_, index) => [index, value]));
