// The grid. Each case has a `run` that takes the library, and returns a text or a list of texts.
import { pinoCases, consoleCases, winstonCases } from './loggers.js';
import { sequenceCases } from './sequences.js';

const SERVER = { onCircular: 'throw', errorStack: false };

const OPTIONS = {
  'default options': () => ({}),
  'core replacers off': () => ({ useErrorReplacer: false, useMapReplacer: false, sortKeys: true }),
  'limits and redact': () => ({ safe: true, maxDepth: 4, maxItems: 3, redact: ['a', '*.b'] }),
  'custom replacers': ({ replacerFor }) => ({
    replacers: [
      replacerFor(Date, Number),
      { canHandle: (key) => key === 'a', replace: (_key, _value, { path }) => path.join() },
    ],
  }),
  'ready-made replacers': ({ httpReplacer, binaryReplacer, labelReplacer }) => ({
    replacers: [httpReplacer, binaryReplacer, labelReplacer],
  }),
  "a server's options": ({ clientSafeReplacer }) => ({
    ...SERVER,
    replacers: [clientSafeReplacer],
  }),
  forLogging: ({ forLogging }) => forLogging(),
  'forLogging with its own options': ({ forLogging }) =>
    forLogging({ personal: true, secrets: ['open sesame'], maxBytes: 2000, errorStack: false }),
};

/** Each returns a function from a value to its text. */
const FORMS = {
  createReplacerFunction(library, options) {
    const replacer = library.createReplacerFunction(options);
    return (value) => JSON.stringify(value, replacer);
  },
  createStringify: (library, options) => library.createStringify(options),
  createNormalizer(library, options) {
    const normalize = library.required.createNormalizer(options);
    return (value) => JSON.stringify(normalize(value));
  },
  createChunkedStringify(library, options) {
    const toChunks = library.createChunkedStringify({ ...options, space: 1 });
    return (value) => [...toChunks(value)].join('');
  },
};

const OTHER_ENTRIES = {
  nextServerSideSerialize: (library, value) =>
    JSON.stringify(library.nextServerSideSerialize(value)),
  findUnserializable: (library, value) => JSON.stringify(library.findUnserializable(value)),
  reversible: (library, value) => library.reversible.stringify(value),
  restoreJSON(library, value) {
    library.createReplacerFunction({ monkeyPatchJSON: true });
    try {
      return JSON.stringify(value, null, 1);
    } finally {
      library.restoreJSON();
    }
  },
};

function* entryCases(values) {
  for (const [needs, create] of Object.entries(FORMS)) {
    for (const [name, optionsFor] of Object.entries(OPTIONS)) {
      // One function serves all the values, as it does in a program.
      const writers = new Map();
      function write(library, value) {
        if (!writers.has(library)) writers.set(library, create(library, optionsFor(library)));
        return writers.get(library)(value);
      }
      for (const [title, make] of values) {
        const run = (library) => write(library, make());
        yield { family: name, title: `${needs}, ${name}, ${title}`, needs, run };
      }
    }
  }
  for (const [needs, write] of Object.entries(OTHER_ENTRIES)) {
    const family = needs === 'restoreJSON' ? 'the patch' : needs;
    for (const [title, make] of values)
      yield {
        family,
        title: `${family}, ${title}`,
        needs,
        run: (library) => write(library, make()),
      };
  }
}

export function* casesFor({ written, real, seeded }) {
  yield* entryCases([...written, ...real, ...seeded]);
  // A costly value takes most of a second in each logger.
  const cheap = written.filter(([title]) => !title.includes('costly'));
  yield* pinoCases([...cheap, ...real], seeded);
  yield* winstonCases(cheap, [...real, ...seeded]);
  yield* consoleCases([...cheap, ...real, ...seeded]);
  yield* sequenceCases();
}
