import fc from 'fast-check';
import { includesText, indexOfText, replaceText } from '../lib/values/substrings.js';
import { check } from './support/arbitraries.js';

/** Long runs of few characters, so that most parts nearly match in many places. */
const text = fc
  .array(fc.tuple(fc.constantFrom('a', 'a', 'ab', 'b', '$&', '😀'), fc.nat(25)), { maxLength: 12 })
  .map((runs) => runs.map(([unit, count]) => unit.repeat(count)).join(''));

test("the linear search gives native's results", () =>
  check(
    fc.property(
      text,
      text,
      fc.nat(100),
      fc.nat(60),
      fc.nat(40),
      (whole, other, start, length, from) => {
        const inside = whole.slice(start, start + length);
        for (const part of [inside, `${inside}b`, `b${inside}`, other].filter(Boolean)) {
          expect(indexOfText(whole, part, from)).toBe(whole.indexOf(part, from));
          expect(includesText(whole, part)).toBe(whole.includes(part));
          expect(replaceText(whole, part, '$&')).toBe(whole.replaceAll(part, () => '$&'));
        }
      },
    ),
    3000,
  ));

test('it reports what it has read a second time, and nothing where native can tell', () => {
  const onScan = jest.fn();
  const part = `${'a'.repeat(20)}b`;
  indexOfText('c'.repeat(1000), part, 0, onScan);
  indexOfText(`c${part}`, part, 0, onScan);
  indexOfText('a'.repeat(1000), part, 0, onScan);
  expect(onScan.mock.calls).toEqual([[1021]]);
});
