// Logs two real failures: natively, with the replacer, and with the logging options.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { createReplacerFunction, createStringify, forLogging } from 'smart-replacer';

/** A loopback port that was free a moment ago, so a connection to it is refused. */
async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const url = `http://127.0.0.1:${await closedPort()}/stock?token=hunter2`;
const record = {
  url,
  retried: new Set(['stock']),
  fetchError: await fetch(url).catch((error) => error),
  fileError: await readFile('no-such-file.json').catch((error) => error),
};

console.log('JSON.stringify(record)');
console.log(JSON.stringify(record, null, 2));

console.log('\nJSON.stringify(record, createReplacerFunction())');
console.log(JSON.stringify(record, createReplacerFunction(), 2));

console.log('\ncreateStringify(forLogging({ errorStack: false }))(record)');
console.log(createStringify(forLogging({ errorStack: false }))(record));
