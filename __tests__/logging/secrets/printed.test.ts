// Secrets as other programs print them.
import { inspect } from 'node:util';
import { createNormalizer, forLogging } from '../../../lib/index.js';

const S = 'tq7Zr4mWx9Lp';
const R = '[Redacted]';
const clean = (value, options?) => createNormalizer(forLogging(options))(value);

test.each(['\0', '\x01', '\b', '\v', '\f', '\x1b', '\x7f', '\x85', '\n'])(
  'a known secret with the character %j is found where Node or JSON has printed it',
  (control) => {
    for (const secret of [S + control, control + S, `${S}${control}'${S}`]) {
      for (const print of [inspect, JSON.stringify]) {
        expect(clean(`Received ${print(secret)}`, { secrets: [secret] })).toMatch(
          /^Received ["']\[Redacted]["']$/,
        );
      }
    }
  },
);

test.each([
  ['OTEL_EXPORTER_OTLP_HEADERS', `x-vendor-team=${S},x-dataset=customer-orders`],
  ['OTEL_EXPORTER_OTLP_TRACES_HEADERS', `x-dataset=customer-orders, x-vendor=Custom%20${S}`],
  ['EXTRA_HEADERS', `X-Dataset: customer-orders; X-Vendor: ${S}`],
  ['WEBHOOK_HEADERS', JSON.stringify({ 'x-dataset': 'customer-orders', 'x-vendor': S })],
])('a generated value in %s is a secret, and a word is not', (name, value) =>
  expect(clean(`${S} for customer-orders`, { secrets: { [name]: value } })).toBe(
    `${R} for customer-orders`,
  ),
);

test.each([
  ['OTEL_RESOURCE_ATTRIBUTES', `service.instance=${S}`],
  ['OTEL_EXPORTER_OTLP_HEADERS', `x-project-id=${S}`],
])('%s=%s holds no secret', (name, value) =>
  expect(clean(S, { secrets: { [name]: value } })).toBe(S),
);

test.each([
  [`Failing row contains (4, a).\nb, ${S}, null).`, `Failing row contains (${R}).`],
  [
    `no: Failing row contains (f(x). y, ${S}). Retrying`,
    `no: Failing row contains (${R}). Retrying`,
  ],
  [
    JSON.stringify({ detail: `Failing row contains (4, ${S}).`, code: '23514' }),
    JSON.stringify({ detail: `Failing row contains (${R}).`, code: '23514' }),
  ],
  [
    `Partition key of the failing row contains (pin) = (${S}).`,
    `Partition key of the failing row contains (pin) = (${R}).`,
  ],
  [`Failing row contains (4, ${S}`, `Failing row contains (${R}`],
  [
    'The failing row contains no date (see above).',
    'The failing row contains no date (see above).',
  ],
])("PostgreSQL's row in %j", (text, written) => expect(clean(text)).toBe(written));
