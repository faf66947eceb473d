// A database's error holds the statement that failed, its bound values, or the whole row.
import { forwardedFields, storedField } from '../../values/fields.js';
import { isError } from '../../values/kinds.js';
import { REDACTED } from '../../values/markers.js';
import { isObject, type Fields } from '../../values/objects.js';
import { looseName } from '../../values/path.js';
import { includesText, indexOfText, replaceText } from '../../values/substrings.js';
import { isPlainRecord } from '../../values/to-json.js';

/** Where SQL drivers and ORMs, Redis's client and MongoDB's driver keep values and rows. */
const VALUE_KEYS = [
  ...['parameters', 'params', 'bindings', 'values', 'args', 'value', 'instance'],
  ...['keyValue', 'errorResponse', 'errInfo', 'writeErrors'],
];
/** Those, the statement, and Mongoose's documents, in any spelling. */
const DATA_NAMES = /* @__PURE__ */ [
  ...VALUE_KEYS,
  ...['sql', 'query', 'internalQuery', 'results', 'insertedDocs'],
].map(looseName);

const STATEMENT =
  /^[\s(]*(?:\/\*|--|(?:select|insert|update|delete|merge|replace|with|call|create|alter|drop|do)\s)/i;

/** Drizzle's message ends with them. */
const BOUND_VALUES = /(?<=\nparams: ).*/s;

const isText = (value: unknown): value is string => typeof value === 'string';

/**
 * Each sign is a field that the error's author has named, so that a user's input cannot make one.
 * Where one is wrong, an error of the program loses its fields with the names above.
 */
export function isDatabaseError(error: Fields): boolean {
  if ('sql' in error && isText(error.sql)) return true;
  // PostgreSQL names the routine that raised the error.
  if ('severity' in error && 'routine' in error) return true;
  // A search has a `query` too, but no list of values beside it.
  if ('query' in error && isText(error.query)) {
    const hasValues = VALUE_KEYS.some((key) => Array.isArray(error[key]));
    const printsValues = isText(error.message) && BOUND_VALUES.test(error.message);
    if ('driverError' in error || (hasValues && (printsValues || STATEMENT.test(error.query))))
      return true;
  }
  // Prisma's adapters keep a copy of the driver's error.
  const cause = storedField(error, 'cause');
  if (isObject(cause) && ['originalCode', 'kind'].every((key) => isText(storedField(cause, key))))
    return true;
  const { name } = error;
  return name === 'ReplyError' ? 'command' in error : isText(name) && /^Mongo[A-Z]/.test(name);
}

/** PostgreSQL prints a row or a key in brackets, and a malformed value in quotes, in any language. */
function quotesValues(detail: string, code: unknown): boolean {
  if (/^(?:23|44)/.test(String(code))) return detail.includes('(');
  return /^22/.test(String(code)) ? /["«»]/.test(detail) : detail.includes('Failing row');
}

function holdsData(fields: Fields, key: string): boolean {
  const field = storedField(fields, key);
  if (key === 'detail') return isText(field) && quotesValues(field, fields.code);
  // It is the name of a function, or else it quotes a statement, a parameter or a line of input.
  if (key === 'where') return isText(field) && /["':«»]/.test(field);
  // Sequelize lists either the names of a key's columns, or their values by name.
  if (key === 'fields') return isObject(field) && !Array.isArray(field);
  return field != null && DATA_NAMES.includes(looseName(key));
}

/** A part that is an error is reduced when it is written. */
const withoutData = (part: unknown): unknown =>
  isObject(part) && !isError(part) ? deleteInFieldsAndLists(forwardedFields(part)) : part;

/** It also goes into Sequelize's `errors` and Redis's `command`. */
function deleteInFieldsAndLists(fields: Fields): Fields {
  for (const key of Object.keys(fields)) if (holdsData(fields, key)) delete fields[key];
  const [errors, command] = [storedField(fields, 'errors'), storedField(fields, 'command')];
  if (Array.isArray(errors)) fields.errors = errors.map(withoutData);
  if (isObject(command)) fields.command = withoutData(command);
  return fields;
}

/** Deletes the fields that hold data, also in Prisma's plain `cause` and in Mongoose's `mongoose`. */
export function deleteQueryData(fields: Fields): Fields {
  for (const key of ['cause', 'mongoose']) {
    const part = storedField(fields, key);
    if (isPlainRecord(part)) fields[key] = withoutData(part);
  }
  return deleteInFieldsAndLists(fields);
}

/** knex fills in the values by itself, so its copy of the statement may differ from the driver's. */
function statementIn(message: string, { sql, query, sqlMessage }: Fields): string | undefined {
  const statement = [sql, query].find(isText);
  if (!statement || !/\s/.test(statement)) return undefined;
  if (includesText(message, statement)) return statement;
  const ending = isText(sqlMessage) && ` - ${sqlMessage}`;
  const start = indexOfText(message, statement.slice(0, statement.search(/\s/) + 1));
  return ending && message.endsWith(ending) && start >= 0
    ? message.slice(start, -ending.length)
    : undefined;
}

/** knex, mariadb and Drizzle repeat the statement in the message, and Drizzle adds its values. */
export function withoutStatement(message: string, error: Fields): string {
  const statement = statementIn(message, error);
  return statement
    ? replaceText(message, statement, REDACTED).replace(BOUND_VALUES, REDACTED)
    : message;
}
