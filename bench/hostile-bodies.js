// Request bodies that any client can send, and that are as slow to search for secrets as possible.
import { times } from './measure.js';

const ASSIGNMENTS = `%25253D${'a=1,token:'.repeat(1600)}`;
const fieldsOf = (count, make) => Object.fromEntries(times(count, make));

/** Each is made for a size in bytes. */
export const KNOWN_BODIES = {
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
    const place = pick(['values', 'values', 'keys', 'items', 'messages', 'names']);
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
