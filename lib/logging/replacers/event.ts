import { readyMade } from '../../engine/index.js';
import type { Replacer } from '../../options/types.js';
import { forwardField } from '../../values/fields.js';
import { testSafely, type Fields } from '../../values/objects.js';
import { mayBeClassInstance } from '../../values/kinds.js';

const TELLING_FIELDS = ['type', 'message', 'error', 'code', 'reason', 'detail'];

/** An `Event` keeps its fields behind getters, and so do the lookalikes of WebSocket libraries. */
const isEvent = (value: Fields): boolean =>
  'target' in value && !Object.hasOwn(value, 'type') && typeof value.type === 'string';

export const eventReplacer: Replacer = /* @__PURE__ */ readyMade({
  canHandle: (_key, value) =>
    mayBeClassInstance(value) && !('toJSON' in value) && testSafely(isEvent, value),
  replace(_key, event: Fields) {
    const fields: Fields = {};
    const ownKeys = Object.keys(event).filter((key) => key !== 'isTrusted');
    const tellingKeys = TELLING_FIELDS.filter((key) => event[key] != null);
    for (const key of [...tellingKeys, ...ownKeys]) forwardField(fields, event, key);
    return fields;
  },
});
