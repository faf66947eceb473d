import { createNormalizer, createReplacerFunction, createStringify } from '../../lib/index.js';

/** The three ways to use the library, each as a factory of `(value) => text`. */
export const FORMS = {
  replacer(options?) {
    const replacer = createReplacerFunction(options);
    return (value) => JSON.stringify(value, replacer);
  },
  stringify: (options?) => createStringify(options),
  normalizer(options?) {
    const normalize = createNormalizer(options);
    return (value) => JSON.stringify(normalize(value));
  },
};

export const eachForm = describe.each(Object.entries(FORMS));

/** The text that all three forms give. Fails if they differ. */
export function textOf(value, options?) {
  const text = FORMS.stringify(options)(value);
  expect(FORMS.replacer(options)(value)).toBe(text);
  expect(FORMS.normalizer(options)(value)).toBe(text);
  return text;
}

export const jsonOf = (value, options?) => JSON.parse(textOf(value, options));

/** What a call returns, or the name of what it throws. */
export function outcomeOf(run) {
  try {
    return { returned: run() };
  } catch (error) {
    return { threw: error.name };
  }
}
