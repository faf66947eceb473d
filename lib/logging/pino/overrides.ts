// What `wrapPino` puts in the place of a logger's own methods. Its children inherit all of it.
import { writeData } from '../../values/json-text.js';
import { chainOf, isObject, testSafely, type Fields } from '../../values/objects.js';
import { attempt, fieldsOf } from '../record.js';
import { convertArgument, prepareArguments } from './arguments.js';
import { addBindings, bindingsOf } from './bindings.js';
import { get, set, type Hooks, type Logger, type Method, type Slots } from './internals.js';
import { convertEntry, createLineWriter } from './line.js';
import { replaceNextMetadata, WANTS_METADATA } from './listeners.js';
import { asMergeObject, LogCall } from './log-call.js';
import { settingsOf, stateOf } from './state.js';

/** `%j` and `%o` get clean data. */
export function overrideFormatting(logger: Logger, slots: Slots): void {
  set(logger, slots.formatOpts, {
    stringify: (value) => writeData(convertArgument(settingsOf(logger), value)),
  });
}

/** Comes after the user's own hook, which sees the arguments as they were given. */
function overrideLogMethod(logger: Logger, slots: Slots): void {
  const hooks = get(logger, slots.hooks);
  const logMethod: Hooks['logMethod'] = function (input, method, level) {
    if (!hooks.logMethod) return method.apply(this, prepareArguments(this, input));
    const prepared: Method = function (...changed) {
      return method.apply(this, prepareArguments(this, changed));
    };
    return hooks.logMethod.call(this, input, prepared, level);
  };
  set(logger, slots.hooks, { ...hooks, logMethod });
  rebuildLogMethods(logger, slots);
}

/** pino's `write` runs `mixin` and the merge strategy, and hands their result to `asJson`. */
function overrideWriting(logger: Logger, slots: Slots): void {
  const write = get(logger, slots.write);
  const strategy = get(logger, slots.mixinMergeStrategy);
  const writeLine = createLineWriter(logger, slots);
  /** pino passes nothing else from one of those three to the next. */
  let current: LogCall | undefined;

  set(logger, slots.write, function (given, givenMessage, level) {
    const { rules, errorKey, messageKey } = stateOf(this);
    let record = asMergeObject(given, errorKey);
    let message = givenMessage;
    if (message === undefined) {
      // pino looks for the message in these fields, where a getter may throw.
      if (!testSafely(() => [record[messageKey], record[errorKey]], record))
        record = fieldsOf(record);
      const error = record[messageKey] === undefined && record[errorKey];
      if (isObject(error)) message = attempt(() => error.message);
    }
    const hasSteps = () => !!(get(this, slots.mixin) ?? get(this, slots.formatters).log);
    // A getter or `mixin` may log in turn.
    const outer = current;
    current = new LogCall(rules, record, hasSteps);
    try {
      write.call(this, record, message, level);
    } finally {
      current = outer;
    }
  });

  // Other code may call these two by itself, outside a log call.
  const logCallOf = (caller: Logger) =>
    current ?? new LogCall(stateOf(caller).rules, {}, () => false);

  set(logger, slots.mixinMergeStrategy, (record, mixin) =>
    logCallOf(logger).merge(record, mixin, strategy),
  );

  set(logger, slots.asJson, function (merged, message, level, time) {
    const entry = convertEntry(this, merged, logCallOf(this), message);
    const line = writeLine(this, entry, level, time);
    const stream = this[slots.stream] as Fields;
    if (stream[WANTS_METADATA]) replaceNextMetadata(stream, entry.fields, entry.message);
    return line;
  });
}

const doNothing = () => undefined;

/** pino makes the child without bindings, so that they are converted under the child's options. */
function overrideChild(logger: Logger, slots: Slots): void {
  const { child: makeChild } = logger;
  logger.child = function (this: Logger, bindings, options) {
    if (!bindings) return makeChild.call(this, bindings, options);
    const format = options?.formatters?.bindings;
    const formatters = format && { ...options.formatters, bindings: undefined };
    // The parent's are cleaned here once, rather than again in each child.
    bindingsOf(this);

    // `onChild` must wait until the child has its bindings. It is turned off on the logger that owns it,
    // because a copy on this logger would hide a later change of the parent's.
    const { onChild } = this;
    const owner = (chainOf(this).find((link) => Object.hasOwn(link, 'onChild')) ?? this) as Logger;
    owner.onChild = doNothing;
    let child: Logger;
    try {
      child = makeChild.call(this, {}, formatters ? { ...options, formatters } : options);
    } finally {
      owner.onChild = onChild;
    }
    if (format) set(child, slots.formatters, { ...get(child, slots.formatters), bindings: format });
    if (Object.hasOwn(child, slots.formatOpts)) overrideFormatting(child, slots);
    addBindings(child, bindings);
    onChild?.call(this, child);
    return child;
  };
  logger.setBindings = function (this: Logger, bindings) {
    addBindings(this, bindings);
  };
}

export function overrideLogger(logger: Logger, slots: Slots): void {
  overrideFormatting(logger, slots);
  overrideWriting(logger, slots);
  overrideChild(logger, slots);
  overrideLogMethod(logger, slots);
}

/** pino builds the log methods, with its hook, when the level is set. This has it build them again. */
function rebuildLogMethods(logger: Logger, slots: Slots): void {
  // Setting the logger's own level would announce a change, and part a child from its parent's.
  const builder = Object.create(logger, { emit: { value: () => false } }) as Logger;
  builder.level = logger.level;
  const followsParent = !Object.hasOwn(logger, slots.levelVal);

  for (const name of Object.keys(logger.levels.values)) {
    const atCurrentLevel: Method = function (...input) {
      if (get(builder, slots.levelVal) !== get(logger, slots.levelVal))
        builder.level = logger.level;
      return (builder[name] as Method).apply(this, input);
    };
    logger[name] = followsParent ? atCurrentLevel : builder[name];
  }
}
