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
