import { ofType } from '../options/checks.js';
import { fail, messageOf } from '../values/failures.js';
import { writeData } from '../values/json-text.js';
import { isObject } from '../values/objects.js';
import { decodeWith } from './decode.js';
import { encodeWith } from './encode.js';
import { TAG } from './format.js';
import { toSettings, type ReversibleOptions } from './options.js';
import { checkSize } from './size.js';

/** The quick look for tags recurses, so it leaves deeper data to the walk. */
const PROBED_LEVELS = 100;

/**
 * Writes JSON text from which `parse` rebuilds the value. Anything that would not come back throws
 * a `TypeError` with its path.
 *
 * @example
 * stringify(new Set([1])); // {"~type":"Set","value":[1]}
 */
export function stringify(value: unknown, options: ReversibleOptions = {}): string {
  const settings = toSettings(options);
  return checkSize(writeData(encodeWith(value, settings)), settings);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (thrown) {
    const hint = text.slice(0, 4).includes('\0')
      ? 'it looks like UTF-16 that was read as UTF-8'
      : messageOf(thrown);
    fail(`the text is not JSON: ${hint}`, SyntaxError);
  }
}

/** Whether parsed JSON is already its own value: no tag, no overflowed number, at most `levels` deep. */
function isFinal(json: unknown, levels: number): boolean {
  if (!isObject(json)) return json !== Infinity && json !== -Infinity;
  if (levels === 0 || TAG in json) return false;
  if (Array.isArray(json)) return json.every((item) => isFinal(item, levels - 1));
  for (const key in json) if (!isFinal(json[key], levels - 1)) return false;
  return true;
}

/**
 * Rebuilds the value that `stringify` wrote. The text may be untrusted: a bad tag or reference
 * throws a `TypeError` with its path, and text that is not JSON a `SyntaxError`.
 */
export function parse(text: string, options: ReversibleOptions = {}): unknown {
  ofType('string')(text, 'parse');
  const settings = toSettings(options);
  const json = parseJson(checkSize(text, settings));
  // Text cannot hold more values than characters.
  const needsWalk =
    text.length > settings.maxValues || !isFinal(json, Math.min(settings.maxDepth, PROBED_LEVELS));
  return needsWalk ? decodeWith(json, settings) : json;
}
