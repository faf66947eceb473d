import { AxiosError } from 'axios';
import { nextServerSideSerialize, serialize, SkipSerialization } from '../../lib/index.js';
import { deepFreeze, tie } from '../support/values.js';

class Point {
  x = 1;
  y = undefined;
}
class Money {
  toJSON() {
    return '1.50 EUR';
  }
}

describe('nextServerSideSerialize', () => {
  test.each([
    [
      { user: { nick: undefined, tags: [undefined, ,] } },
      { user: { nick: null, tags: [null, null] } },
    ],
    [undefined, null],
    [
      [new Date(0), new Date(NaN), new URL('https://a.test'), new Money()],
      ['1970-01-01T00:00:00.000Z', null, 'https://a.test/', '1.50 EUR'],
    ],
    [
      { point: new Point(), bare: Object.create(null) },
      { point: { x: 1, y: null }, bare: {} },
    ],
    [
      { m: new Map([['a', undefined]]), s: new Set([1n]) },
      { m: { a: null }, s: ['1'] },
    ],
    [{ a: { toJSON: () => undefined }, f() {} }, { a: null }],
    [
      new Error('x', { cause: new RangeError('y') }),
      { name: 'Error', message: 'x', cause: { name: 'RangeError', message: 'y' } },
    ],
    [
      Object.assign(new Error('x'), {
        toJSON() {
          return { message: this.message, stack: this.stack };
        },
      }),
      { message: 'x' },
    ],
  ])('%p', (data, props) => expect(nextServerSideSerialize(deepFreeze(data))).toStrictEqual(props));

  describe("an HTTP client's error", () => {
    const config = {
      method: 'get',
      url: 'https://api.test/a?key=hunter2',
      headers: { a: 'hunter2' },
    };
    const response = { status: 402, headers: { b: 'hunter2' }, data: 'declined', config };
    const message = `GET ${config.url} failed`;
    const CLEAN = 'GET https://api.test/a failed';
    const request = { method: 'GET', url: 'https://api.test/a' };
    const RESPONSE = { status: 402, data: 'declined' };
    const withToJSON = (Base, toJSON) => {
      class Failure extends Base {}
      if (toJSON) Failure.prototype.toJSON = toJSON;
      return Object.assign(new Failure(message), { config, response, internal: 'ledger' });
    };

    test.each([
      [() => ({ code: 1 }), { code: 1 }],
      [() => 'failed', 'failed'],
      [() => undefined, null],
      [
        function () {
          return { message: this.message, response: { status: this.response.status } };
        },
        { message: CLEAN, response: { status: 402 } },
      ],
      [
        function () {
          return { config: this.config, response: { ...this.response } };
        },
        { request, response: RESPONSE },
      ],
    ])('has only what its own toJSON returns, without credentials: %#', (toJSON, props) => {
      for (const Base of [Error, AxiosError])
        expect(nextServerSideSerialize(withToJSON(Base, toJSON))).toStrictEqual(props);
    });

    test("is not given its config by axios's toJSON, or by one that calls that", () => {
      const extending = function () {
        return { ...AxiosError.prototype.toJSON.call(this), hint: 'retry' };
      };
      const [stock, extended] = [undefined, extending].map((toJSON) =>
        nextServerSideSerialize(withToJSON(AxiosError, toJSON)),
      );
      expect(stock).toMatchObject({ message: CLEAN, request, response: RESPONSE });
      expect(extended).toMatchObject({ message: CLEAN, request, hint: 'retry' });
      expect(JSON.stringify([stock, extended])).not.toContain('hunter2');
      expect(JSON.stringify(extended)).not.toMatch(/ledger|declined/);
    });
  });

  test('a cycle throws with its path', () => {
    expect(() => nextServerSideSerialize(tie({}, (self) => (self.rows = [{ up: self }])))).toThrow(
      'circular structure at $.rows.0.up',
    );
  });
});

describe('serialize', () => {
  test('asks about all but plain objects and arrays, before toJSON', () => {
    const [money, set] = [new Money(), new Set([2n])];
    const rule = jest.fn(() => SkipSerialization);
    expect(serialize({ a: [1, null, undefined], money, set }, rule)).toEqual({
      a: [1, null, null],
      money: '1.50 EUR',
      set: ['2'],
    });
    expect(rule.mock.calls).toEqual([[1], [null], [undefined], [money], ['1.50 EUR'], [set], [2n]]);
  });

  test('null and undefined are real results', () => {
    expect(
      serialize({ a: 1, b: 2, c: 3 }, (value) => [null, undefined, SkipSerialization][value - 1]),
    ).toStrictEqual({ a: null, c: 3 });
  });

  test('a result becomes plain data', () => {
    const rule = (value) => (value instanceof Money ? new Map([['at', new Date(0)]]) : value);
    expect(serialize([new Money(), new Set([1])], rule)).toStrictEqual([
      { at: '1970-01-01T00:00:00.000Z' },
      [1],
    ]);
  });

  test('needs a rule', () =>
    expect(() => serialize({})).toThrow('second argument of serialize takes a function'));
});
