import { runInNewContext } from 'node:vm';
import { createStringify, platformReplacer } from '../../lib/index.js';
import { eachForm, jsonOf } from '../support/forms.js';

const OPTIONS = { replacers: [platformReplacer], onLoss: 'throw' };

function formData() {
  const form = new FormData();
  form.append('tag', 'a');
  form.append('tag', 'b');
  form.append('scan', new Blob(['abc'], { type: 'text/plain' }), 'a.txt');
  return form;
}

function detached() {
  const buffer = new ArrayBuffer(4);
  const views = [buffer, new Uint8Array(buffer), new DataView(buffer)];
  structuredClone(buffer, { transfer: [buffer] });
  return views;
}

const { buffer } = new Uint8Array([1, 2, 3]);

test.each([
  [/a+/g, '/a+/g'],
  [
    new Headers([
      ['Set-Cookie', 'a'],
      ['Set-Cookie', 'b'],
      ['Accept', '*'],
    ]),
    { accept: '*', 'set-cookie': ['a', 'b'] },
  ],
  [new URLSearchParams('a=1&a=2&b=3'), { a: ['1', '2'], b: '3' }],
  [formData(), { tag: ['a', 'b'], scan: { name: 'a.txt', type: 'text/plain', size: 3 } }],
  [new Blob(['ab']), { type: '', size: 2 }],
  [runInNewContext('new Float32Array([0.5])'), [0.5]],
  [new BigInt64Array([7n]), ['7']],
  [
    [buffer, new DataView(buffer, 1, 1), new SharedArrayBuffer(1)],
    [[1, 2, 3], [2], [0]],
  ],
  [detached(), [[], [], []]],
  [Buffer.from([1]), { type: 'Buffer', data: [1] }],
  [Object.assign(new Headers(), { toJSON: () => 'own' }), 'own'],
  [{ next: '/page/2' }, { next: '/page/2' }],
])('value %# is written as %j', (value, json) =>
  expect(jsonOf({ value }, OPTIONS).value).toEqual(json),
);

eachForm('%s', (_name, form) => {
  test('an iterator is an array, and a collection that has a next method is not', () => {
    class Pager {
      page = 1;
      next() {}
      *[Symbol.iterator]() {}
    }
    const own = { next: () => ({ done: true }), [Symbol.iterator]: () => own };
    const value = [
      new Map([['a', 1n]]).entries(),
      (function* () {
        yield /a/;
      })(),
      own,
      new Pager(),
    ];
    expect(form(OPTIONS)(value)).toBe('[[["a","1"]],["/a/"],[],{"page":1}]');
  });
});

test('an iterator without end is refused, and closed', () => {
  const endless = {
    next: () => ({ value: 0 }),
    return: jest.fn(() => ({})),
    [Symbol.iterator]: () => endless,
  };
  const write = () => createStringify(OPTIONS)({ ids: endless });
  expect(write).toThrow(
    expect.objectContaining({ name: 'RangeError', message: expect.stringContaining('$.ids') }),
  );
  expect(endless.return).toHaveBeenCalledTimes(1);
});
