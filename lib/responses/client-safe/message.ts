// Every error's message is sent, less the request or the statement that a library has printed in it.
import { withCleanUrls } from '../../http/request-url.js';
import { PRINTED_REQUEST } from '../../http/signs.js';
import { storedField } from '../../values/fields.js';
import { writeData } from '../../values/json-text.js';
import { isError } from '../../values/kinds.js';
import { isObject, type Fields } from '../../values/objects.js';
import { includesText, replaceText } from '../../values/substrings.js';
import { isDatabaseError, withoutStatement } from './database.js';

/** A message may repeat those of this many errors: its own, and its causes. */
const MOST_QUOTED_ERRORS = 5;

/** The message of contentful-management's errors is a JSON object that holds the request. */
function withoutRequestField(message: string): string {
  if (!message.startsWith('{') || !message.includes('"request"')) return message;
  try {
    const { request, ...rest } = JSON.parse(message) as Fields;
    const isRequest =
      isObject(request) && 'method' in request && ('url' in request || 'headers' in request);
    return isRequest ? writeData(rest, /^\{\n([ \t]+)/.exec(message)?.[1]) : message;
  } catch {
    return message;
  }
}

/** Cleans the message or the stack of `error`, or other text that may repeat its message. */
export function cleanText(given: string, error: Fields): string {
  let text = given;
  let quoted: unknown = error;
  for (let count = 0; count < MOST_QUOTED_ERRORS && isObject(quoted); count++) {
    const message = storedField(quoted, 'message');
    if (typeof message === 'string' && includesText(text, message)) {
      const clean = isDatabaseError(quoted)
        ? withoutStatement(message, quoted)
        : withoutRequestField(message);
      if (clean !== message) text = replaceText(text, message, clean);
    }
    const cause = storedField(quoted, 'cause');
    quoted = isError(cause) && cause;
  }
  const [start] = text.split(PRINTED_REQUEST, 1);
  return start.includes('/') ? withCleanUrls(start) : start;
}
