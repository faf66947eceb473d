// wrapPino with the frameworks, transports and tools that real projects put around pino.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { tracingChannel } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { buildSync } from 'esbuild';
import Fastify from 'fastify';
import Koa from 'koa';
import pino10 from 'pino';
import pinoCaller from 'pino-caller';
import pinoHttp from 'pino-http';
import pino9 from 'pino9';
import sinon from 'sinon';
import { wrapPino } from 'smart-replacer/pino';
import {
  assertClean,
  assertHas,
  AXIOS_SUMMARY,
  axiosFailure,
  createSink,
  data,
  DATA,
  quoting,
  R,
  S,
} from '../support/log-lines.js';
import { HOST, withHttp } from './support/servers.js';

const require = createRequire(import.meta.url);
const axiosError = await axiosFailure();

const QUOTING = { type: 'TypeError', message: `rejected ${R}`, token: R, code: 'E1' };

for (const [major, pino] of Object.entries({ 9: pino9, 10: pino10 })) {
  describe(`pino ${major}`, () => {
    function create() {
      const sink = createSink();
      return { sink, log: wrapPino(pino({}, sink)) };
    }

    test("Koa's ctx.throw", async () => {
      const koa = new Koa().use((context) => context.throw(403));
      const [[error]] = await withHttp(koa.on('error', () => {}).callback(), (url) =>
        Promise.all([once(koa, 'error'), fetch(url)]),
      );
      const { sink, log } = create();
      log.error(error);
      assertHas(sink.lines, [{ err: { status: 403, statusCode: 403, expose: true } }]);
    });

    test('the ESM and CJS copies wrap a logger once', () => {
      const replacers = [{ canHandle: (key) => key === 'n', replace: (_key, n) => n + 1 }];
      const { sink, log } = create();
      require('smart-replacer/pino').wrapPino(log, { replacers });
      log.child({ bound: { n: 1 } }).info({ n: 1 }, '%j', { n: 1 });
      assertHas(sink.lines, [{ bound: { n: 2 }, n: 2, msg: '{"n":2}' }]);
    });

    test('spies and stubs work on a wrapped child', (context) => {
      const sink = createSink();
      const log = wrapPino(pino({ base: null, timestamp: false }, sink).child({}));
      const [mocked, spy, stub] = [
        context.mock.method(log, 'info'),
        sinon.spy(log, 'warn'),
        sinon.stub(log, 'error'),
      ];
      for (const level of ['info', 'warn', 'error']) log[level](data());
      assert.deepEqual([mocked.mock.callCount(), spy.callCount, stub.callCount], [1, 1, 1]);
      stub.restore();
      log.error(data());
      assert.deepEqual(
        sink.lines,
        [30, 40, 50].map((level) => ({ level, ...DATA })),
      );
    });

    test(
      'streams and listeners that take the data get it clean',
      { skip: !process.getBuiltinModule },
      () => {
        const seen = [];
        const stream = {
          [Symbol.for('pino.metadata')]: true,
          write() {
            seen.push([this.lastObj, this.lastMsg]);
          },
        };
        const listener = { start: ({ arguments: input }) => seen.push([...input].slice(0, 2)) };
        tracingChannel('pino_asJson').subscribe(listener);
        wrapPino(pino({}, pino.multistream([{ stream }]))).info(data(), `token=${S}`);
        tracingChannel('pino_asJson').unsubscribe(listener);
        assert.deepEqual(seen, Array(2).fill([DATA, `token=${R}`]));
      },
    );

    test("pino-http's customProps are written once", { skip: major !== '10' }, async () => {
      const { sink, log } = create();
      const customProps = () => ({ tenant: 'a', token: S, tags: new Set([1]), user: { id: 7 } });
      const middleware = pinoHttp({ logger: log, customProps });
      await withHttp(
        (request, response) => middleware(request, response, () => response.end()),
        (url) => fetch(url).then((response) => response.text()),
      );
      assertHas(sink.lines, [{ tenant: 'a', token: R, tags: [1], user: { id: 7 } }]);
      assert.equal(sink.written[0].match(/"(?:tenant|token|tags|user)":/g).length, 4);
    });

    test('pino-pretty through a transport', async (context) => {
      const folder = mkdtempSync(join(tmpdir(), 'pretty-'));
      context.after(() => rmSync(folder, { recursive: true }));
      // A transport's worker does not keep the process alive.
      const timer = setTimeout(() => {}, 60_000);
      context.after(() => clearTimeout(timer));
      const destination = join(folder, 'log');
      const transport = pino.transport({
        target: require.resolve('pino-pretty'),
        options: { destination, colorize: false },
      });
      await once(transport, 'ready');
      wrapPino(pino(transport)).child(data()).error(axiosError);
      transport.end();
      await once(transport, 'close');
      const text = readFileSync(destination, 'utf8');
      assertClean(text);
      assert.match(text, /ERROR.*status code 403.*gift.*quota/s);
    });

    const visit = (url) =>
      fetch(`${url}/cart?token=${S}&key=${S}`, {
        headers: { authorization: `Custom ${S}`, cookie: `a=${S}`, 'x-id': '1' },
      }).then((response) => response.text());
    const URL_SEEN = `/cart?token=${R}&key=${R}`;

    test('pino-http, and a bare request and response', async () => {
      const { sink, log } = create();
      // pino-http reads customProps through the symbols of its own pino, which is 10.
      const customProps = major === '10' ? data : undefined;
      const middleware = pinoHttp({ logger: log, customProps });
      await withHttp((request, response) => {
        middleware(request, response);
        request.query = { key: S };
        response.setHeader('set-cookie', `sid=${S}`);
        log.info(request);
        log.info(response);
        response.err = axiosError;
        response.end();
      }, visit);
      const req = { url: URL_SEEN, headers: { authorization: R, cookie: R, 'x-id': '1' } };
      const res = { headers: { 'set-cookie': R } };
      assertHas(sink.lines, [
        { req },
        { res },
        { req, res, ...(customProps && DATA), err: AXIOS_SUMMARY },
      ]);
    });

    for (const how of ['logger', 'loggerInstance']) {
      test(`Fastify with ${how}`, async () => {
        const { sink, log } = create();
        const app = Fastify(
          how === 'logger' ? { logger: { stream: sink } } : { loggerInstance: log },
        );
        if (how === 'logger') wrapPino(app.log);
        const logSerializers = { user: (user) => ({ id: user.get('id'), token: S }) };
        app.get('/cart', { logSerializers }, (request) => {
          request.log.info({ user: new Map([['id', 1]]) });
          throw quoting();
        });
        await visit(await app.listen({ host: HOST, port: 0 }));
        await app.close();
        assertHas(sink.lines.slice(1), [
          { reqId: 'req-1', req: { method: 'GET', url: URL_SEEN } },
          { user: { id: 1, token: R } },
          { err: QUOTING, msg: `rejected ${R}` },
          { res: { statusCode: 500 } },
        ]);
      });
    }
  });
}

test("Fastify's logger is refused while logging is off", () =>
  assert.throws(() => wrapPino(Fastify().log), /^TypeError: smart-replacer: wrapPino .*Fastify/));

test('pino-caller names the caller with a stackAdjustment of 2, in either order', () => {
  const sink = createSink();
  const options = { stackAdjustment: 2 };
  pinoCaller(wrapPino(pino10({}, sink)), options).info(data());
  wrapPino(pinoCaller(pino10({}, sink), options)).info(data());
  assert.equal(sink.lines.length, 2);
  for (const { caller } of sink.lines) assert.match(caller, /pino\.test\.js/);
});

test('a bundled and minified application writes the same lines', () => {
  const contents = `const pino = require('pino');
    const log = require('smart-replacer/pino').wrapPino(pino({ base: null, timestamp: false }, process.stdout), { errorStack: false });
    log.error(Object.assign(new AggregateError([new Error('a')], 'b', { cause: new TypeError('c') }), { type: 'own' }));`;
  const [plain, minified] = [false, true].map((minify) => {
    const stdin = { contents, resolveDir: import.meta.dirname };
    const [{ text }] = buildSync({
      stdin,
      bundle: true,
      platform: 'node',
      minify,
      write: false,
    }).outputFiles;
    return execFileSync(process.execPath, { input: text, encoding: 'utf8' });
  });
  assert.equal(minified, plain);
  assertHas(JSON.parse(minified), {
    err: { ownType: 'own', errors: [{ message: 'a' }], cause: { name: 'TypeError' } },
  });
});
