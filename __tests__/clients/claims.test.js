// Sentences of the manual that have no example of their own, run against the installed package.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { afterEach, test } from 'node:test';
import { setImmediate as setImmediatePromise } from 'node:timers/promises';
import express from 'express';
import session from 'express-session';
import Fastify from 'fastify';
import createError from 'http-errors';
import mongoose from 'mongoose';
import pino from 'pino';
import {
  clientSafeReplacer,
  createChunkedStringify,
  createNormalizer,
  createReplacerFunction,
  createStringify,
  credentialReplacer,
  forLogging,
  replacerFor,
  restoreJSON,
} from 'smart-replacer';
import { wrapPino } from 'smart-replacer/pino';
import { decode, encode } from 'smart-replacer/reversible';
import { winstonFormat } from 'smart-replacer/winston';
import winston from 'winston';
import { assertHas, createSink, R, S } from '../support/log-lines.js';
import { CLIENTS, createFolder, runNode } from './support/processes.js';
import { withHttp } from './support/servers.js';
import { create } from '../support/winston.js';

const ROOT = join(CLIENTS, '../..');
const textWith = (replacer, value) => createStringify({ replacers: [replacer] })(value);
const logged = (value, options) => JSON.parse(createStringify(forLogging(options))(value));

afterEach(restoreJSON);

test('the patch redacts with credentialReplacer, except in a call with its own replacer', () => {
  createReplacerFunction({ monkeyPatchJSON: true, replacers: [credentialReplacer] });
  assert.equal(JSON.stringify(`token=${S}`), `"token=${R}"`);
  assert.equal(
    JSON.stringify(`token=${S}`, (_key, value) => value),
    `"token=${S}"`,
  );
});

test('a Date replacer under the patch logs out the users of express-session', () => {
  const app = express().set('env', 'test');
  app.use(
    session({ secret: S, resave: false, saveUninitialized: false, cookie: { maxAge: 60_000 } }),
  );
  app.get('/', (request, response) =>
    response.end(String((request.session.visits = (request.session.visits ?? 0) + 1))),
  );
  async function secondVisit(url) {
    const first = await fetch(url);
    await first.text();
    return (
      await fetch(url, { headers: { cookie: first.headers.get('set-cookie').split(';')[0] } })
    ).text();
  }
  return withHttp(app, async (url) => {
    assert.equal(await secondVisit(url), '2');
    createReplacerFunction({
      monkeyPatchJSON: true,
      replacers: [replacerFor(Date, (date) => date.getTime() / 1000)],
    });
    assert.notEqual(await secondVisit(url), '2');
  });
});

test("Vitest's setupFiles apply the patch, and a worker thread needs its own", (context) => {
  const cwd = createFolder(context, {
    'vitest.config.mjs':
      "export default { test: { include: ['*.check.js'], setupFiles: ['smart-replacer/register'] } };",
    'patch.check.js':
      "import { expect, test } from 'vitest'; test('it', () => expect(JSON.stringify(new Set([1]))).toBe('[1]'));",
  });
  const report = runNode(
    [join(CLIENTS, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json'],
    { cwd },
  );
  assert.equal(JSON.parse(report.stdout).numPassedTests, 1);

  const input = `require('smart-replacer/register');
    new (require('node:worker_threads').Worker)('console.log(JSON.stringify(new Set([1])))', { eval: true });`;
  assert.equal(runNode([], { input }).stdout, '{}\n');
});

test('the patch does not reach process.send, and both ways round work', (context) => {
  const cwd = createFolder(context, {
    'child.js': `import 'smart-replacer/register';
      import { createNormalizer } from 'smart-replacer';
      const attempt = (message) => { try { process.send(message); } catch (error) { process.send(error.name); } };
      [new Set([1]), 1n, createNormalizer()(new Set([1n]))].forEach((value) => attempt([value]));`,
    'parent.js': `import { fork } from 'node:child_process';
      fork('child.js', { serialization: process.argv[2] }).on('message', (message) => console.log(message));`,
  });
  const received = (serialization) => runNode(['parent.js', serialization], { cwd }).stdout;
  assert.equal(received('json'), "[ {} ]\nTypeError\n[ [ '1' ] ]\n");
  assert.equal(received('advanced'), "[ Set(1) { 1 } ]\n[ 1n ]\n[ [ '1' ] ]\n");
});

test("an unnamed subclass is 'Error' from the replacer, and has its class's name in logs", () => {
  class Declined extends Error {}
  assert.equal(JSON.parse(JSON.stringify(new Declined(), createReplacerFunction())).name, 'Error');
  assert.equal(logged(new Declined()).name, 'Declined');
});

test('a name in redact matches the whole key', () =>
  assert.deepEqual(logged({ 'session-id': 1, 'x-session-id': 2 }, { redact: ['sessionId'] }), {
    'session-id': R,
    'x-session-id': 2,
  }));

test('a failure in the middle of the chunks closes the connection after a status of 200', () => {
  const rows = Array.from({ length: 50_000 }, (_, id) => ({ id }));
  rows.push(rows);
  const chunks = createChunkedStringify({ onCircular: 'throw' })(rows);
  let failure;
  const send = (_request, response) =>
    pipeline(async function* () {
      for (const chunk of chunks) yield await setImmediatePromise(chunk);
    }, response).catch((error) => (failure = error));
  return withHttp(send, async (url) => {
    const response = await fetch(url);
    assert.equal(response.status, 200);
    await assert.rejects(response.text());
    assert.match(failure.message, /circular structure at \$\.50000/);
  });
});

test("after Fastify's preSerialization hook, a schema sees converted data", async () => {
  const normalize = createNormalizer({ onCircular: 'throw' });
  class User {
    born = new Date(0);
    get initials() {
      return 'AL';
    }
  }
  const properties = { born: { type: 'string' }, initials: { type: 'string' } };
  const options = { schema: { response: { 200: { type: 'object', properties } } } };
  const app = Fastify()
    .addHook('preSerialization', async (_request, _reply, payload) => normalize(payload))
    .get('/', options, async () => new User())
    .get('/loop', options, async () => ((user) => Object.assign(user, { user }))(new User()));
  assert.deepEqual((await app.inject('/')).json(), { born: '1970-01-01T00:00:00.000Z' });
  assert.equal((await app.inject('/loop')).statusCode, 500);
});

test("MongoDB's error for a duplicate key loses the value's field, and keeps its code", () => {
  const reply = {
    message: 'E11000 duplicate key',
    code: 11000,
    keyPattern: { a: 1 },
    keyValue: { a: S },
  };
  const text = textWith(clientSafeReplacer, new mongoose.mongo.MongoServerError(reply));
  assert.ok(!text.includes(S), text);
  assertHas(JSON.parse(text), { code: 11000, keyPattern: { a: 1 } });
});

test('the one-line replacers do what the manual says', () => {
  class Cart extends Map {
    owner = 'ada';
  }
  assert.equal(
    textWith(
      replacerFor(Cart, (cart) => ({ ...cart, entries: new Map(cart) })),
      new Cart([['tea', 2]]),
    ),
    '{"owner":"ada","entries":{"tea":2}}',
  );
  assert.equal(
    textWith(
      replacerFor(Map, (map) => [...map]),
      new Map([['a', 1]]),
    ),
    '[["a",1]]',
  );
  assert.equal(
    textWith(
      replacerFor(Map, (map) => Object.fromEntries(map)),
      new Map([[[1], 2]]),
    ),
    '{"1":2}',
  );
  assert.equal(
    textWith(
      replacerFor(Date, async () => 1),
      new Date(0),
    ),
    '{}',
  );
  assert.equal(
    textWith(
      replacerFor(Date, (date) => ({ $date: date })),
      new Date(0),
    ),
    '{"$date":"[Circular]"}',
  );
});

test('the example of finite data that is refused', () => {
  const grid = Array(6000).fill(Array(6000).fill(0));
  assert.throws(() => createStringify()(grid), RangeError);
  assert.equal(createStringify({ maxBytes: Infinity })(grid).length, 72_012_001);
});

test("encode ignores an error's toJSON and its inherited fields", () => {
  class Declined extends Error {
    card = S;
    toJSON() {}
  }
  assert.equal(decode(encode(new Declined())).card, S);
  assert.equal(decode(encode(createError(404))).status, undefined);
});

test('each word that the manual lists keeps a name that ends in Key', () => {
  const [, list] = /says that it is no secret: (.*?) or a form/s.exec(
    readFileSync(join(ROOT, 'docs/secrets.md'), 'utf8'),
  );
  const words = list.match(/\w+/g);
  const value = `${S}${S}`;
  const isKept = (name) => logged({ [name]: value })[name] === value;
  assert.ok(words.length > 30);
  assert.deepEqual(
    words.filter((word) => !isKept(`${word}Key`) || !isKept(`${word.toUpperCase()}_KEY`)),
    [],
  );
  assert.deepEqual(['primaryKey', 'dedupeKey', 'otherKey', 'STRIPE_KEY'].map(isKept), [
    true,
    true,
    false,
    false,
  ]);
});

test('in a Map that is written as pairs, our redact reaches a value by its name, and that of pino does not', () => {
  const map = new Map([
    ['pin', 1],
    [{ id: 'pin' }, 2],
  ]);
  assert.deepEqual(
    logged({ map }, { redact: ['pin'] }).map.map(([, value]) => value),
    [R, 2],
  );
  const sink = createSink();
  wrapPino(pino({ redact: ['map.pin'] }, sink)).info({ map });
  assert.deepEqual(sink.lines[0].map[0], ['pin', 1]);
});

test('wrapping again follows a secret that was rotated', () => {
  const [sink, environment] = [createSink(), { API_TOKEN: 'old-Ab1Cd2Ef3' }];
  const log = wrapPino(pino({}, sink), { secrets: environment });
  const child = log.child({});
  wrapPino(log, { secrets: [{ API_TOKEN: S }, environment.API_TOKEN] });
  child.info(`${S} ${environment.API_TOKEN}`);
  assertHas(sink.lines, [{ msg: `${R} ${R}` }]);
});

test('after format.metadata(), paths and the stack are under metadata', () => {
  const { sink, log } = create([
    winston.format.metadata(),
    winstonFormat({ errorStack: false, redact: ['metadata.user.born', 'stack'] }),
  ]);
  log.error('failed', Object.assign(new Error('late'), { user: { born: S } }));
  assertHas(sink.lines, [{ metadata: { user: { born: R }, stack: R } }]);
});

test("Sentry's breadcrumb is the redacted line if the console is wrapped after Sentry.init", () => {
  const input = `const Sentry = require('@sentry/node');
    const send = async (all) => (process.stderr.write(JSON.stringify(all)), {});
    Sentry.init({
      dsn: 'http://madeup@127.0.0.1:9/1',
      defaultIntegrations: [Sentry.consoleIntegration()],
      transport: () => ({ send, flush: async () => true }),
    });
    require('smart-replacer/console').wrapConsole();
    console.log('paying', { orderId: 7, token: '${S}' });
    Sentry.captureMessage('declined');`;
  const { stderr } = runNode([], { input });
  assert.match(stderr, /"breadcrumbs":.*orderId.*\[Redacted]/);
  assert.ok(!stderr.includes(S));
});
