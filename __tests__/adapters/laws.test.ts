import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AxiosError } from 'axios';
import fc from 'fast-check';
import createError from 'http-errors';
import winston from 'winston';
import {
  asRedactPath,
  assertStaysHidden,
  assertStaysWritten,
  EXCEPTIONS,
  leavesOf,
  pinoLine,
  winstonLine,
} from '../support/logger-laws.js';
import { ROOT } from '../support/processes.js';
import { check } from '../support/seeded.js';

const failure = (fields, options, Type = Error) => {
  const error = new Type('failed m0001x', options);
  error.stack = `${error}\n    at run (/srv/app/run.js:1:1)`;
  return Object.assign(error, fields);
};
const person = (id) => ({
  id,
  ssn: `ssn${id}01x`,
  address: { zip: `zip${id}02x` },
  tags: [`tag${id}03x`],
});
const settings = () => ({
  method: 'post',
  url: 'https://api.test/v9/orders',
  headers: { a: 'head04x' },
  data: 'body05x',
  params: { email: 'mail06x', filter: { zip: 'zip07x' } },
});

class Person {
  constructor() {
    Object.assign(this, person(1));
  }
}
class Same extends Person {
  toJSON() {
    return { ...this };
  }
}
class Renaming extends Person {
  toJSON() {
    return { taxId: this.ssn, about: `lives in ${this.address.zip}`, tags: this.tags };
  }
}
class Omitting extends Person {
  toJSON() {
    return { id: this.id, address: this.address };
  }
}
class WithPrivate extends Person {
  #plan = 'team';
  toJSON() {
    return { ...this, taxId: this.ssn, plan: this.#plan };
  }
}
class WithArrow extends Person {
  toJSON = () => ({ taxId: this.ssn, address: this.address });
}

/** How to make each value, and what it has that an exception is about. */
const SUBJECTS = {
  record: [() => ({ ...person(1), big: 7n, none: NaN, set: new Set([1]) })],
  'record like an error': [
    () => ({
      stack: failure().stack,
      request: { method: 'GET', url: '/a1b2c3', id: 'req08x' },
      config: { region: 'eu09xx' },
    }),
  ],
  instance: [() => new Person()],
  'instance with toJSON': [() => new Same()],
  'instance that renames': [() => new Renaming(), 'toJSON'],
  'instance that omits': [() => new Omitting(), 'toJSON'],
  'instance with a private field': [() => new WithPrivate(), 'toJSON'],
  'instance whose toJSON is an arrow function': [() => new WithArrow(), 'toJSON'],
  array: [() => [person(1), person(2)]],
  'array of client errors': [() => [failure({ options: settings() })], 'client'],
  'array of instances': [() => [new Same(), new Omitting()]],
  error: [
    () =>
      failure({
        ...person(1),
        inner: Object.assign(new TypeError('inner'), person(2), { stack: 'at' }),
      }),
  ],
  'error with a cause': [
    () =>
      failure(person(1), {
        cause: Object.assign(failure(), { message: 'deep10x', stack: 'Error: deep11x' }),
      }),
  ],
  'error with members': [
    () =>
      Object.assign(new AggregateError([failure(person(1)), failure(person(2))], 'all12x'), {
        stack: failure().stack,
      }),
  ],
  'error with toJSON': [
    () =>
      Object.defineProperty(failure(person(1)), 'toJSON', {
        value() {
          return { taxId: this.ssn };
        },
      }),
    'toJSON',
  ],
  'http-errors': [
    () => Object.assign(createError(404, 'gone13x', person(1)), { stack: failure().stack }),
  ],
  'error with a response of its own': [
    () =>
      failure({
        response: {
          statusCode: 400,
          headers: { a: 'head14x' },
          body: person(1),
          errors: ['bad15x'],
        },
      }),
  ],
  'error with res': [() => failure({ res: { status: 400, headers: {}, text: 'text16x' } })],
  "client's error": [
    () =>
      failure({
        options: settings(),
        response: { statusCode: 429, headers: { 'x-request-id': 'rid17x' }, body: person(1) },
      }),
    'client',
  ],
  "axios's error": [
    () => {
      const config = settings();
      const response = {
        status: 429,
        statusText: 'slow18x',
        headers: { 'retry-after': 'sec19x' },
        data: person(1),
        config,
      };
      return Object.assign(new AxiosError('failed', 'E20xxx', config, undefined, response), {
        stack: failure().stack,
      });
    },
    'client',
  ],
  "client's response": [
    () => ({ status: 200, headers: { a: 'head21x' }, data: person(1), config: settings() }),
    'client',
  ],
};

const subject = fc.constantFrom(...Object.keys(SUBJECTS));
/** Picks a path of a line: which leaf, how much of its path, and where a wildcard goes. */
const picks = fc.array(fc.tuple(fc.nat(999), fc.nat(3), fc.nat(12)), {
  minLength: 1,
  maxLength: 3,
});

function pathsIn(line, chosen) {
  const paths = leavesOf(line)
    .map(([path]) => path)
    .filter((path) => !['level', 'msg', 'name'].includes(path.at(-1)));
  return chosen.map(([leaf, shorter, wildcard]) => {
    const path = paths[leaf % paths.length];
    return path
      .slice(0, Math.max(path.length - shorter, 1))
      .map((key, index) => (index === wildcard && index > 0 ? '*' : key));
  });
}

const PINO_CALLS = {
  merged: (log, value) => log.info(value, 'done'),
  err: (log, value) => log.info({ err: value }, 'done'),
  nested: (log, value) => log.info({ job: { value } }, 'done'),
  bindings: (log, value) => log.child(value instanceof Error ? { err: value } : value).info('done'),
};

const without = (record, keys) =>
  Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));

/** A copy of arrays, literals and instances without those keys, at any depth. Errors are left as they are. */
function scrub(value, keys) {
  if (typeof value !== 'object' || value === null || value instanceof Error) return value;
  if (Array.isArray(value)) return value.map((item) => scrub(item, keys));
  const entries = Object.entries(without(value, [...keys, 'toJSON']));
  return Object.fromEntries(entries.map(([key, field]) => [key, scrub(field, keys)]));
}

const firstKeys = (paths) => paths.map(([key]) => key);
const lastKeys = (paths) => paths.map((path) => path.at(-1));
const formatting = (log) => ({ formatters: { log } });
const merging = (mixinMergeStrategy) => ({
  mixin: () => ({ trace: 'trace31x' }),
  mixinMergeStrategy,
});

/** pino's options that mask those paths, or their first or last keys. */
const PINO_MASKS = {
  redact: (paths) => ({ redact: paths.map(asRedactPath) }),
  remove: (paths) => ({ redact: { paths: paths.map(asRedactPath), remove: true } }),
  censor: (paths) => ({ redact: { paths: paths.map(asRedactPath), censor: () => '[Redacted]' } }),
  serializers: (paths) => ({
    serializers: Object.fromEntries(paths.map(([key]) => [key, () => 'masked'])),
  }),
  'formatter that drops': (paths) => formatting((record) => without(record, firstKeys(paths))),
  'formatter that scrubs': (paths) => formatting((record) => scrub(record, lastKeys(paths))),
  'formatter that nests': () => formatting((record) => ({ payload: record })),
  'formatter that filters': (paths) =>
    formatting((record) => Object.fromEntries(firstKeys(paths).map((key) => [key, record[key]]))),
  'formatter that deletes in place': (paths) =>
    formatting((record) => (firstKeys(paths).forEach((key) => delete record[key]), record)),
  'mixin, and a formatter that scrubs': (paths) => ({
    ...merging(undefined),
    ...formatting((record) => scrub(record, lastKeys(paths))),
  }),
  'strategy that nests': () => merging((record, mixin) => ({ ...mixin, payload: record })),
  'strategy that drops': (paths) =>
    merging((record, mixin) => ({ ...without(record, firstKeys(paths)), ...mixin })),
};

test('a wrapped pino hides what pino hides, and writes what it writes', () => {
  let hidden = 0;
  const [calls, masks] = [PINO_CALLS, PINO_MASKS].map((all) =>
    fc.constantFrom(...Object.keys(all)),
  );
  check(
    fc.property(subject, calls, masks, picks, (name, call, mask, chosen) => {
      const [make, ...traits] = SUBJECTS[name];
      // Below the top level, pino's own copy of such an instance cannot be written at all.
      fc.pre(!(make() instanceof WithPrivate) || ['merged', 'bindings'].includes(call));
      const use = (log) => PINO_CALLS[call](log, make());
      const open = pinoLine(use);
      const paths = pathsIn(open, chosen);
      const [plain, wrapped] = [undefined, {}].map((ours) =>
        pinoLine(use, PINO_MASKS[mask](paths), ours),
      );
      // pino's copy of a nested error loses its stack by accident, which is no mask.
      delete open.job?.value.stack;
      // Nor is it one that an error which a step has moved misses pino's serializer, and so its text.
      const isMoved = mask.endsWith('nests') && make() instanceof Error;
      if (!isMoved) hidden += assertStaysHidden(open, plain, wrapped);
      assertStaysWritten(plain, wrapped, traits);
      // Our own `redact` reads the same paths, but in what a `toJSON` gives.
      if (mask === 'redact' && !traits.includes('toJSON'))
        assertStaysHidden(open, plain, pinoLine(use, {}, PINO_MASKS.redact(paths)));
    }),
    6000,
  );
  assert.ok(hidden > 1000);
});

const WINSTON_CALLS = {
  metadata: (log, value) => log.error('done', value),
  nested: (log, value) => log.error('done', { job: value }),
  alone: (log, value) => log.error(value),
  child: (log, value) =>
    log.child({ request: { method: 'GET', url: '/cart', id: 'req30x' } }).error(value),
};

/** A copy of the objects on a path, with the field at its end changed or deleted. */
function changed(holder, [key, ...rest], stand) {
  if (typeof holder !== 'object' || holder === null || !(key in holder)) return holder;
  const copy = Array.isArray(holder) ? [...holder] : { ...holder };
  copy[key] = rest.length > 0 ? changed(holder[key], rest, stand) : stand;
  return copy;
}

const WINSTON_MASKS = {
  assign: (info, [key]) => Object.assign(info, { [key]: 'masked' }),
  delete: (info, [key]) => (delete info[key], info),
  copy: (info, path) => changed(info, path, 'masked'),
};

test('winstonFormat hides what earlier formats hide, and writes what format.json writes', async () => {
  let hidden = 0;
  const [calls, masks] = [WINSTON_CALLS, WINSTON_MASKS].map((all) =>
    fc.constantFrom(...Object.keys(all)),
  );
  await check(
    fc.asyncProperty(
      subject,
      calls,
      masks,
      picks,
      fc.boolean(),
      async (name, call, mask, chosen, hasErrors) => {
        const [make, ...traits] = SUBJECTS[name];
        const use = (log) => WINSTON_CALLS[call](log, make());
        const first = hasErrors ? [winston.format.errors({ stack: true, cause: true })] : [];
        const open = await winstonLine(use, first);
        if (!Object.keys(open).some((key) => key !== 'level')) return;
        const paths = pathsIn(open, chosen);
        const earlier = [
          ...first,
          winston.format((info) => paths.reduce(WINSTON_MASKS[mask], info))(),
        ];
        const [plain, wrapped] = [
          await winstonLine(use, earlier),
          await winstonLine(use, earlier, {}),
        ];
        hidden += assertStaysHidden(open, plain, wrapped);
        assertStaysWritten(plain, wrapped, traits);
      },
    ),
    2000,
  );
  assert.ok(hidden > 500);
});

test('the docs list the same exceptions', () => {
  const page = readFileSync(join(ROOT, 'docs/running-service.md'), 'utf8');
  const listed = [...page.matchAll(/^\d\. \*\*(.*?)[.:]?\*\*/gm)].map(([, name]) =>
    name.toLowerCase(),
  );
  assert.deepEqual(
    listed,
    Object.keys(EXCEPTIONS).map((name) => name.toLowerCase()),
  );
});
