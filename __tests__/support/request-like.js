// JSON whose keys and values are those that the rules for HTTP clients and databases look for.
import fc from 'fast-check';

const key = fc.constantFrom(
  ...`config request response options req res meta status statusCode headers rawHeaders method url uri
    baseURL path body data json params message name code stack isAxiosError transformRequest requestUrl
    requestBody jsonrpc shortMessage authorization content-type sql query severity routine id`.split(
    /\s+/,
  ),
);
const scalar = fc.constantFrom(
  ...[
    200,
    0,
    true,
    null,
    'GET',
    'Error',
    '/a',
    'https://shop.test/a',
    'https://ann:b@shop.test/?key=1',
  ],
  ...['Bearer a', 'select 1', 'Error: a\n    at b', 'ERR_INVALID_URL'],
);

export const requestLikeRecord = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, scalar, tie('record'), fc.array(tie('value'), { maxLength: 2 })),
  // A few keys at random would hardly ever make up a whole request or response.
  record: fc
    .tuple(
      fc.constantFrom(
        {},
        { method: 'POST', url: 'https://shop.test/?key=1', headers: { token: 'a' }, body: 'b' },
        { status: 200, headers: { 'content-type': 'a' } },
        { code: 0, message: 'Saved' },
      ),
      fc.dictionary(key, tie('value'), { maxKeys: 5, noNullPrototype: true }),
      fc.subarray(['config', 'request', 'response']),
    )
    .map(([shape, fields, places]) => {
      const request = { method: 'get', url: 'https://shop.test/', headers: {} };
      return {
        ...Object.fromEntries(places.map((place) => [place, request])),
        ...shape,
        ...fields,
      };
    }),
})).record;
