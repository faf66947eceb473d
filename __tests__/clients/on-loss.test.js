// `onLoss: 'throw'` on what real programs send. A false alarm would take a route down.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import express from 'express';
import Fastify from 'fastify';
import mongoose from 'mongoose';
import { DataTypes, Sequelize } from 'sequelize';
import { createNormalizer, createReplacerFunction, forResponses } from 'smart-replacer';
import { DataSource, EntitySchema } from 'typeorm';
import { startPostgres } from './support/postgres.js';
import { HOST, withHttp } from './support/servers.js';

const postgres = await startPostgres();
after(postgres.stop);
const url = `postgres://postgres:x@${HOST}:${postgres.port}/postgres`;

const options = forResponses({ onLoss: 'throw' });
const normalize = createNormalizer(options);
const assertAsNative = (value) =>
  assert.deepEqual(normalize(value), JSON.parse(JSON.stringify(value)));

const REQUESTS = [
  ['/', undefined, undefined],
  ['/7?a=1&a=2&b[c]=3', 'application/json', '{"a":{},"b":[]}'],
  ['/?', 'application/json', '{}'],
];
const partsOf = ({ query, params, body, headers }) => ({ query, params, body, headers });

for (const parser of ['simple', 'extended']) {
  test(`Express's query, params and body, with the ${parser} parser`, () => {
    const app = express()
      .set('query parser', parser)
      .set('json replacer', createReplacerFunction(options))
      .use(express.json(), express.urlencoded())
      .post(['/', '/:id'], (request, response) => response.json(partsOf(request)));
    return withHttp(app, async (base) => {
      for (const [path, type, body] of [
        ...REQUESTS,
        ['/', 'application/x-www-form-urlencoded', 'a=1'],
      ]) {
        const response = await fetch(base + path, {
          method: 'POST',
          body,
          headers: type && { 'content-type': type },
        });
        assert.equal(response.status, 200, await response.text());
      }
    });
  });
}

test("Fastify's query, params and body", async () => {
  const app = Fastify();
  for (const route of ['/', '/:id'])
    app.post(route, async (request) => normalize(partsOf(request)));
  for (const [url, type, payload] of REQUESTS) {
    const response = await app.inject({
      method: 'POST',
      url,
      payload,
      headers: type && { 'content-type': type },
    });
    assert.equal(response.statusCode, 200, response.body);
  }
});

test('rows from pg, and a NaN among them', async () => {
  const { rows } =
    await postgres.query(`select 1::int8 as id, now() as at, 'ab'::bytea as bytes, '{}'::jsonb as json,
    interval '1 day' as day, point(1, 2) as place, array[1.5, null] as list, null as nothing`);
  assertAsNative(rows);
  const notANumber = await postgres.query("select 'NaN'::float as ratio");
  assert.throws(() => normalize(notANumber.rows), /\$\.0\.ratio: NaN/);
});

test('an interval of zero from pg', async () =>
  assertAsNative((await postgres.query("select interval '0' as wait")).rows));

test("Sequelize's models", async (context) => {
  const db = new Sequelize(url, { logging: false });
  context.after(() => db.close());
  const [Team, Player] = [
    db.define('team', {}),
    db.define('player', { settings: DataTypes.JSONB }),
  ];
  Team.hasMany(Player);
  await db.sync();
  const created = await Team.create({ players: [{ settings: {} }] }, { include: Player });
  assertAsNative([created, Player.build(), await Team.findAndCountAll({ include: Player })]);
});

test("TypeORM's entities", async (context) => {
  class Note {
    get title() {
      return `Note ${this.id}`;
    }
  }
  const columns = { id: { type: Number, primary: true }, at: { type: Date, createDate: true } };
  const entities = [new EntitySchema({ name: 'Note', target: Note, columns })];
  const db = await new DataSource({
    type: 'postgres',
    url,
    entities,
    synchronize: true,
  }).initialize();
  context.after(() => db.destroy());
  const notes = db.getRepository(Note);
  assertAsNative([await notes.insert({ id: 1 }), await notes.find(), await notes.delete(1)]);
});

test("Mongoose's documents", () => {
  const schema = {
    tags: [String],
    prices: { type: Map, of: Number },
    total: 'Decimal128',
    lines: [{ n: Number }],
  };
  const Order = mongoose.model('Order', new mongoose.Schema(schema));
  const order = new Order({ prices: { tea: 1 }, total: '1.50', lines: [{ n: 1 }] });
  assertAsNative([order, new Order(), order.lines, order.toObject({ flattenMaps: true })]);
});
