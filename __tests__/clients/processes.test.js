// What the docs say of programs that run beside ours, each in a process of its own.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertHas, R, S } from '../support/log-lines.js';
import { parseLines, runNode } from './support/processes.js';

const linesOf = (input, ...flags) => parseLines(runNode(flags, { input }).stdout);

const CONSOLE = ['-r', 'smart-replacer/console/register'];
const PATCH = ['-r', 'smart-replacer/register'];

test("the wrapped console, beside winston's Console transport", () => {
  const program = `const { createLogger, transports } = require('winston');
    const format = require('smart-replacer/winston').winstonFormat();
    const both = [new transports.Console(), new transports.Console({ forceConsole: true })];
    createLogger({ format, transports: both }).info('paid', { token: '${S}' });`;
  assert.deepEqual(
    linesOf(program, ...CONSOLE),
    Array(2).fill({ level: 'info', message: 'paid', token: R }),
  );
});

test('the wrapped console, beside the patch in either order', () => {
  const program = `const record = { tags: new Set([1]), token: '${S}' };
    console.log(record);
    console.log(JSON.stringify(record));`;
  for (const flags of [
    [...CONSOLE, ...PATCH],
    [...PATCH, ...CONSOLE],
  ]) {
    assertHas(linesOf(program, ...flags), [
      { level: 'info', tags: [1], token: R },
      { level: undefined, tags: [1], token: R },
    ]);
  }
});

test('the patch hides nothing, and does not reach winston', () => {
  const program = `const err = new Error('a', { cause: { headers: { authorization: '${S}' } } });
    console.log(JSON.stringify({ err }));
    const { createLogger, transports } = require('winston');
    createLogger({ transports: [new transports.Console()] }).info('a', { err });`;
  const [patched, logged] = linesOf(program, ...PATCH);
  assert.deepEqual([patched.err.cause.headers.authorization, logged.err], [S, {}]);
});

test('without JSON.rawJSON, core-js turns the patch off if it is loaded later', () => {
  const program = 'console.log(JSON.stringify([new Set([1])]))';
  assert.deepEqual(linesOf(program, '-r', 'core-js/actual', ...PATCH), [[[1]]]);
  assert.deepEqual(linesOf(program, ...PATCH, '-r', 'core-js/actual'), [[JSON.rawJSON ? [1] : {}]]);
});

test("OpenTelemetry's winston instrumentation is covered by a format on the logger only", () => {
  const program = `const { InMemoryLogRecordExporter, LoggerProvider, SimpleLogRecordProcessor } = require('@opentelemetry/sdk-logs');
    const exporter = new InMemoryLogRecordExporter();
    const provider = new LoggerProvider({ processors: [new SimpleLogRecordProcessor({ exporter })] });
    require('@opentelemetry/api-logs').logs.setGlobalLoggerProvider(provider);
    new (require('@opentelemetry/instrumentation-winston').WinstonInstrumentation)();
    const { createLogger, Transport } = require('winston');
    const format = require('smart-replacer/winston').winstonFormat();
    const transport = (options) => [new Transport({ log: (_info, done) => done(), ...options })];
    createLogger({ format, transports: transport() }).info('a', { id: 7, token: '${S}' });
    createLogger({ transports: transport({ format }) }).info('a', { id: 7, token: '${S}' });
    setTimeout(() => console.log(JSON.stringify(exporter.getFinishedLogRecords().map((each) => each.attributes))), 50);`;
  assertHas(linesOf(program), [
    [
      { id: 7, token: R },
      { id: 7, token: S },
    ],
  ]);
});

test("OpenTelemetry's transport gives each line the trace of its own request", () => {
  const program = `const { context, trace } = require('@opentelemetry/api');
    const { AsyncLocalStorageContextManager } = require('@opentelemetry/context-async-hooks');
    const { InMemoryLogRecordExporter, LoggerProvider, SimpleLogRecordProcessor } = require('@opentelemetry/sdk-logs');
    context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
    const tracer = new (require('@opentelemetry/sdk-trace-base').BasicTracerProvider)().getTracer('shop');
    const exporter = new InMemoryLogRecordExporter();
    const provider = new LoggerProvider({ processors: [new SimpleLogRecordProcessor({ exporter })] });
    require('@opentelemetry/api-logs').logs.setGlobalLoggerProvider(provider);
    new (require('@opentelemetry/instrumentation-winston').WinstonInstrumentation)();
    const log = require('winston').createLogger({ format: require('smart-replacer/winston').winstonFormat() });
    // A slow transport makes winston buffer the lines, which then leave in another request's context.
    log.add(new (require('winston').Transport)({ log: (_info, done) => setImmediate(done) }));
    for (let request = 0; request < 60; request++) {
      const span = tracer.startSpan('request');
      context.with(trace.setSpan(context.active(), span), () => log.info(span.spanContext().traceId));
    }
    process.once('beforeExit', () => console.log(JSON.stringify(
      exporter.getFinishedLogRecords().map(({ body, spanContext }) => body === spanContext?.traceId))));`;
  assert.deepEqual(linesOf(program), [Array(60).fill(true)]);
});

test("dd-trace's log injection adds its ids to a wrapped pino's line", () => {
  const program = `Object.assign(process.env, {
      DD_INSTRUMENTATION_TELEMETRY_ENABLED: 'false',
      DD_REMOTE_CONFIGURATION_ENABLED: 'false',
      DD_CRASHTRACKING_ENABLED: 'false',
      DD_TRACE_STARTUP_LOGS: 'false',
    });
    const agent = require('node:http').createServer((request, response) => response.end('{}'));
    agent.unref().listen(0, '127.0.0.1', () => {
      const url = 'http://127.0.0.1:' + agent.address().port;
      const tracer = require('dd-trace').init({ url, logInjection: true, service: 'shop' });
      const log = require('smart-replacer/pino').wrapPino(require('pino')({}, process.stdout));
      tracer.trace('checkout', (span) => {
        log.child({ id: 1 }).info({ token: '${S}', traceId: span.context().toTraceId(true) });
      });
      process.stdout.write('', () => process.exit(0));
    });`;
  const [line] = linesOf(program);
  assertHas(line, { id: 1, token: R, dd: { trace_id: line.traceId, service: 'shop' } });
});
