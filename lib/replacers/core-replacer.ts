export type Collection<Item> = Iterable<Item> & { readonly size: number };

/** How a core replacer applies the options to what it returns. */
export interface CoreContext {
  /** The first items of a collection: as many as the limits let through. The rest get a marker. */
  take<Item>(collection: Collection<Item>): Item[];
  /** Text from the user's data, redacted and cut like any other string. */
  finishText(text: string): string;
}

interface Matcher {
  canHandle(value: unknown, isInsideError: boolean): boolean;
}

export interface PrimitiveReplacer<T = unknown> extends Matcher {
  readonly gives: 'primitive';
  replace(value: T, context: Pick<CoreContext, 'finishText'>): string | number | boolean | null;
}

/** Its result has children, so it runs only after the value has passed the cycle check. */
export interface ContainerReplacer<T = unknown> extends Matcher {
  /** `'entries'` is an object, or an array of `[key, value]` pairs. */
  readonly gives: 'error fields' | 'entries' | 'items';
  replace(value: T, context: Pick<CoreContext, 'take'>): object;
}

/** A built-in replacer. Its result is final, apart from the children. */
export type CoreReplacer = PrimitiveReplacer | ContainerReplacer;
