// Puts the rules of this folder together, behind the engine's `Guard`.
import {
  compileRedaction,
  isGuardSource,
  shorten,
  type Container,
  type Guard,
  type GuardSource,
} from '../../engine/index.js';
import type { Options } from '../../options/types.js';
import { isRawJSON } from '../../values/kinds.js';
import { memoizeByKey } from '../../values/memoize.js';
import type { Fields } from '../../values/objects.js';
import type { Key } from '../../values/path.js';
import { createCleaner } from './cleaner.js';
import { compileFieldRules } from './fields/fields.js';
import {
  failureToldBy,
  hasMessageBesideError,
  isListOfMessages,
  isMessageKey,
  quotableIn,
} from './fields/quoted.js';
import { compileSecretNames } from './names/secret-names.js';
import { isPersonalAllowed } from './personal/allowed.js';
import { BY_REDACT, createMasker, type Mask, type PersonalKind } from './reasons.js';
import { SHORT_TEXT } from './search.js';
import type { Known } from './text/spans.js';

/** What one entry of `redact` or `replacers` asks of the guard. */
export interface Request {
  readonly secrets: readonly Known[];
  readonly allow: readonly (string | RegExp)[];
  readonly personal: readonly PersonalKind[];
  readonly mask?: Mask | undefined;
  /** Whether the built-in names hide fields, and not only text. */
  readonly hidesFields?: boolean;
}

type Source = GuardSource & { readonly request: Request };

/** A string or a number as text. */
function maskableText(source: Fields, key: Key): string | undefined {
  try {
    const value = source[key];
    if (isRawJSON(value)) return value.rawJSON;
    const isNumber = typeof value === 'number' || typeof value === 'bigint';
    return isNumber || typeof value === 'string' ? String(value) : undefined;
  } catch {
    // Its message may quote the value.
    return undefined;
  }
}

function createGuard(options: Options): Guard {
  const { redact = [], replacers = [], censor, maxStringLength = Infinity } = options;
  const requests = ([...redact, ...replacers] as unknown[])
    .filter(isGuardSource)
    .map((source) => (source as Source).request);
  const allOf = <Item>(pick: (request: Request) => readonly Item[]) => [
    ...new Set(requests.flatMap(pick)),
  ];
  const [secrets, allow, personal] = [
    allOf((it) => it.secrets),
    allOf((it) => it.allow),
    allOf((it) => it.personal),
  ];
  const mask = requests.find((request) => request.mask)?.mask;
  const masker = mask && createMasker(mask);

  const names = compileSecretNames(
    redact.filter((rule) => !isGuardSource(rule)),
    allow,
    personal,
  );
  const isAllowed = compileRedaction(allow, 'allow');
  const fields = requests.some((request) => request.hidesFields)
    ? compileFieldRules(names, isAllowed)
    : undefined;
  const cleaner = createCleaner({ names, secrets, personal, censor, masker });
  const detectors = { reasonFor: fields?.reasonFor, find: cleaner.find };
  const cleanKey = memoizeByKey(cleaner.cleanWhole);

  function maskFor(parent: Container, key: Key): string | undefined {
    const reason = masker && fields?.reasonFor(parent, key);
    const text = reason && reason !== BY_REDACT ? maskableText(parent.source, key) : undefined;
    return text === undefined ? undefined : shorten(masker!.apply(text, reason!), maxStringLength);
  }

  return {
    scope: {
      key: (key) =>
        key.length > SHORT_TEXT ||
        isMessageKey(key) ||
        !!fields?.isAbout(key) ||
        cleanKey(key) !== key,
      text: (text) => text.length > SHORT_TEXT || cleaner.suspects(text),
      children: (container) =>
        isListOfMessages(container) ||
        hasMessageBesideError(container) ||
        (!!fields && fields.isAboutChildren(container)),
    },

    cleanText(call, parent, key, text) {
      const failure = parent && failureToldBy(parent, key, text);
      const quotable = failure ? quotableIn(call, failure, detectors) : [];
      const keepsPersonal = personal.length > 0 && isPersonalAllowed(parent, key, isAllowed);
      const job = { call, quotable, keepsPersonal };
      return failure && (key === 'stack' || key === 'stack_trace')
        ? cleaner.cleanStack(job, text, parent.source)
        : cleaner.clean(job, text);
    },

    fields:
      fields || secrets.length + personal.length > 0
        ? {
            hides: (parent, key) => fields?.reasonFor(parent, key) !== undefined,
            maskFor,
            cleanKey,
          }
        : undefined,
  };
}

/** Makes an entry of `redact` or `replacers` stand for the guard. */
export function asGuardSource<Entry extends object>(entry: Entry, request: Request): Entry {
  return Object.assign(entry, { createGuard, request } satisfies Source);
}
