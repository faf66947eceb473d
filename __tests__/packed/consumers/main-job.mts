// What the package is for, as a strict TypeScript program: a custom replacer, and the patch.
import { createReplacerFunction, restoreJSON, type Replacer } from 'smart-replacer';

class Decimal {
  constructor(readonly digits: string) {}
}
const decimalAsString: Replacer<Decimal> = {
  canHandle: (_key, value) => value instanceof Decimal,
  replace: (_key, decimal) => decimal.digits,
};
const options = { replacers: [decimalAsString], onCircular: 'throw', errorStack: false } as const;

const failure = await Promise.resolve('no URL')
  .then((text) => new URL(text))
  .catch((error: unknown) => error);
const order = { total: new Decimal('12.50'), lines: new Map([['tea', new Set([7n])]]), failure };
const text = `[${Array(200_000).fill('{"200":9,"404":2,"500":1}').join()}]`;
const rows: unknown = JSON.parse(text);

console.log(JSON.stringify(order, createReplacerFunction(options)));
createReplacerFunction({ ...options, monkeyPatchJSON: true });
console.log(JSON.stringify(order));
console.log(JSON.stringify(rows) === text, restoreJSON());
