import { runModule, runModuleWithin } from '../support/processes.js';

/** Linear time needs a tenth of this, and quadratic time many minutes. */
const runLinear = (source) => runModuleWithin(100_000, source);

test('a program that does not finish fails its test', () =>
  expect(() => runModuleWithin(200, 'for (;;);')).toThrow('ETIMEDOUT'));

describe('credentialReplacer', () => {
  test('finishes on megabytes of near matches, where quadratic time would not', () => {
    const output = runLinear(`import { createStringify, credentialReplacer } from 'smart-replacer';
      const write = createStringify({ replacers: [credentialReplacer] });
      const units = ['://a:', 'a://', ':', '@', 'Bearer ', 'Basic a', 'Bearer .', ' ', '.', '?', '&a', '?t-_', '=', '-', 'token', 'A'];
      const starts = ['', 'a://b:', '@ :// = Bearer ', '@ :// = Basic ', '?t'];
      console.log(starts.flatMap((start) => units.map((unit) => write(start + unit.repeat(1e6 / unit.length) + ' = @'))).length);`);
    expect(output).toBe('80\n');
  });
});

test('the search finishes on any repeated fragment, where quadratic time would not', () => {
  const output = runLinear(`import { createNormalizer, forLogging } from 'smart-replacer';
    import { FRAGMENTS, FRAME_FRAGMENTS } from './bench/fragments.js';
    const whole = { safe: false, personal: true, maxStringLength: Infinity, maxBytes: Infinity };
    const clean = createNormalizer(forLogging(whole));
    const repeated = (start) => (unit) => clean(start + unit.repeat(4e5 / unit.length) + '=');
    console.log(FRAGMENTS.every(repeated('token ')), FRAME_FRAGMENTS.every(repeated('\\n    at key')));`);
  expect(output).toBe('true true\n');
});

test('a long run of one kind does not overflow the stack of a pattern', () => {
  const output = runModule(`import { createNormalizer, credentialReplacer } from 'smart-replacer';
    const clean = createNormalizer({ replacers: [credentialReplacer] });
    const starts = ['eyJ', 'sk-', 'SG.', 'xoxb-', 'token=', 'Basic ', 'a://', 'a://b:', 'data:a;base64,'];
    console.log(starts.map((start) => clean(start + 'A1b2'.repeat(2.5e6))).length);`);
  expect(output).toBe('9\n');
});

test('texts that nearly match each other finish in every logger and in a response', () => {
  const output = runLinear(`import { NEAR_MATCHES } from './bench/hostile-bodies.js';
    import { WRITERS } from './bench/hostile-writers.js';
    const bodies = Object.values(NEAR_MATCHES).map((make) => make(4e6));
    for (const write of Object.values(WRITERS)) bodies.forEach(write);
    console.log(bodies.length > 3);`);
  expect(output).toBe('true\n');
});

test('an object of 5 million integer keys fits in twice the heap that native needs', () => {
  const output = runModule(
    `import 'smart-replacer/register';
    const counts = {};
    for (let key = 0; key < 5e6; key++) counts[key] = key % 100;
    console.log(JSON.stringify(counts).length);`,
    '--max-old-space-size=512',
  );
  expect(output).toBe('63388891\n');
});
