import { createStringify } from '../../lib/index.js';
import { eachForm, jsonOf, textOf } from '../support/forms.js';
import { forKey, nest, tie, times } from '../support/values.js';

describe('cycles', () => {
  test.each([1, 31, 32, 33, 34, 100, 1500])('a ring of %i is written once around', (size) => {
    const first = {};
    first.next = nest(size - 1, (next) => ({ next }), first);
    expect(textOf(first)).toBe(`${'{"next":'.repeat(size)}"[Circular]"${'}'.repeat(size)}`);
  });

  test('deep down, a loop is marked and a repeat is not', () => {
    const twice = { n: [1] };
    const core = tie({ a: twice, b: [twice] }, (self) => (self.self = [self]));
    expect(textOf(nest(40, undefined, core))).toContain(
      '{"a":{"n":[1]},"b":[{"n":[1]}],"self":["[Circular]"]}',
    );
  });

  test.each([3, 9, 10, 11, 40, 500])('a wrapped cyclic value, %i levels down', (levels) => {
    const loop = tie({ id: 1 }, (self) => (self.self = nest(20, undefined, self)));
    const replacers = [forKey('wrapped', (data) => ({ data }))];
    const around = (count, text) => '['.repeat(count) + text + ']'.repeat(count);
    expect(textOf(nest(levels, undefined, { wrapped: loop }), { replacers })).toBe(
      around(levels, `{"wrapped":{"data":{"id":1,"self":${around(20, '"[Circular]"')}}}}`),
    );
  });

  test('an original that a replacer adds to a rebuilt part is no cycle', () => {
    const replacers = [forKey('', (raw) => ({ meta: { ...raw.meta, raw } }))];
    expect(textOf({ meta: { n: 1 } }, { replacers })).toBe(
      '{"meta":{"n":1,"raw":{"meta":{"n":1}}}}',
    );
  });

  test('a dense graph stays small, and shows every member', () => {
    const members = times(200, (id) => ({ id }));
    for (const member of members) member.peers = [...members];
    const text = textOf(members[0]);
    expect(new Set(text.match(/"id":\d+/g)).size).toBe(200);
    expect(text.length).toBeLessThan(1_000_000);
  });

  test('after many marks, a repeat that is on no cycle is still written', () => {
    const plain = { n: 1 };
    const root = tie({}, (self) => (self.rows = times(3000, () => ({ root: self, plain }))));
    expect(jsonOf(root).rows).toEqual(times(3000, () => ({ root: '[Circular]', plain })));
  });

  eachForm('%s', (_name, form) => {
    test("onCircular: 'throw' names the path", () => {
      const root = tie({}, (self) => (self.list = [new Map([['up', self]])]));
      expect(() => form({ onCircular: 'throw' })(root)).toThrow(
        new TypeError('smart-replacer: circular structure at $.list.0.up'),
      );
    });
  });
});

describe('an object that comes up again inside what was made of it', () => {
  class Node {
    children = [];
    constructor(id, parent?) {
      Object.assign(this, { id, parent });
      parent?.children.push(this);
    }
  }
  function treeOf(toJSON?) {
    class Each extends Node {}
    Object.assign(Each.prototype, { toJSON });
    const root = new Each(1);
    new Each(3, new Each(2, root));
    return root;
  }

  test.each([
    ['an id', (node) => ({ id: node.id })],
    ['its own parent', (node) => ({ id: node.id, parent: node.parent })],
    ['the ids of its children', (node) => ({ children: node.children.map(({ id }) => ({ id })) })],
  ])('is written if it is then a stub with %s', (_what, stubOf) => {
    const tree = treeOf(function (key) {
      return key === 'parent' ? stubOf(this) : { ...this };
    });
    const native = JSON.stringify(tree);
    expect(textOf(tree, { onCircular: 'throw' })).toBe(native);
    expect(textOf(nest(40, undefined, tree))).toBe(JSON.stringify(nest(40, undefined, tree)));
    const replacers = [forKey('parent', (node) => node && stubOf(node))];
    expect(textOf(treeOf(), { replacers, onCircular: 'throw' })).toBe(native);
  });

  test.each([
    ['a copy', (children) => [...children]],
    ['a Set', (children) => new Set(children)],
    ['another toJSON', (children) => ({ toJSON: () => children })],
  ])('is marked at once if it leads back through %s', (_what, wrap) => {
    const tree = treeOf(function () {
      return { parent: this.parent, children: wrap(this.children) };
    });
    expect(textOf(tree)).toBe(
      '{"children":[{"parent":"[Circular]","children":[{"parent":"[Circular]","children":[]}]}]}',
    );
  });

  test('is marked in the end if it leads back by a new key each time', () => {
    const value = { toJSON: (key) => ({ [`${key}x`]: value }) };
    expect(textOf(value)).toMatch(/^(\{"x+":){9}"\[Circular]"}{9}$/);
  });
});

describe('ceilings', () => {
  eachForm('%s', (_name, form) => {
    test('2,000 levels pass, and one more throws', () => {
      expect(form()(nest(2000))).toHaveLength(4001);
      expect(() => form()(nest(2001))).toThrow(RangeError);
      expect(() => form()(nest(2001))).toThrow(/ceiling of 2000 levels at \$\.0.*option maxDepth/);
    });

    test('2,000 levels of errors and Maps pass', () => {
      const chain = nest(1000, (cause) => new Error('x', { cause: new Map([['k', cause]]) }));
      expect(form({ errorStack: false })(chain)).toMatch(/"k":0}{2000}$/);
    });

    test('data without end throws', () => {
      const endless = { toJSON: () => ({ next: { ...endless } }) };
      expect(() => form()(endless)).toThrow('option maxDepth');
    });

    test('a huge sparse array is refused before it is read', () => {
      expect(() => form()({ a: new Array(1e9) })).toThrow(
        /10000000 values at \$\.a; the option maxBytes/,
      );
    });
  });
});

test.each([
  ['arrays', (half) => [half, half]],
  ['Sets', (half) => new Set([half, [half]])],
  ['Maps', (half) => new Map(Object.entries({ a: half, b: half }))],
])('a graph that doubles through %s is refused long before the ceiling', (_name, pair) => {
  let visits = 0;
  const leaf = { toJSON: () => ++visits };
  expect(() => createStringify()(nest(40, pair, leaf))).toThrow(/10000000 values.*in memory/);
  expect(visits).toBeLessThan(200_000);
});
