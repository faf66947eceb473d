// Failed statements of real drivers and ORMs. Each binds the secret `S`, and lists the fields that
// a client should still get.
import { PrismaPg } from '@prisma/adapter-pg';
import * as sequelize7 from '@sequelize/core';
import { PostgresDialect as SequelizePostgres } from '@sequelize/postgres';
import { sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import knex from 'knex';
import { Kysely, PostgresDialect } from 'kysely';
import * as mariadb from 'mariadb';
import mongoose from 'mongoose';
import mysql from 'mysql2/promise';
import pg from 'pg';
import postgresJs from 'postgres';
import { DataTypes, Sequelize } from 'sequelize';
import { DataSource } from 'typeorm';
import { thrownBy } from './failures.js';
import { S } from '../../support/log-lines.js';
import { withMongodb } from './mongodb.js';
import { login } from './postgres.js';
import { HOST, withMariadb, withMysql } from './servers.js';

export const MEMBERS = `
  create table members (email text not null, password text, age int check (age > 17), code text unique);
  insert into members values ('bo@shop.test', 'x', 30, '${S}');`;

const row = { email: 'ada@shop.test', password: S, age: 4 };
const INSERT = 'insert into members (email, password, age) values ($1, $2, $3)';
const CHECK = { code: '23514', constraint: 'members_age_check', table: 'members' };
const DUPLICATE = { code: 1062, message: "Duplicate entry 'ada' for key 'members.email'" };

const failing = (use, close) => thrownBy(use).finally(close);

function inPool(port, use) {
  const pool = new pg.Pool(login(port));
  return failing(
    () => use(pool),
    () => pool.end(),
  );
}

const SEQUELIZE = {
  6: (port) => [
    new Sequelize(`postgres://postgres:x@${HOST}:${port}/postgres`, { logging: false }),
    DataTypes,
  ],
  7: (port) => [
    new sequelize7.Sequelize({ dialect: SequelizePostgres, ...login(port) }),
    sequelize7.DataTypes,
  ],
};

function inSequelize(port, values, version = 6) {
  const [db, { TEXT, INTEGER }] = SEQUELIZE[version](port);
  const columns = {
    email: { type: TEXT, primaryKey: true },
    password: TEXT,
    age: INTEGER,
    code: TEXT,
  };
  const Member = db.define('member', columns, { timestamps: false });
  return failing(
    () => Member.create(values),
    () => db.close(),
  );
}

async function inPrisma(port, sql, args) {
  const db = await new PrismaPg(login(port)).connect();
  const argTypes = args.map(() => ({ scalarType: 'unknown', arity: 'scalar' }));
  return failing(
    () => db.executeRaw({ sql, args, argTypes }),
    () => db.dispose(),
  );
}

function inPostgresJs(port, statement, values) {
  const db = postgresJs(login(port));
  return failing(
    () => db.unsafe(statement, values),
    () => db.end(),
  );
}

const inKnexOnMysql = (values) =>
  withMysql(DUPLICATE, (port) => {
    const db = knex({ client: 'mysql2', connection: login(port) });
    return failing(
      () => db('members').insert(values),
      () => db.destroy(),
    );
  });

const inMongoose = (use) =>
  withMongodb(async (url) => {
    const db = await mongoose.createConnection(url).asPromise();
    const columns = { email: { type: String, unique: true }, password: String, age: Number };
    const Member = db.model('Member', new mongoose.Schema(columns));
    await Member.init();
    return failing(
      () => use(Member),
      () => db.close(),
    );
  });

const IN_FUNCTION = `do $$ begin execute 'select ''${S}'' from nowhere'; end $$`;

export const DATABASE_ERRORS = [
  {
    name: 'pg, a failed check',
    make: (port) => inPool(port, (pool) => pool.query(INSERT, Object.values(row))),
    keeps: { ...CHECK, message: /violates check constraint/, severity: 'ERROR' },
  },
  {
    name: 'pg, a missing value',
    make: (port) => inPool(port, (pool) => pool.query(INSERT, [null, S, 30])),
    keeps: { code: '23502', column: 'email' },
  },
  {
    name: 'pg, a duplicate key',
    make: (port) =>
      inPool(port, (pool) => pool.query("insert into members (email, code) values ('a', $1)", [S])),
    keeps: { code: '23505', constraint: 'members_code_key' },
  },
  {
    name: 'pg, a statement inside a function',
    make: (port) => inPool(port, (pool) => pool.query(IN_FUNCTION)),
    keeps: { code: '42P01', message: 'relation "nowhere" does not exist' },
  },
  {
    name: 'pg, a failed check inside a function',
    make: (port) =>
      inPool(port, (pool) =>
        pool.query(`do $$ begin insert into members values ('a', '${S}', 4); end $$`),
      ),
    keeps: CHECK,
  },
  {
    name: 'mysql2',
    make: () =>
      withMysql(DUPLICATE, async (port) => {
        const db = await mysql.createConnection(login(port));
        return failing(
          () => db.query('insert into members set ?', row),
          () => db.destroy(),
        );
      }),
    keeps: { code: 'ER_DUP_ENTRY', errno: 1062, sqlMessage: DUPLICATE.message },
  },
  {
    name: 'mariadb',
    make: () =>
      withMariadb(DUPLICATE, async (port) => {
        const db = await mariadb.createConnection(login(port));
        return failing(
          () => db.query('INSERT INTO members VALUES (?)', [S]),
          () => db.end(),
        );
      }),
    keeps: { code: 'ER_DUP_ENTRY', sqlState: '23000', message: /Duplicate entry/ },
  },
  {
    name: 'knex on MySQL, with a BigInt',
    make: () => inKnexOnMysql({ ...row, age: 4n }),
    keeps: { code: 'ER_DUP_ENTRY', message: /Duplicate entry/ },
  },
  {
    name: 'knex on MySQL',
    make: () => inKnexOnMysql(row),
    keeps: { code: 'ER_DUP_ENTRY', message: /Duplicate entry/ },
  },
  {
    name: 'Kysely',
    make: (port) =>
      inPool(port, (pool) =>
        new Kysely({ dialect: new PostgresDialect({ pool }) })
          .insertInto('members')
          .values(row)
          .execute(),
      ),
    keeps: CHECK,
  },
  {
    name: 'Sequelize, a failed check',
    make: (port) => inSequelize(port, row),
    keeps: { name: 'SequelizeDatabaseError', parent: CHECK },
  },
  {
    name: 'Sequelize, a duplicate key',
    make: (port) => inSequelize(port, { ...row, age: 30, code: S }),
    keeps: {
      errors: [{ message: 'code must be unique', path: 'code' }],
      parent: { code: '23505' },
    },
  },
  {
    name: 'TypeORM',
    async make(port) {
      const db = new DataSource({
        type: 'postgres',
        url: `postgres://postgres@${HOST}:${port}/postgres`,
      });
      await db.initialize();
      return failing(
        () => db.query(INSERT, Object.values(row)),
        () => db.destroy(),
      );
    },
    keeps: { ...CHECK, driverError: CHECK },
  },
  {
    name: 'Drizzle',
    make(port) {
      const members = pgTable('members', { email: text(), password: text(), age: integer() });
      return inPool(port, (pool) => drizzle(pool).insert(members).values(row));
    },
    keeps: { message: /^Failed query/, cause: CHECK },
  },
  ...Object.entries({
    SET: sql`set application_name = ${S}`,
    EXPLAIN: sql`explain select ${S} from nowhere`,
  }).map(([name, statement]) => ({
    name: `Drizzle's ${name}`,
    make: (port) => inPool(port, (pool) => drizzle(pool).execute(statement)),
    keeps: { message: /^Failed query/, cause: { code: /^42/ } },
  })),
  {
    name: "Prisma's adapter, a failed check",
    make: (port) => inPrisma(port, INSERT, Object.values(row)),
    keeps: { cause: { kind: 'postgres', code: '23514', message: /violates check constraint/ } },
  },
  {
    name: "Prisma's adapter, a missing value",
    make: (port) => inPrisma(port, INSERT, [null, S, 30]),
    keeps: { cause: { kind: 'NullConstraintViolation' } },
  },
  {
    name: 'postgres.js, a failed check',
    make: (port) => inPostgresJs(port, INSERT, Object.values(row)),
    keeps: { code: '23514', constraint_name: 'members_age_check' },
  },
  {
    name: 'postgres.js, a statement inside a function',
    make: (port) => inPostgresJs(port, IN_FUNCTION),
    keeps: { code: '42P01', message: 'relation "nowhere" does not exist' },
  },
  {
    name: 'Sequelize 7, a failed check',
    make: (port) => inSequelize(port, row, 7),
    keeps: { name: 'SequelizeDatabaseError', cause: CHECK },
  },
  {
    name: 'Sequelize 7, a duplicate key',
    make: (port) => inSequelize(port, { ...row, age: 30, code: S }, 7),
    keeps: { errors: [{ message: 'code must be unique', path: 'code' }], cause: { code: '23505' } },
  },
  {
    name: "Mongoose's unordered insertMany",
    make: () =>
      inMongoose((Member) =>
        Member.insertMany([row, row, { ...row, email: 'bo@shop.test' }], { ordered: false }),
      ),
    keeps: { name: 'MongoBulkWriteError', code: 11000, result: { insertedCount: 2 } },
  },
];
