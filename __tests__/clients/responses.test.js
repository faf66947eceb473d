// What a server sends to its clients: under the README's set-up for servers, and as Next.js props.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { after, afterEach, test } from 'node:test';
import axios from 'axios';
import { JsonRpcProvider } from 'ethers';
import { createClient as createContentful } from 'contentful-management';
import express from 'express';
import fc from 'fast-check';
import Fastify from 'fastify';
import { buildSchema, graphql as execute, GraphQLError } from 'graphql';
import { GraphQLClient } from 'graphql-request';
import createError from 'http-errors';
import needle from 'needle';
import nodeFetch from 'node-fetch';
import { serializeError } from 'serialize-error';
import * as library from 'smart-replacer';
import superagent from 'superagent';
import { Agent, interceptors, request as undiciRequest } from 'undici';
import { createPublicClient, http } from 'viem';
import wretch from 'wretch';
import { z } from 'zod';
import { examplesIn } from '../support/examples.js';
import { requestLikeRecord } from '../support/request-like.js';
import { DATABASE_ERRORS, MEMBERS } from './support/database-errors.js';
import { FAILURES as ALL_FAILURES, HTTP_FAILURES } from './support/failures.js';
import { assertClean, assertHas, BODY, S } from '../support/log-lines.js';
import { startPostgres } from './support/postgres.js';
import { createFolder } from './support/processes.js';
import { answering, closedPort, HOST, withHttp } from './support/servers.js';
import { VALIDATION_ERRORS } from './support/validation-errors.js';

const { nextServerSideSerialize, restoreJSON } = library;
const { isSerializableProps } = createRequire(import.meta.url)(
  'next/dist/lib/is-serializable-props',
);

afterEach(restoreJSON);
const postgres = await startPostgres();
after(postgres.stop);
await postgres.query(MEMBERS);

/** The README's own statement that turns the patch on. */
const SET_UP = examplesIn(join(import.meta.dirname, '../..'))
  .find(({ title, source }) => title.startsWith('README') && source.includes('monkeyPatchJSON'))
  .source.match(/^import [^]*?^createReplacerFunction\([^]*?\);$/m)[0];

/** Each test imports a new copy of the module, which patches again. */
const patch = (context) =>
  import(join(createFolder(context, { 'set-up.mjs': SET_UP }), 'set-up.mjs'));

const bodyFrom = (app) => withHttp(app, async (url) => (await fetch(url)).text());
const sent = (value) => bodyFrom(express().get('/', (_request, response) => response.json(value)));

function propsOf(data) {
  const props = nextServerSideSerialize(data);
  assert.ok(isSerializableProps('/page', 'getServerSideProps', props));
  return props;
}

const cookie = { 'set-cookie': `sid=${S}` };
const headers = { authorization: `Bearer ${S}` };
const post = { method: 'POST', headers, body: BODY };
const failureOf = (call) =>
  call().then(
    () => assert.fail('It did not fail'),
    (error) => error,
  );
const against = (handler, call) => () =>
  withHttp(handler, (url) => failureOf(async () => call(`${url}/pay?key=${S}`)));
const refused = (call) => against(answering(403, { reason: 'quota' }, cookie), call);
const offline = (call) => async () =>
  failureOf(async () => call(`http://ann:${S}@${HOST}:${await closedPort()}/pay?key=${S}`));
const page = (type) => answering(502, '<p>down</p>', { ...cookie, 'content-type': type });
const viem = (url) =>
  createPublicClient({ transport: http(url, { retryCount: 0 }) }).request({
    method: 'eth_call',
    params: [BODY],
  });
async function ethers(url) {
  const provider = new JsonRpcProvider(url, 1, { staticNetwork: true });
  await provider.send('eth_foo', [BODY]).finally(() => provider.destroy());
}
const graphql = against(answering(200, { errors: [{ message: 'no such user' }] }, cookie), (url) =>
  new GraphQLClient(url, { headers }).request('query ($note: String) { me }', { note: BODY }),
);
const rpcError = answering(
  200,
  { jsonrpc: '2.0', id: 1, error: { code: -1, message: 'no' } },
  cookie,
);

/** OpenAI's server repeats the key in its answer, and what the server answers is still sent. */
const isCovered = ({ name }) => !name.endsWith('a response') && name !== 'openai';

const FAILURES = {
  ...Object.fromEntries(HTTP_FAILURES.filter(isCovered).map(({ name, make }) => [name, make])),
  "axios's fetch adapter": refused((url) => axios.post(url, BODY, { headers, adapter: 'fetch' })),
  'fetch, with a login': offline((url) => fetch(url, post)),
  'fetch, with a password that breaks the URL': () =>
    failureOf(() => fetch(`http://ann:a/${S}@${HOST}:1/`)),
  'fetch, with a path alone': () => failureOf(() => fetch(`/pay?key=${S}`)),
  'node-fetch, without a server': offline((url) => nodeFetch(url, post)),
  'node-fetch, with a page for JSON': against(page('text/html'), async (url) =>
    (await nodeFetch(url, post)).json(),
  ),
  'graphql-request, with a query': graphql,
  'superagent, with a page': against(page('text/html'), (url) =>
    superagent.post(url).set(headers).send(BODY),
  ),
  'superagent, with a page for JSON': against(page('application/json'), (url) =>
    superagent.post(url).set(headers).send(BODY),
  ),
  undici: refused((url) =>
    undiciRequest(url, { ...post, dispatcher: new Agent().compose(interceptors.responseError()) }),
  ),
  needle: offline((url) => needle('post', url, BODY, { headers, use_proxy_from_env_var: false })),
  wretch: refused((url) => wretch(url).headers(headers).post(BODY).json()),
  'viem, refused': refused(viem),
  'viem, without a server': offline(viem),
  "viem, with the node's error": against(rpcError, viem),
  'contentful-management': () =>
    withHttp(answering(422, { message: 'Invalid', requestId: 'r1' }), (_url, port) =>
      failureOf(() =>
        createContentful(
          { accessToken: S, host: `${HOST}:${port}`, insecure: true, retryOnError: false },
          { type: 'plain' },
        ).entry.create(
          { spaceId: 's', environmentId: 'e', contentTypeId: 't' },
          { fields: { note: BODY } },
        ),
      ),
    ),
  'ethers, refused': refused(ethers),
  "ethers, with the node's error": against(rpcError, ethers),
};

for (const [name, make] of Object.entries(FAILURES)) {
  test(`no credential of ${name} reaches a client`, async (context) => {
    const error = await make();
    const data = {
      error,
      field: Object.assign(new Error('failed'), { upstream: error }),
      cause: new Error('failed', { cause: error }),
      all: new AggregateError([error], 'failed'),
      quoting: new Error(`failed: ${error.message}`, { cause: error }),
    };
    const props = JSON.stringify(propsOf(data));
    await patch(context);
    for (const text of [props, await sent(data)]) {
      assertClean(text);
      const json = JSON.parse(text);
      assert.equal(json.error.name, error.name);
      assert.equal(json.error.message.slice(0, 3), error.message.slice(0, 3));
      for (const each of [json.field.upstream, json.cause.cause, json.all.errors[0]])
        assert.deepEqual(each, json.error);
    }
  });
}

test('a message keeps its URL, and a GraphQL error the errors of its server', async () => {
  const [failed, query] = [await FAILURES['node-fetch, with a page for JSON'](), await graphql()];
  assertHas(
    propsOf({
      failed: new Error(`no answer from "http://ann:${S}@a.test/b?q=a ${S}": ${failed.name}`),
      query,
    }),
    {
      failed: { message: `no answer from "http://a.test/b": ${failed.name}` },
      query: {
        message: 'no such user',
        response: { status: 200, errors: [{ message: 'no such user' }] },
      },
    },
  );
});

test("a client's response, config and copy of an error are reduced too", async (context) => {
  const error = await FAILURES["axios's fetch adapter"]();
  const responses = await Promise.all(
    HTTP_FAILURES.filter(({ name }) =>
      /^(?:axios|got|superagent|gaxios), a response/.test(name),
    ).map(({ make }) => make()),
  );
  const data = { response: error.response, copy: error.toJSON(), config: error.config, responses };
  const props = JSON.stringify(propsOf(data));
  await patch(context);
  for (const text of [props, await sent(data)]) {
    assertClean(text);
    assertHas(JSON.parse(text), {
      response: { status: 403, data: { reason: 'quota' } },
      copy: { code: 'ERR_BAD_REQUEST', status: 403, stack: undefined },
      config: { method: 'POST', url: /\/pay$/ },
      responses: Array(4).fill({ response: { status: 200 } }),
    });
  }
});

test("a program's own errors and data stay as they are", async (context) => {
  const fields = {
    orderId: 7,
    headers: ['date', 'amount'],
    details: { lines: ['tea'] },
    config: { retries: 2 },
    help: 'https://a.test/?topic=pay',
  };
  const record = {
    token: 'abc',
    link: 'https://a.test/?page=2',
    status: 200,
    data: 1,
    headers: { date: 'today' },
  };
  const upstream = (await FAILURES["axios's fetch adapter"]()).response;
  const data = {
    record,
    error: Object.assign(new Error('Is it 1/2? Ask @ann', { cause: await graphql() }), fields, {
      upstream,
    }),
    missing: createError(404),
    busy: createError(429, { headers: { 'Retry-After': '5' } }),
  };
  const props = propsOf(data);
  await patch(context);
  for (const json of [props, JSON.parse(await sent(data))]) {
    assertHas(json, {
      record,
      error: { message: 'Is it 1/2? Ask @ann', ...fields, upstream: { status: 403 } },
      missing: { message: 'Not Found', status: 404 },
      busy: { headers: { 'Retry-After': '5' } },
    });
  }
});

test('props have a label or the text of a built-in object that would be empty', () => {
  const values = [
    Promise.resolve(1),
    new Headers(headers),
    new Blob(['a']),
    new ArrayBuffer(2),
    [1].values(),
    new URLSearchParams('a=1'),
    /a+/g,
    new (class Empty {})(),
  ];
  assert.deepEqual(propsOf({ values }).values, [
    '[Promise]',
    '[Headers]',
    '[Blob: 1 bytes]',
    '[ArrayBuffer: 2 bytes]',
    '[Array Iterator]',
    'a=1',
    '/a+/g',
    {},
  ]);
});

test("a client's own objects stay in, under any name in the program's error", async () => {
  const [got, octokit, elastic] = await Promise.all(
    ['got, refused by the server', 'Octokit, refused by the server', 'Elasticsearch'].map((name) =>
      FAILURES[name](),
    ),
  );
  for (const details of [
    got.options,
    { ...got },
    { sent: octokit.request },
    { inner: { ...octokit } },
    elastic.meta,
  ]) {
    const json = propsOf({ error: Object.assign(new Error('failed'), { details, hint: 'Wait' }) });
    assertClean(JSON.stringify(json));
    assert.equal(json.error.hint, 'Wait');
  }
});

test('a message that is JSON keeps all but its request', async () => {
  const { message } = propsOf({ error: await FAILURES['contentful-management']() }).error;
  assertHas(JSON.parse(message), { status: 422, requestId: 'r1', request: undefined });
  const own = JSON.stringify({ request: { id: 7 }, reason: 'late' }, null, 1);
  assert.equal(propsOf({ error: new Error(own) }).error.message, own);
});

for (const { name, make, keeps } of DATABASE_ERRORS) {
  test(`no statement, value or row of ${name} reaches a client`, async (context) => {
    const error = await make(postgres.port);
    const data = {
      error,
      wrapped: new Error(`Could not sign up: ${error.message}`, { cause: error }),
    };
    const withStacks = library.createStringify({ replacers: [library.clientSafeReplacer] })(data);
    const props = JSON.stringify(propsOf(data));
    await patch(context);
    for (const text of [props, withStacks, await sent(data)]) {
      assertClean(text);
      assert.doesNotMatch(text, /insert into/i);
      assertHas(JSON.parse(text), { error: keeps, wrapped: { cause: keeps } });
    }
  });
}

test("Redis's error loses the arguments of its command", async () => {
  const error = await ALL_FAILURES.find(({ name }) => name === 'ioredis').make();
  assert.deepEqual(Object.keys(propsOf({ error }).error.command), ['name']);
});

test("PostgreSQL's detail stays if it quotes no value", async () => {
  const error = await failureOf(() =>
    postgres.query(
      `do $$ begin raise 'Closed' using detail = 'Try (again) at 9', hint = 'Wait'; end $$`,
    ),
  );
  assertHas(propsOf({ error }).error, {
    detail: 'Try (again) at 9',
    hint: 'Wait',
    where: /at RAISE/,
  });
});

const FORM = {
  url: 'https://shop.test/hook',
  body: 'Hello',
  method: 'POST',
  status: 200,
  headers: { 'content-type': 'text/plain', token: 'own' },
  requestBody: 'own',
  sql: 'select 1',
};
const SUBMITTED = { ...FORM, config: FORM, request: FORM, response: FORM };

for (const [name, make] of Object.entries(VALIDATION_ERRORS)) {
  test(`all that ${name} means for a client arrives`, async (context) => {
    const submit = (app) =>
      withHttp(
        app
          .use(express.json())
          .post('/', async ({ body }, response) => response.json(await make(body))),
        async (url) => {
          const request = { method: 'POST', headers: { 'content-type': 'application/json' } };
          return (await fetch(url, { ...request, body: JSON.stringify(SUBMITTED) })).json();
        },
      );
    const replacer = library.createReplacerFunction({ errorStack: false });
    const without = await submit(express().set('json replacer', replacer));
    assert.match(JSON.stringify(without), /Hello/);
    const error = await make(SUBMITTED);
    const props = propsOf({ error }).error;
    // In props, a RegExp is its text.
    const replacers = [library.replacerFor(RegExp, String)];
    const withPatterns = library.createNormalizer({ replacers, errorStack: false })(error);
    await patch(context);
    assertHas(await submit(express()), without);
    assertHas(props, withPatterns);
  });
}

test("a validation error's fields survive whatever JSON was validated", async () => {
  const [plain, safe] = [[], [library.clientSafeReplacer]].map((replacers) =>
    library.createNormalizer({ replacers, errorStack: false }),
  );
  // A URL in a message loses its query, and zod prints its input there.
  const withoutMessages = (data) =>
    JSON.parse(JSON.stringify(data, (key, value) => (key === 'message' ? undefined : value)));
  for (const input of fc.sample(requestLikeRecord, { seed: 20_240_229, numRuns: 150 })) {
    for (const make of Object.values(VALIDATION_ERRORS)) {
      const error = await make(input);
      assertHas(safe(error), withoutMessages(plain(error)));
    }
  }
});

test('a GraphQL error keeps its path, locations and code beside an upstream response', async (context) => {
  const { response: live } = await FAILURES["axios's fetch adapter"]();
  // This is how Apollo's RESTDataSource reports one.
  const plain = { url: `https://a.test/?key=${S}`, status: 403, body: { reason: 'quota' } };
  await patch(context);
  for (const response of [live, plain]) {
    const result = await execute({
      schema: buildSchema('type Query { me: Int }'),
      source: '{ me }',
      rootValue: {
        me: () => new GraphQLError('No', { extensions: { code: 'UPSTREAM', response } }),
      },
    });
    for (const json of [propsOf({ errors: result.errors }), JSON.parse(await sent(result))]) {
      assert.deepEqual(json.errors, [
        {
          message: 'No',
          locations: [{ line: 1, column: 3 }],
          path: ['me'],
          extensions: { code: 'UPSTREAM', response: { status: 403, data: { reason: 'quota' } } },
        },
      ]);
    }
  }
});

test("axios's summary keeps its response after a dependency has defined Error.prototype.toJSON", async () => {
  const error = await FAILURES["axios's fetch adapter"]();
  const toJSON = function () {
    return { message: this.message };
  };
  Object.defineProperty(Error.prototype, 'toJSON', {
    value: toJSON,
    configurable: true,
    writable: true,
  });
  try {
    const logged = library.createNormalizer(library.forLogging())(error);
    for (const json of [logged, propsOf({ error }).error])
      assertHas(json, { response: { status: 403, data: { reason: 'quota' } }, config: undefined });
  } finally {
    delete Error.prototype.toJSON;
  }
});

test("a replacer of its own keeps Express's responses native under the patch", async (context) => {
  const value = { error: new Error('declined'), tags: new Set(['gift']) };
  const native = JSON.stringify(value);
  await patch(context);
  assert.notEqual(await sent(value), native);
  const app = express().set('json replacer', (_key, each) => each);
  assert.equal(await bodyFrom(app.get('/', (_request, response) => response.json(value))), native);
});

test("Fastify's schemas filter under the patch, which writes the parts that they leave open", async (context) => {
  const value = { id: 1, passwordHash: S, error: new Error('declined') };
  async function bodyOf(schema, app = Fastify()) {
    const options = schema ? { schema: { response: { 200: { type: 'object', ...schema } } } } : {};
    return (await app.get('/', options, async () => value).inject('/')).json();
  }
  const id = { type: 'integer' };
  const error = { name: 'Error', message: 'declined' };
  await patch(context);
  assert.deepEqual(await bodyOf(), { ...value, error });
  assert.deepEqual(await bodyOf({ properties: { id } }), { id: 1 });
  assert.deepEqual(await bodyOf({ properties: { error: { type: 'object' } } }), { error: {} });
  assert.deepEqual(await bodyOf({ properties: { error: {} } }), { error });
  assert.deepEqual(await bodyOf({ additionalProperties: true }), { ...value, error });

  // The docs warn of this.
  const unfiltered = Fastify().setReplySerializer((payload) => JSON.stringify(payload));
  assert.equal((await bodyOf({ properties: { id } }, unfiltered)).passwordHash, S);
});

test("a serializer's copy of a client's error is reduced as the error is", async () => {
  for (const { name, make } of HTTP_FAILURES) {
    if (!/^(?:axios|gaxios|got|Octokit), refused|^gaxios, without/.test(name)) continue;
    const error = await make();
    const { copy, original } = propsOf({ copy: serializeError(error), original: error });
    assertClean(JSON.stringify(copy));
    assertHas(copy, { name: original.name, message: original.message, stack: undefined });
  }
});

test("zod's issues are sent, although they are not enumerable", () => {
  const { error } = z.object({ id: z.number() }).safeParse({});
  assertHas(propsOf({ error }).error.issues, [{ code: 'invalid_type', path: ['id'] }]);
});
