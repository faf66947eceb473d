// Real failures of real libraries. Each one is made with the secret `S`, and lists what a person
// who reads the log needs to see.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { BlobServiceClient } from '@azure/storage-blob';
import { Client as Elasticsearch } from '@elastic/elasticsearch';
import { Octokit } from '@octokit/core';
import axios from 'axios';
import { execa } from 'execa';
import { Gaxios } from 'gaxios';
import got from 'got';
import { GraphQLClient } from 'graphql-request';
import { Redis } from 'ioredis';
import Joi from 'joi';
import knex from 'knex';
import ky from 'ky';
import * as mariadb from 'mariadb';
import mongoose from 'mongoose';
import mysql from 'mysql2/promise';
import nodemailer from 'nodemailer';
import { ofetch } from 'ofetch';
import OpenAI from 'openai';
import pg from 'pg';
import { DataTypes, Sequelize } from 'sequelize';
import Stripe from 'stripe';
import superagent from 'superagent';
import * as yup from 'yup';
import { z } from 'zod';
import { BODY, S } from '../../support/log-lines.js';
import { login } from './postgres.js';
import {
  answering,
  closedPort,
  HOST,
  withHttp,
  withMariadb,
  withMysql,
  withRedis,
  withSmtp,
} from './servers.js';

export async function thrownBy(run) {
  try {
    await run();
  } catch (error) {
    return error;
  }
  throw new Error('It did not fail');
}

const headers = { authorization: `Custom ${S}`, 'x-tenant-auth': S };
const json = { user: 'ada', password: S, note: BODY };
const query = { page: 2, api_key: S };
const refusal = answering(403, { reason: 'quota' }, { 'set-cookie': `sid=${S}` });
const SENT = ['"method":"POST"', '/orders?page=2&api_key=[Redacted]"'];

/** Each makes one POST request to `url`. */
const HTTP_CLIENTS = {
  axios: (url) => axios.post(url, json, { headers, params: query, proxy: false }),
  got: (url) => got.post(url, { headers, json, searchParams: query, retry: { limit: 0 } }),
  ky: (url) => ky.post(url, { headers, json, searchParams: query, retry: 0 }),
  ofetch: (url) => ofetch.raw(url, { method: 'POST', headers, body: json, query, retry: 0 }),
  superagent: (url) => superagent.post(url).set(headers).query(query).send(json),
  gaxios: (url) =>
    new Gaxios().request({ url, method: 'POST', headers, data: json, params: query }),
  Octokit: (url) =>
    new Octokit({ auth: S, baseUrl: new URL(url).origin }).request(
      `POST /orders?${new URLSearchParams(query)}`,
      { headers, ...json },
    ),
};

const httpFailures = Object.entries(HTTP_CLIENTS).flatMap(([name, post]) => [
  {
    name: `${name}, refused by the server`,
    make: () => withHttp(refusal, (url) => thrownBy(() => post(`${url}/orders`))),
    // ky leaves the body unread.
    shows: [...SENT, '"status":403', ...(name === 'ky' ? [] : ['quota'])],
  },
  {
    name: `${name}, without a server`,
    make: async () => thrownBy(async () => post(`http://${HOST}:${await closedPort()}/orders`)),
    shows: ['ECONNREFUSED'],
  },
  {
    name: `${name}, a response`,
    make: () =>
      withHttp(answering(200, { id: 'order-7' }, { 'set-cookie': `sid=${S}` }), async (url) => ({
        response: await post(`${url}/orders`),
      })),
    shows: ['"status":200', ...(name === 'ky' ? [] : ['order-7'])],
  },
]);

const sdkFailures = [
  {
    name: 'graphql-request',
    make: () =>
      withHttp(answering(200, { errors: [{ message: 'no such user' }] }), (url) =>
        thrownBy(() =>
          new GraphQLClient(url, { headers }).request(
            'mutation Login($password: String!) { login(password: $password) }',
            { password: S },
          ),
        ),
      ),
    shows: ['no such user', 'mutation Login', '"status":200'],
  },
  {
    name: 'the S3 client',
    make: () =>
      withHttp(
        answering(
          403,
          `<Error><Code>SignatureDoesNotMatch</Code><Message>Check your key</Message><SignatureProvided>${S}</SignatureProvided><CanonicalRequest>PUT\n/b/k\nhost:s3.test\nx-amz-security-token:${S}\n</CanonicalRequest></Error>`,
          { 'x-amz-request-id': 'req-41' },
        ),
        (endpoint) =>
          thrownBy(() =>
            new S3Client({
              endpoint,
              region: 'test-1',
              forcePathStyle: true,
              maxAttempts: 1,
              credentials: { accessKeyId: 'made-up', secretAccessKey: S, sessionToken: S },
            }).send(new PutObjectCommand({ Bucket: 'b', Key: 'k', Body: BODY })),
          ),
      ),
    shows: ['SignatureDoesNotMatch', 'Check your key', 'req-41', '403'],
  },
  {
    name: 'stripe',
    make: () =>
      withHttp(
        answering(
          402,
          {
            error: {
              type: 'card_error',
              code: 'card_declined',
              message: 'Your card was declined.',
              payment_intent: { id: 'pi_1', client_secret: `pi_1_secret_${S}` },
            },
          },
          { 'request-id': 'req_41' },
        ),
        (_url, port) =>
          thrownBy(() =>
            new Stripe(['sk', 'test', S].join('_'), {
              host: HOST,
              port,
              protocol: 'http',
              maxNetworkRetries: 0,
              telemetry: false,
            }).paymentIntents.create({ amount: 1, currency: 'eur' }),
          ),
      ),
    shows: ['"name":"StripeCardError"', 'card_declined', 'req_41', '402'],
  },
  {
    name: 'openai',
    make() {
      const apiKey = ['sk', 'proj', S.repeat(4)].join('-');
      const body = {
        error: { message: `Incorrect API key provided: ${apiKey}.`, code: 'bad_key' },
      };
      return withHttp(
        answering(401, body, { 'x-request-id': 'req_41', 'set-cookie': `sid=${S}` }),
        (baseURL) => thrownBy(() => new OpenAI({ apiKey, baseURL, maxRetries: 0 }).models.list()),
      );
    },
    shows: ['"name":"AuthenticationError"', 'Incorrect API key', 'bad_key', 'req_41', '401'],
  },
  {
    name: 'Elasticsearch',
    make: () =>
      withHttp(
        answering(
          409,
          { error: { type: 'version_conflict', reason: 'exists already' } },
          { 'x-elastic-product': 'Elasticsearch' },
        ),
        (node) =>
          thrownBy(() =>
            new Elasticsearch({
              node,
              auth: { username: 'app', password: S },
              maxRetries: 0,
            }).index({ index: 'orders', document: json }),
          ),
      ),
    shows: ['version_conflict', 'exists already', '409', '/orders/_doc'],
  },
  {
    name: 'Azure Storage',
    make: () =>
      withHttp(
        answering(
          403,
          '<Error><Code>AuthenticationFailed</Code><Message>Check the signature</Message></Error>',
          { 'x-ms-request-id': 'req-41' },
        ),
        (url) =>
          thrownBy(() =>
            new BlobServiceClient(`${url}/account?sv=1&sig=${S}`)
              .getContainerClient('c')
              .getBlockBlobClient('b')
              .upload(BODY, BODY.length),
          ),
      ),
    shows: ['AuthenticationFailed', 'Check the signature', '403', 'req-41', '/account/c/b'],
  },
];

export const HTTP_FAILURES = [...httpFailures, ...sdkFailures];

export const SCHEMA = `
  create table users (email text unique, password text check (password <> '${S}!'), api_token text unique);
  insert into users values ('ada@shop.test', 'x', '${S}');`;

async function failureOf(client, use, close) {
  try {
    return await thrownBy(() => use(client));
  } finally {
    await close(client);
  }
}

const inPg = (port, text, values) =>
  failureOf(
    new pg.Client(login(port)),
    (client) => client.connect().then(() => client.query(text, values)),
    (client) => client.end(),
  );

const inKnex = (port, use) =>
  failureOf(knex({ client: 'pg', connection: login(port) }), use, (db) => db.destroy());

const inSequelize = (port, values) =>
  failureOf(
    new Sequelize(`postgres://postgres:${S}@${HOST}:${port}/postgres`, { logging: false }),
    (db) => {
      const password = { type: DataTypes.TEXT, validate: { len: [0, 20] } };
      const columns = { email: { type: DataTypes.TEXT, primaryKey: true }, password };
      const all = { ...columns, api_token: DataTypes.TEXT };
      return db.define('user', all, { timestamps: false }).create(values);
    },
    (db) => db.close(),
  );

const DUPLICATE = { code: 1062, message: "Duplicate entry 'ada' for key 'users.name'" };

const databaseFailures = [
  {
    name: 'pg, a duplicate token',
    make: (port) => inPg(port, 'insert into users (api_token) values ($1)', [S]),
    shows: ['23505', 'users_api_token_key', 'already exists'],
  },
  {
    name: 'pg, a failed check',
    make: (port) => inPg(port, 'insert into users values ($1, $2)', ['cy@shop.test', `${S}!`]),
    shows: ['23514', 'violates check constraint', 'Failing row contains ([Redacted]).'],
  },
  {
    name: 'pg, a client',
    make: (port) => new pg.Client(`postgres://app:${S}@${HOST}:${port}/shop`),
    shows: ['shop'],
    // Inside an error, an event emitter is a label.
    showsAsCause: ['[Client]'],
  },
  {
    name: 'mysql2',
    make: () =>
      withMysql(DUPLICATE, async (port) =>
        failureOf(
          await mysql.createConnection(login(port)),
          (db) => db.query('update users set ?', { name: 'ada', password: S }),
          (db) => db.destroy(),
        ),
      ),
    shows: ['ER_DUP_ENTRY', "`name` = 'ada'"],
  },
  {
    name: 'mariadb, which puts the bound values in the message',
    make: () =>
      withMariadb(DUPLICATE, async (port) =>
        failureOf(
          await mariadb.createConnection(login(port)),
          (db) => db.query('INSERT INTO users (email, password) VALUES (?, ?)', ['a@b.test', S]),
          (db) => db.end(),
        ),
      ),
    shows: ['ER_DUP_ENTRY', 'VALUES (?, ?) - parameters:[Redacted]'],
  },
  {
    name: 'knex on MySQL, which puts the values in the message',
    make: () =>
      withMysql(DUPLICATE, (port) =>
        failureOf(
          knex({ client: 'mysql2', connection: login(port) }),
          (db) =>
            db('users').insert([
              { name: 'ada', password: S },
              { name: 'bo', password: S },
            ]),
          (db) => db.destroy(),
        ),
      ),
    shows: ['ER_DUP_ENTRY', 'insert into `users`', "'bo'"],
  },
  {
    name: 'knex on PostgreSQL',
    make: (port) => inKnex(port, (db) => db('users').insert({ api_token: S })),
    shows: ['23505', 'values ($1)'],
  },
  {
    name: 'knex, a raw statement',
    make: (port) => inKnex(port, (db) => db.raw(`alter role nobody with password '${S}'`)),
    shows: ['alter role nobody', 'does not exist'],
  },
  {
    name: 'Sequelize, a duplicate email',
    make: (port) => inSequelize(port, { email: 'ada@shop.test', password: S }),
    shows: ['SequelizeUniqueConstraintError', 'email must be unique', 'ada@shop.test'],
  },
  {
    name: 'Sequelize, a duplicate token',
    make: (port) => inSequelize(port, { email: 'bo@shop.test', api_token: S }),
    shows: ['api_token must be unique'],
  },
  {
    name: 'Sequelize, a validation',
    make: (port) => inSequelize(port, { email: 'bo@shop.test', password: S + S }),
    shows: ['Validation len on password failed'],
  },
  {
    name: 'Mongoose, a validation',
    make() {
      const User = mongoose.model('User', {
        password: { type: String, minLength: 20 },
        pinToken: Number,
        age: { type: Number, min: 18 },
      });
      return thrownBy(() => new User({ password: S, pinToken: S, age: 17 }).validate());
    },
    shows: ['ValidationError', 'shorter than the minimum', 'Cast to Number failed', '"value":17'],
  },
  {
    name: 'Mongoose, without a server',
    async make() {
      const url = `mongodb://app:${S}@${HOST}:${await closedPort()}/shop`;
      const connection = mongoose.createConnection(url, { serverSelectionTimeoutMS: 200 });
      return thrownBy(() => connection.asPromise());
    },
    shows: ['MongooseServerSelectionError', 'ECONNREFUSED'],
  },
  {
    name: 'ioredis',
    make: () =>
      withRedis('WRONGPASS invalid username-password pair', async (port) => {
        const redis = new Redis({ host: HOST, port, password: S, retryStrategy: null });
        const [error] = await once(redis, 'error');
        redis.on('error', () => {}).disconnect();
        return error;
      }),
    shows: ['WRONGPASS invalid username-password pair', '"command"'],
  },
];

const FAILING = ['-e', 'console.error("no such host"), process.exit(3)', '--'];

const otherFailures = [
  {
    name: 'execa',
    make: () =>
      thrownBy(() =>
        execa(process.execPath, [...FAILING, '--password', S, `--api-key=${S}`, '-v']),
      ),
    shows: ['"exitCode":3', 'no such host', '-v'],
  },
  {
    name: 'execa, a missing program',
    make: () => thrownBy(() => execa('no-such-program', ['--token', `two words ${S}`])),
    shows: ['ENOENT', 'no-such-program --token'],
  },
  {
    name: 'child_process',
    make: () =>
      thrownBy(() =>
        execFileSync(process.execPath, [...FAILING, `PGPASSWORD=${S}`], { stdio: 'pipe' }),
      ),
    shows: ['"status":3', 'no such host'],
  },
  {
    name: 'Joi',
    make: () =>
      Joi.object({ password: Joi.string().pattern(/^\d+$/), age: Joi.number() }).validate(
        { password: S, age: 'old' },
        { abortEarly: false },
      ).error,
    shows: ['fails to match the required pattern', '"type":"number.base"', '"value":"old"'],
  },
  {
    name: 'Yup',
    make: () =>
      thrownBy(() =>
        yup
          .object({ pinToken: yup.number(), password: yup.string().min(20) })
          .validate({ pinToken: S, password: S }, { abortEarly: false }),
      ),
    shows: ['pinToken must be a `number` type', 'password must be at least 20 characters'],
  },
  {
    name: 'Nodemailer',
    make: () =>
      withSmtp((port) =>
        thrownBy(() =>
          nodemailer.createTransport({ host: HOST, port, auth: { user: 'ada', pass: S } }).verify(),
        ),
      ),
    shows: ['EAUTH', '"response":"535 Authentication failed"', 'AUTH PLAIN'],
  },
  ...['parse', 'safeParse'].map((method) => ({
    name: `Zod's ${method}`,
    make() {
      const schema = z.object({ password: z.string().min(20), age: z.number() });
      const parse = () => schema[method]({ password: S, age: 'old' }, { reportInput: true });
      return method === 'parse' ? thrownBy(parse) : parse().error;
    },
    shows: ['"issues":[{', '"code":"too_small"', '"path":["password"]', '"input":"old"'],
  })),
];

export const FAILURES = [...httpFailures, ...sdkFailures, ...databaseFailures, ...otherFailures];
