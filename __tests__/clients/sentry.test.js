import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as Sentry from '@sentry/node';
import pino from 'pino';
import { wrapPino } from 'smart-replacer/pino';
import { assertClean, axiosFailure, createSink, quoting, R } from '../support/log-lines.js';

const events = [];
const originals = [];
Sentry.init({
  dsn: 'http://madeup@127.0.0.1:9/1',
  defaultIntegrations: false,
  sendClientReports: false,
  integrations: [
    Sentry.pinoIntegration({ error: { levels: ['error'] }, log: { levels: [] } }),
    Sentry.linkedErrorsIntegration(),
    Sentry.extraErrorDataIntegration(),
  ],
  beforeSend: (event, { originalException }) => (originals.push(originalException), event),
  transport: () => ({
    send: async ([, items]) => (
      events.push(...items.filter(([{ type }]) => type === 'event').map(([, event]) => event)),
      {}
    ),
    flush: async () => true,
  }),
});

async function eventFor(log, error) {
  log.error(error);
  await Sentry.flush();
  return events.pop();
}

const outlineOf = ({ exception }) =>
  exception.values.map(({ type, stacktrace }) => [type, stacktrace.frames]);

for (const [name, options] of Object.entries({
  "pino's serializer": {},
  'a serializer of your own': { serializers: { err: ({ message }) => message.length } },
})) {
  test(`Sentry gets the class, frames and causes, and no secret, with ${name}`, async () => {
    class PaymentError extends AggregateError {
      name = 'PaymentError';
    }
    const error = new PaymentError([await axiosFailure()], 'declined', { cause: quoting() });
    const wrapped = await eventFor(wrapPino(pino(options, createSink())), error);
    assert.ok(originals.at(-1) instanceof PaymentError);
    const plain = await eventFor(pino(options, createSink()), error);

    assertClean(JSON.stringify(wrapped));
    assert.deepEqual(outlineOf(wrapped), outlineOf(plain));
    assert.deepEqual(wrapped.exception.values.map(({ value }) => value).sort(), [
      'Request failed with status code 403',
      'declined',
      `rejected ${R}`,
    ]);
  });
}
