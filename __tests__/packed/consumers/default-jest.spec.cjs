const { readFileSync } = require('node:fs');
const { createReplacerFunction } = require('smart-replacer');
const { parse, stringify } = require('smart-replacer/reversible');

test('works in a Jest project without configuration', () => {
  expect.assertions(2);
  try {
    readFileSync('no-such-file');
  } catch (error) {
    expect(JSON.stringify(error, createReplacerFunction())).toMatch(
      /^{"name":"Error","message":"ENOENT/,
    );
    expect(parse(stringify(error)).code).toBe('ENOENT');
  }
});
