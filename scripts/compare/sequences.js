// Two calls on one replacer function and the same objects, by callers that go through them differently.
import { setImmediate } from 'node:timers/promises';
import { stringifyChunked } from '@discoveryjs/json-ext';
import stableStringify from 'safe-stable-stringify';
import { skipping } from '../../__tests__/support/skipping.js';
import { failure } from './values.js';

const CALLERS = {
  native: (value, replacer) => JSON.stringify(value, replacer),
  sorted: (value, replacer) => stableStringify(value, replacer),
  'without name': skipping('name'),
  'without email': skipping('email'),
  'without team': skipping('team'),
  'without lead': skipping('lead'),
  'a whole stream': (value, replacer) => [...stringifyChunked(value, replacer)].join(''),
  'an abandoned stream'(value, replacer) {
    const [first, second] = stringifyChunked(value, { replacer, highWaterMark: 10 });
    return first + second;
  },
  'a throw'(value, replacer) {
    try {
      return JSON.stringify(value, function (key, each) {
        if (key === 'email') throw new Error('stopped');
        return replacer.call(this, key, each);
      });
    } catch ({ message }) {
      return message;
    }
  },
};

function valuesAround() {
  const user = { name: 'ada', team: { id: 1 }, email: 'ada@shop.test' };
  user.team.lead = user;
  return { user: { user }, customer: { customer: user }, team: user.team };
}

const maskEmail = {
  canHandle: (_key, _value, { path }) => path.join('.') === 'customer.email',
  replace: () => '***',
};

const pairsOf = (items) => items.flatMap((one) => items.map((other) => [one, other]));

function selfNormalizing(library) {
  const normalize = library.required.createNormalizer();
  function toJSON() {
    return { error: normalize(this) };
  }
  return library.createStringify()(
    Object.defineProperty(failure('no'), 'toJSON', { value: toJSON }),
  );
}

export function* sequenceCases() {
  for (const callers of pairsOf(Object.keys(CALLERS)))
    for (const roots of pairsOf(Object.keys(valuesAround())))
      for (const waits of [false, true]) {
        async function run({ createReplacerFunction }) {
          const replacer = createReplacerFunction({ replacers: [maskEmail] });
          const values = valuesAround();
          const first = CALLERS[callers[0]](values[roots[0]], replacer);
          if (waits) await setImmediate();
          return [first, CALLERS[callers[1]](values[roots[1]], replacer)];
        }
        const [first, second] = callers.map((caller, index) => `${roots[index]} by ${caller}`);
        yield {
          family: 'two calls',
          title: `${first}, ${waits ? 'a wait, ' : ''}then ${second}`,
          run,
        };
      }
  yield {
    family: 'import with require',
    title: 'a toJSON that normalizes its error',
    run: selfNormalizing,
  };
}
