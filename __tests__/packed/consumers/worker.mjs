// A module for workerd, whose `test` command runs the handler below.
import * as library from 'smart-replacer';
import { wrapConsole } from 'smart-replacer/console';
import { checkPlatform } from './platform.mjs';

const { createNormalizer, createReplacerFunction, restoreJSON } = library;
const value = { tags: new Set(['gift']) };

export default {
  async test() {
    const replaced = JSON.stringify({ ...value, id: 7n }, createReplacerFunction());
    createReplacerFunction({ monkeyPatchJSON: true });
    const patched = JSON.stringify(value);
    const unreached = await Response.json(value).text();
    const normalized = await Response.json(createNormalizer()(value)).text();
    restoreJSON();
    await checkPlatform(library);

    wrapConsole();
    console.log('done', {
      replaced,
      patched,
      unreached,
      normalized,
      apiKey: 'hunter2',
    });
  },
};
