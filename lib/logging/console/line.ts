// One line of the console.
import {
  Container,
  fitsIn,
  unreadableMarker,
  writeByHand,
  writeData,
  type Redaction,
  type Rules,
} from '../../engine/index.js';
import { messageOf } from '../../values/failures.js';
import { rawNumber } from '../../values/kinds.js';
import { isObject, type Fields } from '../../values/objects.js';
import { parseWithDigits } from '../digits.js';
import { anyRedaction, followMoves, screenAtRoot, type Move } from '../moves.js';
import {
  asRecord,
  convert,
  convertField,
  fieldsOf,
  restoreEssentials,
  withCleanMessage,
  writeRecord,
  type Surround,
} from '../record.js';
import {
  HEAD_KEYS,
  readCall,
  timestamp,
  type ConsoleRecord,
  type Level,
  type Reading,
} from './record.js';

export type WriteLine = (
  level: Level,
  input: unknown[],
  fields: Fields | undefined,
  send: (line: string) => unknown,
) => void;

type Format = (record: ConsoleRecord) => object;

/** A getter that logs gets its line. One that logs for that line in turn gets a marker. */
const DEEPEST_CALL = 2;

/** The keys of an object that are hidden only because of the fields beside them. */
function hiddenByNeighbours({ guard }: Rules, fields: Fields): string[] {
  const hides = (source: Fields, key: string) =>
    guard?.fields?.hides(new Container(undefined, '', source, source), key);
  return Object.keys(fields).filter(
    (key) => hides(fields, key) && !hides({ [key]: fields[key] }, key),
  );
}

/** What stands in `args` is judged as it would be alone: by its own paths, and beside its own siblings. */
function surroundOf(rules: Rules, { fields: { args }, parted }: Reading): Surround | undefined {
  if (!args) return undefined;
  const hidden = new Set<unknown>(parted.flatMap((fields) => hiddenByNeighbours(rules, fields)));
  const moves = args.map((_, index): Move => [['args', String(index)], []]);
  const hidesAtSource: Redaction | undefined =
    hidden.size > 0 ? (parent, key) => parent.level === 1 && hidden.has(key) : undefined;
  return {
    screen: anyRedaction(
      screenAtRoot(rules.redaction, followMoves(moves)),
      screenAtRoot(hidesAtSource, followMoves([...moves, [[], []]])),
    ),
  };
}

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
  const { err } = reading.fields;
  let [head, fields]: Fields[] = [own, reading.fields];
  if (format) {
    const { level, timestamp, message, ...rest } = formatted({ ...own, ...fields }, format);
    [head, fields] = [{ level, timestamp, message }, rest];
  }

  const clean = asRecord(convert(rules, fields, surroundOf(rules, reading)));
  const cleanError = () => (fields.err === err && clean.err) || convertField(rules, 'err', err);
  // Our own level and time need no rule, and no limit on strings is meant for them.
  const unlessOwn = (key: 'level' | 'timestamp') =>
    head[key] === own[key] ? own[key] : convertField(rules, key, head[key]);
  const cleanHead = {
    level: unlessOwn('level'),
    timestamp: unlessOwn('timestamp'),
    message: convertField(rules, 'message', withCleanMessage(head.message, err, cleanError)),
  };

  const [start, rest] = [writeData(cleanHead), writeData(clean)];
  const line = `${start.slice(0, -1)},${rest.slice(1)}`;
  const isJoinable = start !== '{}' && !HEAD_KEYS.some((key) => key in clean);
  if (isJoinable && fitsIn(line, rules.maxBytes)) return rest === '{}' ? start : line;
  const present = Object.fromEntries(
    Object.entries(cleanHead).filter(([, field]) => field !== undefined),
  );
  return writeRecord({ ...present, ...clean, ...present }, HEAD_KEYS, rules.maxBytes).text;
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
  const clean = asRecord(convert(rules, record));
  restoreEssentials(rules, record, clean, HEAD_KEYS);
  return writeRecord(clean, HEAD_KEYS, rules.maxBytes, write).text;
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
      // Under `safe: false`, for one.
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
