// Each part runs in a process of its own, so that none inherits another's heap or compiled code.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const PARTS = [
  'speed',
  'custom',
  'start-up',
  'loggers',
  'secrets',
  'round-trip',
  'growth',
  'large',
  'pieces',
  'streaming',
  'text',
  'hostile',
];
const PEERS = [
  'serialize-error',
  'safe-stable-stringify',
  'fast-safe-stringify',
  'superjson',
  'devalue',
  'pino',
  'winston',
  '@discoveryjs/json-ext',
  'json-stream-stringify',
  '@mdn/browser-compat-data',
];

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const versionOf = (name) =>
  JSON.parse(readFileSync(pathOf(`../node_modules/${name}/package.json`))).version;

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model.trim()}`);
console.log(PEERS.map((name) => `${name} ${versionOf(name)}`).join(', '));

for (const part of process.argv.length > 2 ? process.argv.slice(2) : PARTS) {
  if (!PARTS.includes(part)) throw new Error(`The parts are ${PARTS.join(', ')}; got ${part}`);
  execFileSync(process.execPath, ['--expose-gc', pathOf(`${part}.js`)], { stdio: 'inherit' });
}
