// Puts the rules of this folder together, as the engine's `SecretFilter`.
import {
  compileRedaction,
  hasSecretFilter,
  SECRET_FILTER,
  type Container,
  type FilteredCall,
  type SecretFilter,
} from '../../engine/index.js';
import type { Options } from '../../options/types.js';
import { isRawJSON } from '../../values/kinds.js';
import { shorten } from '../../values/markers.js';
import { memoizeByKey } from '../../values/memoize.js';
import type { Fields } from '../../values/objects.js';
import type { Key } from '../../values/path.js';
import { createCleaner } from './cleaner.js';
import { compileFieldRules } from './fields/fields.js';
import {
  errorBehindMessage,
  hasMessageBesideError,
  isListOfMessages,
  isMessageKey,
  quotableIn,
} from './fields/quoted.js';
import { compileSecretNames } from './names/secret-names.js';
import { isPersonalAllowed } from './personal/names.js';
import { BY_REDACT, createMasker, type Mask, type PersonalKind } from './reasons.js';
import { searchOf, SHORT_TEXT } from './search.js';
import type { Known } from './text/spans.js';
import { createFinder } from './text/text.js';

/** What one entry of `redact` or `replacers` asks of the filter. */
export interface FilterOptions {
  readonly secrets: readonly Known[];
  readonly allow: readonly (string | RegExp)[];
  readonly personal: readonly PersonalKind[];
  readonly mask?: Mask | undefined;
  /** Whether the built-in names redact fields, and not only text. */
  readonly redactsFields?: boolean;
}

// Registered, so that entries from the ESM and CJS copies can be mixed.
const FILTER_OPTIONS = Symbol.for('smart-replacer.secret-filter.options');

/** A key without separators or escapes is cheap to search, so it needs no budget. */
const WORD = /^[\w.$-]{0,100}$/;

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

function createFilter(options: Options): SecretFilter {
  const { redact = [], replacers = [], censor, maxStringLength = Infinity } = options;
  const all = [...redact, ...replacers].flatMap(
    (entry) => (entry as { [FILTER_OPTIONS]?: FilterOptions })[FILTER_OPTIONS] ?? [],
  );
  const secrets = [...new Set(all.flatMap((each) => each.secrets))];
  const allow = [...new Set(all.flatMap((each) => each.allow))];
  const personal = [...new Set(all.flatMap((each) => each.personal))];
  const mask = all.find((each) => each.mask)?.mask;
  const masker = mask && createMasker(mask);

  const ownNames = redact.filter((rule) => !hasSecretFilter(rule));
  const names = compileSecretNames(ownNames, allow, personal);
  const isAllowed = compileRedaction(allow, 'allow');
  const fields = all.some((each) => each.redactsFields)
    ? compileFieldRules(names, isAllowed)
    : undefined;
  const finder = createFinder(names, secrets, personal);
  const cleaner = createCleaner(finder, censor, masker);
  const detectors = { reasonFor: fields?.reasonFor, ...finder };
  const cleanShortKey = memoizeByKey(cleaner.cleanWhole);
  const isHarmlessKey = memoizeByKey((key) =>
    WORD.test(key) ? cleaner.cleanWhole(key) === key : !finder.suspects(key),
  );

  function cleanKey(call: FilteredCall, key: string): string {
    if (key.length > SHORT_TEXT) return cleaner.cleanLongKey(call, key);
    if (isHarmlessKey(key)) return key;
    return searchOf(call).pay(() => cleanShortKey(key)) ?? shorten(key, 0);
  }

  function redactField(call: FilteredCall, parent: Container, key: Key): boolean | string {
    const reason = !!fields && searchOf(call).pay(() => fields.reasonFor(parent, key) ?? false);
    // A field is not written unless the budget can pay to judge it.
    if (reason === undefined) return true;
    if (!reason || !masker || reason === BY_REDACT) return !!reason;
    const text = maskableText(parent.source, key);
    return text === undefined || shorten(masker.apply(text, reason), maxStringLength);
  }

  return {
    scope: {
      key: (key) =>
        key.length > SHORT_TEXT ||
        isMessageKey(key) ||
        !!fields?.isAbout(key) ||
        !isHarmlessKey(key),
      text: (text) => text.length > SHORT_TEXT || finder.suspects(text),
      children: (container) =>
        isListOfMessages(container) ||
        hasMessageBesideError(container) ||
        (!!fields && fields.isAboutChildren(container)),
    },

    cleanText(call, parent, key, text) {
      const failure = parent && errorBehindMessage(parent, key, text);
      const quotable = failure ? quotableIn(call, failure, detectors) : [];
      // The message may quote a secret that was never looked for.
      if (!quotable) return shorten(text, 0);
      const keepsPersonal = personal.length > 0 && isPersonalAllowed(parent, key, isAllowed);
      const job = { call, quotable, keepsPersonal };
      return failure && (key === 'stack' || key === 'stack_trace')
        ? cleaner.cleanStack(job, text, parent.source)
        : cleaner.clean(job, text);
    },

    fields:
      fields || secrets.length + personal.length > 0
        ? { redact: redactField, cleanKey }
        : undefined,
  };
}

/** Makes an entry of `redact` or `replacers` stand for the filter. */
export const withSecretFilter = <Entry extends object>(
  entry: Entry,
  options: FilterOptions,
): Entry => Object.assign(entry, { [SECRET_FILTER]: createFilter, [FILTER_OPTIONS]: options });
