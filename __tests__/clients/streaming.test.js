// Exports from a real PostgreSQL cursor, behind Express and behind Hono.
import assert from 'node:assert/strict';
import { get } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { after, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import express from 'express';
import { Hono } from 'hono';
import pg from 'pg';
import QueryStream from 'pg-query-stream';
import { createAsyncStringify, forResponses, streamResponse } from 'smart-replacer';
import { recipesIn } from '../support/examples.js';
import { login, startPostgres } from './support/postgres.js';
import { withHttp } from './support/servers.js';

const postgres = await startPostgres();
const pool = new pg.Pool({ ...login(postgres.port), max: 3 });
after(() => pool.end().then(postgres.stop));

const toChunks = createAsyncStringify(forResponses());
const ROWS = 100_000;
const select = (columns, count) =>
  `select ${columns} from (select generate_series(1, ${count}) as id) as ids`;
const QUERIES = {
  all: select("id, repeat('x', 200) as note", ROWS),
  endless: select("id, repeat('x', 200) as note", 1e9),
  early: 'select * from nowhere',
  halfway: select(`1 / (${ROWS / 2} - id)`, ROWS),
};

const [recipe] = recipesIn(join(import.meta.dirname, '../..'), 'docs/large-data.md');
const { rowsOf } = await import(`data:text/javascript,${encodeURIComponent(recipe)}`);

let rowsRead;
/** The two ways to own a connection: the manual's generator, and a stream that is open already. */
const SOURCES = {
  async *generator(sql) {
    for await (const row of rowsOf(pool, new QueryStream(sql, [], { batchSize: 1000 })))
      yield (rowsRead++, row);
  },
  async stream(sql) {
    const client = await pool.connect();
    const rows = client.query(new QueryStream(sql, [], { batchSize: 1000 }));
    return rows.once('close', () => client.release());
  },
};

const exportOf = (source, query) =>
  toChunks({
    rows: SOURCES[source](QUERIES[query]),
    total: pool.query('select 7 as n').then(({ rows }) => rows[0].n),
  });

const SERVERS = {
  Express: () =>
    express()
      .get('/health', (_request, response) => response.send('ok'))
      .get('/:source/:query', ({ params }, response) =>
        pipeline(exportOf(params.source, params.query), response.type('json')),
      )
      .set('env', 'test'),
  Hono: () =>
    getRequestListener(
      new Hono()
        .get('/health', (context) => context.text('ok'))
        .get('/:source/:query', ({ req }) =>
          streamResponse(exportOf(req.param('source'), req.param('query'))),
        )
        .onError((_error, context) => context.text('failed', 500)).fetch,
      { overrideGlobalObjects: false },
    ),
};

async function assertAllReturned() {
  for (let tries = 0; pool.idleCount < pool.totalCount && tries < 200; tries++)
    await setTimeout(25);
  assert.equal(pool.idleCount, pool.totalCount);
  assert.equal((await pool.query('select 1')).rowCount, 1);
}

const responseOf = (url) => new Promise((resolve, reject) => get(url, resolve).on('error', reject));

for (const [name, create] of Object.entries(SERVERS)) {
  for (const source of Object.keys(SOURCES)) {
    const scenario = (title, run) =>
      test(`${name}, from a ${source}: ${title}`, () =>
        withHttp(create(), async (url) => {
          rowsRead = 0;
          await run((query) => `${url}/${source}/${query}`, url);
          await assertAllReturned();
        }));

    scenario(
      'a fast client gets every row, and others are answered meanwhile',
      async (urlOf, url) => {
        let [json, answers] = [undefined, 0];
        const download = fetch(urlOf('all')).then(
          async (response) => (json = await response.json()),
        );
        while (!json)
          answers += (await Promise.race([fetch(`${url}/health`), download])).ok ? 1 : 0;
        assert.deepEqual([json.rows.length, json.rows.at(-1).id, json.total], [ROWS, ROWS, 7]);
        assert.ok(answers > 5);
      },
    );

    scenario(
      'a slow client holds the cursor back, and one that leaves closes it',
      async (urlOf) => {
        const response = await responseOf(urlOf('endless'));
        for (let earlier; earlier !== rowsRead; await setTimeout(400)) earlier = rowsRead;
        assert.ok(rowsRead < ROWS, `${rowsRead} rows`);
        response.destroy();
      },
    );

    scenario('a query that fails before its first row sends no 200', async (urlOf) => {
      const status = await fetch(urlOf('early')).then(
        (response) => response.status,
        () => 'closed',
      );
      // `pipeline` destroys the response.
      assert.equal(status, name === 'Hono' ? 500 : 'closed');
    });

    scenario('a query that fails halfway gives no valid JSON', async (urlOf) => {
      const response = await fetch(urlOf('halfway'));
      assert.equal(response.status, 200);
      await assert.rejects(response.json());
    });
  }
}
