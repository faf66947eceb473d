import { createStringify } from '../../lib/index.js';
import { runModule } from '../support/processes.js';
import { thrower } from '../support/values.js';

const stringify = createStringify();

test('a text is whole after calls from inside it, failed ones too', () => {
  const toJSON = () => {
    expect(() => stringify(['partial', { toJSON: thrower('no') }])).toThrow('no');
    return stringify({ inner: 1 });
  };
  expect(stringify(['before', { toJSON }, 'after'])).toBe('["before","{\\"inner\\":1}","after"]');
});

test("it needs no TextDecoder, which Jest's jsdom environment lacks", () => {
  const output = runModule(`delete globalThis.TextDecoder;
    const { createStringify } = await import('smart-replacer');
    const rows = Array.from({ length: 9000 }, (_, id) => ({ id, name: id % 5000 ? 'a' : 'é' }));
    console.log(createStringify()(rows) === JSON.stringify(rows));`);
  expect(output).toBe('true\n');
});
