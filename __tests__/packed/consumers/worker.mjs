// A module for workerd, whose `test` command runs the handler below.
import {
  createChunkedStringify,
  createNormalizer,
  createReplacerFunction,
  restoreJSON,
} from 'smart-replacer';
import { wrapConsole } from 'smart-replacer/console';

const value = { tags: new Set(['gift']) };

function chunksAsResponse(data) {
  const chunks = createChunkedStringify()(data);
  const encoder = new TextEncoder();
  const body = new ReadableStream({
    pull(controller) {
      const { done, value: chunk } = chunks.next();
      if (done) controller.close();
      else controller.enqueue(encoder.encode(chunk));
    },
  });
  return new Response(body);
}

export default {
  async test() {
    const replaced = JSON.stringify({ ...value, id: 7n }, createReplacerFunction());
    createReplacerFunction({ monkeyPatchJSON: true });
    const patched = JSON.stringify(value);
    const unreached = await Response.json(value).text();
    const normalized = await Response.json(createNormalizer()(value)).text();
    restoreJSON();
    const rows = await chunksAsResponse(
      Array.from({ length: 30_000 }, (_, id) => new Set([BigInt(id)])),
    ).json();

    wrapConsole();
    console.log('done', {
      replaced,
      patched,
      unreached,
      normalized,
      last: rows.at(-1),
      apiKey: 'hunter2',
    });
  },
};
