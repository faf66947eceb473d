// Request bodies that any client can send, and that are as slow to search for secrets as possible.
import { times } from './measure.js';

const ASSIGNMENTS = `%25253D${'a=1,token:'.repeat(1600)}`;
const fieldsOf = (count, make) => Object.fromEntries(times(count, make));

/** A text, and a third as much that differs from each of its parts in one early character. */
function nearMatch(unit, length) {
  const repeated = (count) => unit.repeat(Math.ceil(count / unit.length));
  return [repeated(length * 0.75), `${repeated(100)}b${repeated(length * 0.25)}`];
}

/** One text is searched for the other. Each is made for a size in bytes. */
export const NEAR_MATCHES = {
  "a message that nearly repeats its error's": (bytes) => {
    const [msg, message] = nearMatch('a', bytes);
    return { msg, err: { message } };
  },
  'a stack that nearly holds its message': (bytes) => {
    const [stack, message] = nearMatch('\n', bytes / 2);
    return { stack, message };
  },
  'messages that nearly quote 200 secrets': (bytes) => ({
    value: 1,
    password: times(200, (index) => `${'a'.repeat(20 + index)}b${'a'.repeat(480)}`),
    ...fieldsOf(Math.ceil(bytes / 18_000), (index) => [`m${index}Message`, 'a'.repeat(16_000)]),
  }),
  'a message that nearly repeats its statement': (bytes) => {
    const [message, sql] = nearMatch('a ', bytes);
    return { message, sql };
  },
  "a message that nearly repeats its cause's": (bytes) => {
    const [message, inner] = nearMatch('a', bytes);
    return { message, cause: { message: inner } };
  },
};

/** Each is made for a size in bytes. */
export const KNOWN_BODIES = {
  ...NEAR_MATCHES,
  'escapes and secret names in fields': (bytes) =>
    fieldsOf(Math.round(bytes / 16_000), (index) => [`f${index}`, ASSIGNMENTS]),
  'the same as one key': (bytes) => ({ [`%25253D${'a=1,token:'.repeat(bytes / 10)}`]: 1 }),
  'messages that quote 200 secrets': (bytes) => ({
    value: 1,
    password: times(200, (index) => 'a'.repeat(6 + index)),
    ...fieldsOf(Math.round((bytes - 22_000) / 15_000), (index) => [
      `f${index}Message`,
      `%25253D${'a'.repeat(15_000)}`,
    ]),
  }),
};

const ESCAPES = ['', '', '%25253D', '\\\\\\\\"', '&amp;amp;amp;', '\x1b[0m%25253D'];
const NAMES = `password token value Value values params sql query stack message aMessage name path
  input type headers method body args errors err msg key code`.split(/\s+/);

/** Returns a function that makes another body each time, of about `bytes`, from `fragments` of text. */
export function createGenerator(seed, fragments) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const pick = (list) => list[Math.floor(random() * list.length)];

  return (bytes) => {
    const unit = times(pick([1, 1, 2, 3]), () =>
      pick([...fragments, 'a=1,token:', 'aaaaaa', '#']),
    ).join('');
    const start = pick(['', 'token ', 'select ']) + pick(ESCAPES);
    const length = pick([12, 90, 250, 2000, 16_000, 100_000]);
    const width = pick([4, 30, 200, 5000]);
    const place = pick(['values', 'values', 'keys', 'items', 'messages', 'names', 'pairs']);
    const hasSecrets = random() < 0.4;

    let size = 0;
    let serial = 0;
    function text() {
      size += length + 8;
      return (
        (
          start +
          times(length / unit.length + 1, () => unit.replace('#', `pass${serial++} `)).join('')
        ).slice(0, length) + serial++
      );
    }
    const anyCase = (name) =>
      name.replace(/./g, (each) => (random() < 0.2 ? each.toUpperCase() : each));
    const ENTRIES = {
      values: (index) => [`f${index}`, text()],
      keys: () => [text(), 1],
      messages: (index) => [`f${index}Message`, text()],
      names: (index) => [index < 200 ? anyCase(pick(NAMES)) : `f${index}`, text()],
    };
    function leaf() {
      const count = Math.min(width, Math.ceil(bytes / length));
      if (place === 'items') return times(count, text);
      if (place === 'pairs') {
        const [long, short] = nearMatch(unit, length * pick([1, 9]));
        size += long.length * 2 + short.length * 2 + 50;
        return { msg: long, stack: long, message: short, err: { message: short } };
      }
      const secrets = hasSecrets && {
        value: 1,
        password: times(
          Math.min(count, 200),
          (index) => unit.repeat(6).slice(0, 5) + 'a'.repeat(index + 1),
        ),
      };
      if (secrets) size += secrets.password.length ** 2 / 2;
      return { ...secrets, ...fieldsOf(count, ENTRIES[place]) };
    }
    const leaves = [];
    while (size < bytes) leaves.push(leaf());
    // Each level holds as many as the default `maxItems` lets through.
    const group = (all) =>
      all.length <= 200
        ? { ...all }
        : group(
            times(Math.ceil(all.length / 200), (index) => ({
              ...all.slice(index * 200, index * 200 + 200),
            })),
          );
    return {
      body: group(leaves),
      recipe: JSON.stringify({ start, unit, length, width, place, hasSecrets }),
    };
  };
}
