// What comes before `convert`: a value is read, unless it is redacted, and `safe` catches a throw.
import { messageOf } from '../values/failures.js';
import type { Key } from '../values/path.js';
import { applyToJSON } from '../values/to-json.js';
import { Context, type Call } from './call.js';
import type { Container, Outcome } from './container.js';
import { applyCoreReplacers, convert, finishText } from './convert.js';
import { REDACTED, unreadableMarker } from '../values/markers.js';
import { convertQuickly, replacersFor } from './shortcuts.js';

/** Under `safe`, the marker for what was thrown. Otherwise it is thrown on. */
export function unreadable(call: Call, thrown: unknown): string {
  if (!call.rules.safe) throw thrown;
  return unreadableMarker(finishText(call, undefined, '', messageOf(thrown)));
}

/** The root has no key to be redacted by. */
export function convertRoot(call: Call, value: unknown): Outcome {
  try {
    return convertQuickly(call, undefined, '', value);
  } catch (thrown) {
    return unreadable(call, thrown);
  }
}

/** Reads the child of `parent` called `key` and converts it, unless it is redacted. */
export function convertChild(
  call: Call,
  parent: Container,
  key: Key,
  convertValue = convert,
): Outcome {
  const { redaction, filter } = call.rules;
  try {
    const redacted =
      redaction?.(parent, key) ||
      parent.extraRedaction?.(parent, key) ||
      filter?.fields?.redact(call, parent, key);
    if (typeof redacted === 'string') return redacted;
    if (redacted) return censorChild(call, parent, key);
    const value = parent.source[key];
    return convertValue(call, parent, key, value, replacersFor(call.rules, parent, value));
  } catch (thrown) {
    return unreadable(call, thrown);
  }
}

function censorChild(call: Call, parent: Container, key: Key): Outcome {
  const { censor, filter, safe } = call.rules;
  if (typeof censor === 'string') return censor;
  try {
    const value = parent.source[key];
    const result = censor(value, new Context(call, parent, key, value));
    return applyCoreReplacers(call, parent, key, applyToJSON(result, key), value);
  } catch (thrown) {
    // The message may quote the value.
    if (safe && filter?.fields) return REDACTED;
    throw thrown;
  }
}
