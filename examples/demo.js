// The README in action: the replacer, a custom replacer, the patch, and a failed request in a log.
import { once } from 'node:events';
import { createServer } from 'node:http';
import axios from 'axios';
import pino from 'pino';
import { createReplacerFunction, forResponses, restoreJSON } from 'smart-replacer';
import { wrapPino } from 'smart-replacer/pino';

function show(title, rows) {
  console.log(`${title}\n`);
  for (const [label, text] of Object.entries(rows)) console.log(`  ${label}\n    ${text}`);
  console.log();
}

const order = {
  lines: new Map([['tea', 2]]),
  tags: new Set(['gift']),
  failure: new Error('declined', { cause: 'no funds' }),
};
show('1. The replacer', {
  'JSON.stringify(order)': JSON.stringify(order),
  'JSON.stringify(order, createReplacerFunction({ errorStack: false }))': JSON.stringify(
    order,
    createReplacerFunction({ errorStack: false }),
  ),
});

class Money {
  constructor(cents) {
    this.cents = cents;
  }
}
const moneyAsText = {
  canHandle: (_key, value) => value instanceof Money,
  replace: (_key, money) => (money.cents / 100).toFixed(2),
};
const invoice = { id: 9007199254740993n, total: new Money(1250) };
show('2. A custom replacer', {
  'JSON.stringify(invoice, createReplacerFunction({ replacers: [moneyAsText] }))': JSON.stringify(
    invoice,
    createReplacerFunction({ replacers: [moneyAsText] }),
  ),
});

// On a server, `forResponses` keeps credentials, live objects and stacks out of responses.
createReplacerFunction(forResponses({ monkeyPatchJSON: true }));
const patched = JSON.stringify(order);
restoreJSON();
show('3. The global patch', {
  'JSON.stringify(order), with monkeyPatchJSON': patched,
  'JSON.stringify(order), after restoreJSON()': JSON.stringify(order),
});

const server = createServer((_request, response) => {
  response.writeHead(402, { 'content-type': 'application/json' }).end('{"reason":"declined"}');
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const error = await axios
  .post(
    `http://127.0.0.1:${server.address().port}/charges?api_key=hunter2`,
    { card: '4000123412341234' },
    { headers: { Authorization: 'Bearer hunter2' }, proxy: false },
  )
  .catch((failure) => failure);
server.closeAllConnections();
server.close();

const lines = [];
const createLogger = () => pino({ base: null }, { write: (line) => lines.push(line.trim()) });
createLogger().error(error);
wrapPino(createLogger(), { errorStack: false }).error(error);
const [before, after] = lines;
const leaks = new Set(before.match(/api_key=hunter2|Bearer hunter2|4000123412341234/g));
show('4. A failed axios request in a log', {
  'pino().error(error)': `${before.length} characters, which include ${[...leaks].join(', ')}`,
  'wrapPino(pino(), { errorStack: false }).error(error)': after,
});
