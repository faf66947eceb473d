/** A caller of a replacer function whose wrapper omits one key without passing it on. */
export const skipping = (name) => (value, replacer) =>
  JSON.stringify(value, function (key, each) {
    return key === name ? undefined : replacer.call(this, key, each);
  });
