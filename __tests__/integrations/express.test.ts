import axios from 'axios';
import express from 'express';
import { createReplacerFunction, forLogging, restoreJSON } from '../../lib/index.js';
import { jsonOf } from '../support/forms.js';
import { withServer } from '../support/server.js';

const order = { id: 7n, tags: new Set(['gift']), error: new Error('declined') };
const ORDER = { id: '7', tags: ['gift'], error: { name: 'Error', message: 'declined' } };

const respond = (app) =>
  withServer(
    app.get('/', (_req, res) => res.json(order)),
    async (url) => (await fetch(url)).text(),
  );

afterEach(restoreJSON);

test('res.json follows the patch, which sends stacks unless told not to', async () => {
  createReplacerFunction({ monkeyPatchJSON: true });
  expect(JSON.parse(await respond(express())).error.stack).toBe(order.error.stack);
  createReplacerFunction({ monkeyPatchJSON: true, errorStack: false });
  expect(await respond(express().set('json spaces', 2))).toBe(JSON.stringify(ORDER, null, 2));
});

test("a client's response sent by mistake stays a 500 under the patch only with onCircular: 'throw'", () => {
  const app = express().set('env', 'test');
  app.get('/upstream', (_req, res) => res.end('ok'));
  app.get('/', async (req, res) => {
    const headers = { authorization: 'Bearer S3CR3T' };
    res.json(await axios.get(`http://${req.headers.host}/upstream`, { headers, proxy: false }));
  });
  return withServer(app, async (url) => {
    async function outcomeWith(options) {
      createReplacerFunction({ monkeyPatchJSON: true, ...options });
      const response = await fetch(url);
      return [response.status, (await response.text()).includes('S3CR3T')];
    }
    expect(await outcomeWith({})).toEqual([200, true]);
    expect(await outcomeWith({ onCircular: 'throw', errorStack: false })).toEqual([500, false]);
  });
});

test('the json replacer setting needs no patch', async () => {
  const app = express().set('json replacer', createReplacerFunction({ errorStack: false }));
  expect(await respond(app)).toBe(JSON.stringify(ORDER));
});

test('a live req and res log without cookies or sockets', async () => {
  let live;
  const router = express.Router().post('/cart', (req, res) => {
    res.status(201).cookie('session', 'S3CR3T');
    live = jsonOf({ req, res }, forLogging());
    res.end();
  });
  await withServer(express().use('/api', router), (url) =>
    fetch(`${url}/api/cart?token=S3CR3T`, {
      method: 'POST',
      headers: { cookie: 'a=S3CR3T', 'x-id': '1' },
    }),
  );
  expect(live).toEqual({
    req: {
      method: 'POST',
      url: '/api/cart?token=[Redacted]',
      headers: expect.objectContaining({ cookie: '[Redacted]', 'x-id': '1' }),
      remoteAddress: '127.0.0.1',
      remotePort: expect.any(Number),
    },
    res: { status: 201, headers: { 'x-powered-by': 'Express', 'set-cookie': '[Redacted]' } },
  });
});
