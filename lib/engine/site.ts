// What a ready-made replacer may ask the engine about a value.
import type { Replacer, ReplacerContext } from '../options/types.js';
import { setLazyField } from '../values/fields.js';
import { textOfCensor } from '../values/markers.js';
import type { Fields } from '../values/objects.js';
import type { Key, Path } from '../values/path.js';
import { LOCATE, startCall, type Call, type Context } from './call.js';
import { anyRedaction, Container, EXTRA_REDACTION, type Redaction } from './container.js';
import { findReplacer } from './convert.js';
import { copyValue } from './copy.js';
import { placeFor, redactMoved, redactsAlong, type Move } from './moves.js';
import type { Rules } from './rules.js';
import { isReadyMade } from './scope.js';

/** Where a ready-made replacer was called. */
export class Site {
  constructor(
    private readonly call: Call,
    readonly parent: Container | undefined,
    readonly key: Key,
    /** The value before its `toJSON`. */
    readonly original: unknown,
  ) {}

  get convertsErrors(): boolean {
    return !!this.call.rules.core.Error;
  }

  get omitsStacks(): boolean {
    return !this.call.rules.errorStack;
  }

  /** What replaces a secret inside text. */
  get censor(): string {
    return textOfCensor(this.call.rules.censor);
  }

  /** The user's and the logger's rules that could redact a field of the value, if there are any. */
  get redaction(): Redaction | undefined {
    const { rules, hooks } = this.call;
    return anyRedaction(rules.redaction, hooks?.loggerRedaction, this.parent?.extraRedaction);
  }

  /** Whether those rules would redact `value` at this path below the replacer's value. */
  redactsPath(path: Path, value: unknown): boolean {
    const { redaction, parent, key } = this;
    return !!redaction && redactsAlong(redaction, placeFor(parent, key, {}), path, value);
  }

  /** Whether `redact` or the built-in names would redact a getter of this name, without running it. */
  redactsGetter(name: string): boolean {
    const { redaction, filter } = this.call.rules;
    const fields: Fields = {};
    setLazyField(fields, name, () => undefined);
    const holder = new Container(this.parent, this.key, fields, fields);
    return !!(redaction?.(holder, name) || filter?.fields?.redact(this.call, holder, name));
  }

  /** Makes the rules for their old places apply to the fields that `result` has moved. */
  followMoves(result: Fields, moves: readonly Move[]): void {
    const { redaction, parent, key } = this;
    if (!redaction || moves.length === 0) return;
    const own = redactMoved(redaction, moves, placeFor(parent, key, result));
    const value = anyRedaction(parent?.extraRedaction, own);
    Object.defineProperty(result, EXTRA_REDACTION, { value });
  }

  /** Whether the value lies in an error, or in an object that passes `test`. */
  isInErrorOr(test: (holder: object) => boolean): boolean {
    let holder = this.parent;
    while (holder && !holder.inError && !test(holder.value)) holder = holder.parent;
    return holder !== undefined;
  }

  /** Whether one of the user's own replacers would take `value` under this key. */
  isTakenByUser(key: string, value: unknown): boolean {
    const { call, parent } = this;
    const replacer = findReplacer(call, parent, key, value, value, call.rules.custom);
    return !!replacer && !isReadyMade(replacer);
  }

  /** Whether one of the replacers after this one would take the value. */
  isTakenAfter(replacer: Replacer, value: unknown): boolean {
    const { call, parent, key, original } = this;
    const later = call.rules.custom.slice(call.rules.custom.indexOf(replacer) + 1);
    return !!findReplacer(call, parent, key, value, original, later);
  }

  /** Another value, converted and redacted by the same rules. */
  copy(value: unknown): unknown {
    return copyValue(this.call.rules, value);
  }
}

/** `undefined` where a replacer is called by hand. */
export function siteOf(context: ReplacerContext | undefined): Site | undefined {
  const found = (context as Partial<Context> | undefined)?.[LOCATE]?.();
  return found && new Site(found.call, found.parent, found.key, found.original);
}

/** Whether one of `replacers` would take a value that is written by itself. */
export const isTakenBy = (rules: Rules, replacers: readonly Replacer[], value: unknown): boolean =>
  !!findReplacer(startCall(rules), undefined, '', value, value, replacers);
