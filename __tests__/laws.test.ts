import fc from 'fast-check';
import { createReplacerFunction, createStringify, restoreJSON } from '../lib/index.js';
import {
  check,
  coreOptions,
  graph,
  hostileGraph,
  loggingOptions,
  nativeData,
  nativeGraph,
  number,
  text,
} from './support/arbitraries.js';
import { eachForm, FORMS, outcomeOf } from './support/forms.js';
import { revokedProxy, thrower, times, withGetter } from './support/values.js';

describe('same as native', () => {
  eachForm('%s', (_name, form) => {
    test('gives the same bytes', () => {
      const write = form();
      check(fc.property(nativeData, (value) => expect(write(value)).toBe(JSON.stringify(value))));
    });

    test.each([
      ['a getter', withGetter({}, 'a', thrower('getter'))],
      ['toJSON', [{ toJSON: thrower('toJSON') }]],
      ['a trap', { a: new Proxy({}, { ownKeys: thrower('trap') }) }],
      ['a revoked proxy', [revokedProxy()]],
      ['valueOf', [Object.assign(Object(1), { valueOf: thrower('valueOf') })]],
    ])('throws where %s makes native throw', (_what, value) => {
      const native = outcomeOf(() => JSON.stringify(value));
      expect(native).toHaveProperty('threw');
      expect(outcomeOf(() => form()(value))).toEqual(native);
    });
  });

  test('the patch and the replacer give its bytes for every graph that it writes', () => {
    const replacer = createReplacerFunction({ onCircular: 'throw' });
    const native = JSON.stringify;
    createReplacerFunction({ monkeyPatchJSON: true, onCircular: 'throw' });
    const patched = JSON.stringify;
    JSON.stringify = native;
    try {
      check(
        fc.property(nativeGraph, (value) => {
          const expected = outcomeOf(() => native(value));
          fc.pre('returned' in expected);
          expect([patched(value), native(value, replacer)]).toEqual(
            Array(2).fill(expected.returned),
          );
        }),
        2000,
      );
    } finally {
      restoreJSON();
    }
  });

  test('indents the same way', () => {
    const space = fc.oneof(
      fc.double({ min: -2, max: 12 }),
      fc.constantFrom('', '\t', '→', '0123456789abc', '\n'),
    );
    const replacer = createReplacerFunction();
    check(
      fc.property(nativeData, space, (value, space) => {
        const expected = JSON.stringify(value, null, space);
        expect(createStringify({ space })(value)).toBe(expected);
        expect(JSON.stringify(value, replacer, space)).toBe(expected);
      }),
    );
  });

  test('writes numbers and strings the same way', () => {
    const write = createStringify();
    const list = fc.array(fc.oneof(number, text), { minLength: 50, maxLength: 100 });
    check(fc.property(list, (value) => expect(write(value)).toBe(JSON.stringify(value))));
  });

  test('writes long texts the same way, across chunks', () => {
    const rows = times(5000, (id) => ({
      id,
      price: id / 100,
      [`"${id}"`]: '\\'.repeat(id % 130),
      é: 'ü',
    }));
    expect(createStringify()(rows)).toBe(JSON.stringify(rows));
    expect(createStringify({ space: 10 })(rows)).toBe(JSON.stringify(rows, null, 10));
  });
});

describe('one result', () => {
  function expectAgreement(value, ...parts) {
    const options = Object.assign({}, ...parts);
    const [first, ...others] = Object.values(FORMS).map((form) =>
      outcomeOf(() => form(options)(value)),
    );
    for (const other of others) expect(other).toEqual(first);
  }

  test('with the core options', () =>
    check(fc.property(graph, coreOptions, expectAgreement), 1500));

  test('with the logging options', () =>
    check(fc.property(graph, coreOptions, loggingOptions, expectAgreement), 1000));

  test('on hostile data', () => {
    const safe = fc.constant({ safe: true });
    check(fc.property(hostileGraph, coreOptions, loggingOptions, safe, expectAgreement), 1000);
  });
});
