// One line of the console.
import { type Rules } from '../../engine/index.js';
import { messageOf } from '../../values/failures.js';
import { writeByHand, writeData } from '../../values/json-text.js';
import { rawNumber } from '../../values/kinds.js';
import { unreadableMarker } from '../../values/markers.js';
import { isObject, type Fields } from '../../values/objects.js';
import { fitsIn } from '../../values/size.js';
import { withCleanMessage } from '../copies.js';
import { parseWithDigits } from '../digits.js';
import { redactUnder } from '../moves.js';
import {
  cleanRecord,
  cleanWithEssentials,
  convertField,
  fieldsOf,
  writeRecord,
} from '../record.js';
import { timestamp } from './clock.js';
import { HEAD_KEYS, readCall, type ConsoleRecord, type Level, type Reading } from './record.js';

export type WriteLine = (
  level: Level,
  input: unknown[],
  fields: Fields | undefined,
  send: (line: string) => unknown,
) => void;

type Format = (record: ConsoleRecord) => object;

/** A getter that logs gets its line. One that logs for that line in turn gets a marker. */
const DEEPEST_CALL = 2;

function formatted(record: ConsoleRecord, format: Format): Fields {
  try {
    const result: unknown = format(record);
    if (!isObject(result)) throw new TypeError('format must return the record');
    return fieldsOf(result);
  } catch (thrown) {
    return { ...record, formatError: messageOf(thrown) };
  }
}

/** The head and the rest are converted apart: joining objects costs more than joining their texts. */
function lineOfCall(rules: Rules, reading: Reading, format: Format | undefined): string {
  const own = { level: reading.level, timestamp: timestamp(), message: reading.message };
  const { error } = reading;
  let [head, fields]: Fields[] = [own, reading.fields];
  if (format) {
    const { level, timestamp, message, ...rest } = formatted({ ...own, ...fields }, format);
    [head, fields] = [{ level, timestamp, message }, rest];
  }

  // A path in `redact` starts at each argument, also at those that are now under `err` or `args`.
  const moved = reading.fields.args?.map((_, index) => ['args', String(index)]) ?? [];
  const options = rules.redaction && {
    extraRedaction: redactUnder(rules.redaction, ['err'], ...moved),
  };
  const clean = cleanRecord(rules, fields, options);
  const cleanError = () =>
    (fields.err === error && clean.err) || cleanRecord(rules, { err: error }, options).err;
  // Our own level and time need no rule, and no limit on strings is meant for them.
  const unlessOwn = (key: 'level' | 'timestamp') =>
    head[key] === own[key] ? own[key] : convertField(rules, key, head[key]);
  const cleanHead = {
    level: unlessOwn('level'),
    timestamp: unlessOwn('timestamp'),
    message: convertField(rules, 'message', withCleanMessage(head.message, error, cleanError)),
  };

  const [start, rest] = [writeData(cleanHead), writeData(clean)];
  const line = `${start.slice(0, -1)},${rest.slice(1)}`;
  const isJoinable = start !== '{}' && !HEAD_KEYS.some((key) => key in clean);
  if (isJoinable && fitsIn(line, rules.maxBytes)) return rest === '{}' ? start : line;
  const present = Object.fromEntries(
    Object.entries(cleanHead).filter(([, field]) => field !== undefined),
  );
  return writeRecord(rules, { ...present, ...clean, ...present }, HEAD_KEYS).text;
}

/** A lone string that is a JSON object is a line already, and stays that object. */
function lineOfJson(rules: Rules, text: unknown): string | undefined {
  if (typeof text !== 'string' || !/^\s*\{/.test(text)) return undefined;
  let write = writeData;
  let record: Fields;
  try {
    record = parseWithDigits(text, (digits) => {
      write = writeByHand;
      return rawNumber(digits);
    }) as Fields;
  } catch {
    return undefined;
  }
  return writeRecord(rules, cleanWithEssentials(rules, record, HEAD_KEYS), HEAD_KEYS, write).text;
}

const markerLine = (level: Level, cause: string): string =>
  writeData({ level, timestamp: timestamp(), message: unreadableMarker(cause) });

export function createLineWriter(rules: Rules, format: Format | undefined): WriteLine {
  let depth = 0;

  function lineFor(level: Level, input: unknown[], fields: Fields | undefined): string {
    if (depth > DEEPEST_CALL) return markerLine(level, 'logging it logs again');
    try {
      const isLone = input.length === 1 && !fields;
      return (
        (isLone && lineOfJson(rules, input[0])) ||
        lineOfCall(rules, readCall(rules, level, input, fields), format)
      );
    } catch (thrown) {
      // Conversion can throw when `safe` is false.
      return markerLine(level, String(convertField(rules, 'message', messageOf(thrown))));
    }
  }

  return (level, input, fields, send) => {
    // An outlet that logs would come back here for the marker too.
    if (depth > DEEPEST_CALL) return;
    depth++;
    try {
      send(lineFor(level, input, fields));
    } finally {
      depth--;
    }
  };
}
