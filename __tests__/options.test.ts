import * as library from '../lib/index.js';
import * as reversible from '../lib/reversible/index.js';
import { CHECKS } from '../lib/options/check-options.js';
import { eachForm } from './support/forms.js';
import { forKey } from './support/values.js';

const {
  createNormalizer,
  createReplacer,
  createReplacerFunction,
  createStringify,
  forLogging,
  replacerFor,
} = library;

eachForm('%s', (_name, form) => {
  test.each([
    [null, TypeError, 'options takes an object; got null'],
    [[], TypeError, 'options takes an object; got [object Array]'],
    [{ maxDept: 1 }, TypeError, 'unknown option "maxDept"; did you mean "maxDepth"?'],
    [
      { useMapreplacer: false },
      TypeError,
      /^smart-replacer: unknown option "useMapreplacer"; did you mean "useMapReplacer"\?$/,
    ],
    [{ depth: 1 }, TypeError, 'did you mean "maxDepth"?'],
    [{ colours: true }, TypeError, 'unknown option "colours"; the options are replacers, '],
    [{ safe: 'yes' }, TypeError, 'option safe takes a boolean; got "yes"'],
    [{ errorStack: null }, TypeError, 'option errorStack takes a boolean; got null'],
    [{ replacers: {} }, TypeError, 'option replacers takes an array; got [object Object]'],
    [
      { replacers: [{ canHandle() {} }] },
      TypeError,
      'option replacers[0] takes an object with the methods canHandle, replace',
    ],
    [{ replacers: [,] }, TypeError, /option replacers\[0].*got undefined/],
    [{ onCircular: 'skip' }, TypeError, 'option onCircular takes "mark" or "throw"; got "skip"'],
    [{ redact: 'password' }, TypeError, 'option redact takes an array; got "password"'],
    [{ redact: ['a', 1] }, TypeError, 'option redact[1] takes a key, a path or a RegExp; got 1'],
    [{ redact: ['a[b'] }, TypeError, /option redact takes a path .*; got "a\[b"/],
    [{ censor: 1 }, TypeError, 'option censor takes a string or a function; got 1'],
    [
      { maxDepth: '3' },
      TypeError,
      'option maxDepth takes a whole number from 1, or Infinity; got "3"',
    ],
    [{ maxDepth: 0 }, RangeError, /option maxDepth .*; got 0/],
    [{ maxItems: 1.5 }, RangeError, /option maxItems .*; got 1.5/],
    [{ maxStringLength: NaN }, RangeError, /option maxStringLength .*; got NaN/],
    [{ maxBytes: 255 }, RangeError, /option maxBytes takes a whole number from 256/],
  ])('rejects %j', (options, type, message) => {
    expect(() => form(options)).toThrow(type);
    expect(() => form(options)).toThrow(message);
  });

  test('undefined means the default', () => {
    const options = Object.fromEntries(Object.keys(CHECKS).map((name) => [name, undefined]));
    const value = [new Error('x'), new Map([[1, new Set([1n])]])];
    expect(form(options)(value)).toBe(form()(value));
  });

  test('later changes to the options have no effect', () => {
    const options = { replacers: [], redact: [] };
    const write = form(options);
    options.replacers.push(forKey('a', () => 2));
    options.redact.push('a');
    expect(write({ a: 1 })).toBe('{"a":1}');
  });
});

test('an option of one factory is unknown to the others', () => {
  expect(() => createStringify({ monkeyPatchJSON: true })).toThrow(
    'unknown option "monkeyPatchJSON"',
  );
  expect(() => createNormalizer({ space: 2 })).toThrow('unknown option "space"');
  expect(() => createReplacerFunction({ space: 2 })).toThrow('unknown option "space"');
  expect(() => createStringify({ space: true })).toThrow('option space takes a number or a string');
});

test('passing the factory as the replacer says so', () => {
  expect(() => JSON.stringify({}, createReplacerFunction)).toThrow('call the factory first');
});

test('helpers check their arguments', () => {
  expect(() => replacerFor('Date', String)).toThrow(
    'first argument of replacerFor takes a function',
  );
  expect(() => replacerFor(Date)).toThrow('second argument of replacerFor takes a function');
  expect(() => forLogging({ redact: 'ssn' })).toThrow('option redact takes an array');
});

test('the public names are these', () => {
  expect(createReplacer).toBe(createReplacerFunction);
  expect(Object.keys(library).sort()).toEqual([
    'SkipSerialization',
    'binaryReplacer',
    'clientSafeReplacer',
    'createAsyncStringify',
    'createChunkedStringify',
    'createNormalizer',
    'createReplacer',
    'createReplacerFunction',
    'createStringify',
    'createTypedNormalizer',
    'credentialReplacer',
    'fillDefaults',
    'findUnserializable',
    'forLogging',
    'forResponses',
    'httpReplacer',
    'isSerializable',
    'labelReplacer',
    'nextServerSideSerialize',
    'platformReplacer',
    'replacerFor',
    'restoreJSON',
    'serialize',
    'streamResponse',
  ]);
  expect(Object.keys(reversible).sort()).toEqual(['decode', 'encode', 'parse', 'stringify']);
});
