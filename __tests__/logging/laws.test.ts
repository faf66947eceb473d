// The laws of logging on single values. `clients/laws.test.js` holds the loggers to them.
import { EventEmitter } from 'node:events';
import { createStringify, forLogging, replacerFor } from '../../lib/index.js';
import { jsonOf, textOf } from '../support/forms.js';
import { nest, times } from '../support/values.js';
import { R, S } from './secrets/samples.js';

const brief = (value, options?) => jsonOf(value, forLogging({ errorStack: false, ...options }));
const failure = (fields, options?) => Object.assign(new Error('failed', options), fields);
const FAILED = { name: 'Error', message: 'failed' };
const config = (more?) => ({
  method: 'post',
  url: 'https://api.test/a?page=2',
  headers: {},
  ...more,
});

describe('what was hidden stays hidden', () => {
  test.each(['body', 'err.response.body.ssn', 'data', 'err.response.data.ssn', 'err.response.*'])(
    'a body under either of its names, by %s',
    (rule) => {
      const err = failure({ response: { statusCode: 400, headers: {}, body: { ssn: S } } });
      expect(textOf({ err }, forLogging()).split(S)).toHaveLength(3);
      expect(textOf({ err }, forLogging({ redact: [rule] }))).not.toContain(S);
    },
  );

  test.each([
    ['config', R],
    ['config.url', R],
    ['params', `https://api.test/a?page=2&email=${R}&sort=${R}`],
    ['config.params.email', `https://api.test/a?page=2&email=${R}&sort=up`],
  ])('a URL, by %s', (rule, url) => {
    const error = failure({ config: config({ params: { email: S, sort: 'up' } }) });
    expect(brief(error, { redact: [rule] }).request.url).toBe(url);
  });

  test("what a toJSON leaves out of a client's error", () => {
    const fields = { card: S, config: config(), response: { status: 402, headers: {}, data: S } };
    expect(brief({ name: 'HTTPError', ...fields, toJSON: () => ({ code: 1 }) })).toEqual({
      code: 1,
    });
    for (const more of [{}, { isAxiosError: true }]) {
      expect(brief(failure({ ...fields, ...more, toJSON: () => ({ code: 1 }) }))).toEqual({
        ...FAILED,
        code: 1,
      });
    }
  });

  test.each([
    { name: 'HTTPError' },
    { isAxiosError: true },
    { stack_trace: 'Error\n    at a' },
    { code: 'E1' },
  ])('the request body of an error that was flattened to %j', (fields) =>
    expect(brief({ ...fields, config: config({ data: S }) })).toEqual({
      ...fields,
      request: { method: 'POST', url: 'https://api.test/a?page=2' },
    }),
  );

  test('the body in settings that have no headers', () => {
    const options = { method: 'POST', uri: 'https://api.test/a', json: { note: S } };
    expect(
      textOf([failure({ options }), failure({ request: options })], forLogging()),
    ).not.toContain(S);
  });

  test("what the user's replacer leaves out of a response of their own", () => {
    class Reply {
      status = 400;
      headers = {};
      body = S;
    }
    const replacers = [replacerFor(Reply, ({ status }) => status)];
    expect(brief(failure({ response: new Reply() }), { replacers })).toEqual({
      ...FAILED,
      response: 400,
    });
  });

  test('a request body by its name, and a long data URL', () => {
    const image = `data:image/png;base64,${btoa(S.repeat(50))}`;
    expect(brief(failure({ requestBodyValues: { prompt: S }, image }))).toEqual({
      ...FAILED,
      requestBodyValues: R,
      image: `data:image/png;base64,${R}`,
    });
  });
});

describe('what was written stays written', () => {
  test('inherited enumerable fields, but no methods and no constants', () => {
    const inherited = {
      get status() {
        return 404;
      },
      expose: true,
      retry() {},
    };
    const error = Object.setPrototypeOf(
      failure({}),
      Object.setPrototypeOf(inherited, Error.prototype),
    );
    const errorLike = Object.create({
      get message() {
        return 'denied';
      },
      get status() {
        return 1;
      },
    });
    expect(brief([error, errorLike, new DOMException('stop', 'AbortError')])).toEqual([
      { ...FAILED, status: 404, expose: true },
      { message: 'denied', status: 1 },
      { name: 'AbortError', message: 'stop', code: 20 },
    ]);
  });

  test("the telling headers of a client's response", () => {
    const telling = {
      'Retry-After': '2',
      'x-ratelimit-remaining': '0',
      'x-amzn-requestid': 'r1',
      traceparent: 't1',
    };
    const responseWith = (headers) =>
      brief(failure({ config: config(), response: { status: 429, headers } })).response;
    expect(responseWith({ ...telling, server: 'nginx' })).toEqual({
      status: 429,
      headers: telling,
    });
    expect(responseWith(new Headers({ server: 'nginx' }))).toEqual({ status: 429 });
  });

  test('the URL of a response that has no request', () => {
    const response = Object.defineProperty(new Response(null, { status: 503 }), 'url', {
      value: 'https://api.test/a',
    });
    expect(brief(failure({ response })).response).toEqual({
      status: 503,
      url: 'https://api.test/a',
    });
  });

  test('data that only has the shape of workings', () => {
    const request = { method: 'get', url: '/a', id: 1 };
    const record = { stack: 'Error\n    at a', request, config: { region: 'eu' } };
    expect(brief(record)).toEqual(record);
    const fields = {
      request: { ...request, headers: { a: 1 } },
      config: { region: 'eu' },
      response: { status: 422, headers: { a: 1 }, errors: ['taken'] },
    };
    expect(brief(failure(fields))).toEqual({ ...FAILED, ...fields });
    expect(
      brief(failure({ config: config(), req: request, options: { retries: 2 } })),
    ).toMatchObject({ req: request, options: { retries: 2 } });
  });

  test("the summary's fields in a copy of an error, beside those that they are made from", () => {
    const response = { statusCode: 400, headers: {}, body: 'taken' };
    expect(brief({ stack: 'Error\n    at a', response }).response).toEqual({
      ...response,
      status: 400,
      data: 'taken',
    });
  });

  test('what a toJSON returns that has a toJSON itself', () => {
    const results = [new URL(`https://a.test/?token=${S}`), new Date(0)];
    expect(brief(results.map((result) => ({ toJSON: () => result })))).toEqual([
      `https://a.test/?token=${R}`,
      '1970-01-01T00:00:00.000Z',
    ]);
  });

  test('an emitter keeps its fields, unless an instance or an error holds it', () => {
    class Pool extends EventEmitter {
      size = 2;
    }
    class Model extends Pool {
      toJSON = () => 'a model';
    }
    class Job {
      pool = new Pool();
      nested = { pools: new Set([new Pool()]) };
      model = new Model();
    }
    expect(
      brief([new Pool(), { a: [new Pool()] }, new Job(), failure({ pool: new Pool() })]),
    ).toMatchObject([
      { size: 2 },
      { a: [{ size: 2 }] },
      { pool: '[Pool]', nested: { pools: ['[Pool]'] }, model: 'a model' },
      { pool: '[Pool]' },
    ]);
  });

  test('a label for an instance that would be {}, and for a DOM node', () => {
    class Vault {
      #key = S;
      open() {
        return this.#key;
      }
    }
    class HTMLDivElement {
      nodeType = 1;
      __reactFiber = { props: S };
      cloneNode() {}
    }
    expect(
      brief([
        new FormData(),
        AbortSignal.abort(),
        new Vault(),
        new HTMLDivElement(),
        {},
        Object.create(null),
      ]),
    ).toEqual(['[FormData]', '[AbortSignal]', '[Vault]', '[HTMLDivElement]', {}, {}]);
  });
});

describe('work follows the output', () => {
  /** How many characters the search reads, as counted by a pattern in `secrets`. */
  function searchedIn(value) {
    let searched = 0;
    const { matchAll } = String.prototype;
    const spy = jest.spyOn(String.prototype, 'matchAll').mockImplementation(function (pattern) {
      if (pattern.source === 'never there') searched += this.length;
      return matchAll.call(this, pattern);
    });
    try {
      expect(createStringify(forLogging({ secrets: [/never there/] }))(value)).not.toContain(S);
    } finally {
      spy.mockRestore();
    }
    expect(searched).toBeGreaterThan(0);
    return searched;
  }
  const json = (size, id = 0) => `{"id":${id},"token":"${S}"},`.repeat(size / 32);

  test('a body that the summary drops is not read', () =>
    expect(searchedIn(failure({ config: config({ data: json(1e6) }) }))).toBeLessThan(10_000));

  test('a long string is read up to its cut and a margin', () =>
    expect(searchedIn(json(2e7))).toBeLessThan(40_000));

  test('a body below ten causes is searched once for them all', () => {
    const error = nest(10, (cause) => failure({}, { cause }), failure({ body: json(5e6) }));
    expect(searchedIn(error)).toBeLessThan(120_000);
  });

  test('one budget holds for the whole call', () => {
    const body = json(1e5);
    const errors = times(200, (id) => failure({ message: `got ${S}`, token: S, body: id + body }));
    const wide = Object.fromEntries(times(200, (id) => [`k${id}`, body]));
    expect(searchedIn(new AggregateError(errors))).toBeLessThan(5e6);
    expect(searchedIn(Object.fromEntries(times(200, (id) => [`k${id}`, wide])))).toBeLessThan(5e6);
  });

  test('a secret across the cut goes, and the marker counts all the rest', () => {
    for (let offset = 0; offset < 40; offset += 3) {
      const text = `${' '.repeat(16_384 - offset)}amqp://app:${S}@mq${' '.repeat(1e5)}`;
      const [, start, rest] = /^(.*)\.{3}\[(\d+) more characters]$/.exec(brief(text));
      expect(start).not.toContain(`:${S[0]}`);
      expect(Math.abs(start.length + Number(rest) - text.length)).toBeLessThanOrEqual(
        S.length - R.length,
      );
    }
  });

  test('9 MB of base64 JSON gives its start', () => {
    const text = btoa(json(7e6));
    expect(brief(text)).toBe(
      `${text.slice(0, 16_384)}...[${text.length - 16_384} more characters]`,
    );
  });
});
