// A database's error holds the statement that failed, its bound values, or the whole row.
import { forwardedFields, storedField } from '../../values/fields.js';
import { isError } from '../../values/kinds.js';
import { REDACTED } from '../../values/markers.js';
import { isObject, type Fields } from '../../values/objects.js';

const STATEMENT_KEYS = ['sql', 'query', 'internalQuery'];
/** Where SQL drivers and ORMs, Redis's client and MongoDB's driver keep values and rows. */
const VALUE_KEYS = [
  ...['parameters', 'params', 'bindings', 'values', 'args', 'value', 'instance'],
  ...['keyValue', 'errorResponse', 'errInfo', 'writeErrors'],
];

const STATEMENT =
  /^[\s(]*(?:\/\*|--|(?:select|insert|update|delete|merge|replace|with|call|create|alter|drop|do)\s)/i;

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
    if ('driverError' in error || (hasValues && STATEMENT.test(error.query))) return true;
  }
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
  return field != null && (STATEMENT_KEYS.includes(key) || VALUE_KEYS.includes(key));
}

/** Deletes the fields that hold data, also in Sequelize's `errors` and in Redis's `command`. */
export function deleteQueryData(fields: Fields): Fields {
  for (const key of Object.keys(fields)) if (holdsData(fields, key)) delete fields[key];
  const withoutData = (part: unknown) =>
    isObject(part) && !isError(part) ? deleteQueryData(forwardedFields(part)) : part;
  const [errors, command] = [storedField(fields, 'errors'), storedField(fields, 'command')];
  if (Array.isArray(errors)) fields.errors = errors.map(withoutData);
  if (isObject(command)) fields.command = withoutData(command);
  return fields;
}

/** knex, mariadb and Drizzle repeat the statement in the message, and Drizzle adds its values. */
export function withoutStatement(message: string, error: Fields): string {
  const statement = [error.sql, error.query].find(isText);
  if (!statement || !/\s/.test(statement) || !message.includes(statement)) return message;
  return message.replaceAll(statement, REDACTED).replace(/(?<=\nparams: ).*/s, REDACTED);
}
