import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, stringify } from '../../lib/reversible/index.js';
import { backwards, expectSameGraph, likeJsonb, reorder } from '../support/same-graph.js';
import { types, VERSION_1 } from './samples.js';

const FOLDER = join(__dirname, 'golden', 'v1');

describe.each(readdirSync(FOLDER))('%s', (file) => {
  const stored = readFileSync(join(FOLDER, file), 'utf8');
  const value = VERSION_1[file.replace('.json', '')];

  test('is what stringify writes', () =>
    expect(stringify(value, { types })).toBe(JSON.stringify(JSON.parse(stored))));

  test.each([
    ['as stored', stored],
    ['with a byte-order mark', `\ufeff${stored}`],
    ['with Windows line ends and tabs', stored.replaceAll('\n', '\r\n\t')],
    ['with keys in the order of jsonb', reorder(stored, likeJsonb)],
    ['with keys in the opposite order', reorder(stored, backwards)],
    [
      'with escaped characters',
      stored.replace(/[~é]/g, (unit) => `\\u00${unit.charCodeAt(0).toString(16)}`),
    ],
  ])('opens %s', (_how, text) => expectSameGraph(parse(text, { types }), value));
});
