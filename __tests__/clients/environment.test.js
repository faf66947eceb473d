// Clients that quote their URL in an error, where no rule for names can see the key in its path.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JsonRpcProvider } from 'ethers';
import { createStringify, forLogging } from 'smart-replacer';
import { createPublicClient, http } from 'viem';
import { pinoLine, winstonLine } from '../support/logger-laws.js';
import { S } from '../support/log-lines.js';
import { runNode } from './support/processes.js';
import { answering, withHttp } from './support/servers.js';

const KEY = `${S}0a1B2c3D4e5F6g7H8i9J`;

const CALLS = {
  async ethers(url) {
    const provider = new JsonRpcProvider(url, 1, { staticNetwork: true });
    await provider.getBlockNumber().finally(() => provider.destroy());
  },
  viem: (url) => createPublicClient({ transport: http(url, { retryCount: 0 }) }).getBlockNumber(),
};

for (const [name, call] of Object.entries(CALLS)) {
  test(`the key in the URL of ${name} is redacted, and the reason is kept`, () =>
    withHttp(answering(403, { error: 'monthly quota exceeded' }), async (origin) => {
      const secrets = { RPC_URL: `${origin}/v2/${KEY}` };
      const error = await call(secrets.RPC_URL).catch((failure) => failure);
      assert.ok(createStringify(forLogging())(error).includes(KEY));
      for (const line of [
        createStringify(forLogging({ secrets }))(error),
        JSON.stringify(pinoLine((log) => log.error(error), {}, { secrets })),
        JSON.stringify(await winstonLine((log) => log.error('failed', error), [], { secrets })),
      ]) {
        assert.ok(!line.includes(S), line);
        assert.match(line, /monthly quota exceeded/);
      }
    }));
}

test('the console takes the real process.env', () => {
  const input = `require('smart-replacer/console').wrapConsole({ secrets: process.env });
    console.log('calling', process.env.RPC_URL);`;
  const env = { ...process.env, RPC_URL: `https://rpc.test/v2/${KEY}` };
  assert.equal(
    JSON.parse(runNode([], { input, env }).stdout).message,
    'calling https://rpc.test/v2/[Redacted]',
  );
});
