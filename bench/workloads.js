// Each workload is a list of varied records, which a contender goes through in turn.
import { AxiosError } from 'axios';
import { times } from './measure.js';

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const whole = (below) => Math.floor(random() * below);
const pick = (list) => list[whole(list.length)];
const hex = (length) => times(length, () => whole(16).toString(16)).join('');
const date = () => new Date(1_700_000_000_000 + whole(3e10));
const WORDS =
  'order parcel harbour copper signal winter ledger orchard lantern meadow pilot river'.split(' ');
const words = (count) => times(count, () => pick(WORDS)).join(' ');

const line = (index) => ({
  level: pick([30, 40, 50]),
  time: 1_700_000_000_000 + whole(1e9),
  pid: 4000 + whole(1000),
  hostname: `web-${whole(40)}`,
  requestId: hex(32),
  req: {
    method: pick(['GET', 'POST', 'PUT']),
    url: `/api/${pick(WORDS)}/${whole(1e5)}${index % 3 ? '' : `?page=${whole(20)}`}`,
    headers: {
      host: 'shop.example',
      'user-agent': `Mozilla/5.0 (X11; Linux x86_64; rv:${100 + whole(40)}.0) Gecko/20100101`,
      accept: pick(['application/json', '*/*']),
      ...(index % 2 ? { 'if-none-match': `"${hex(12)}"` } : { 'accept-language': 'en-GB' }),
    },
    remoteAddress: `192.0.2.${whole(255)}`,
  },
  res: { status: pick([200, 201, 404]), bytes: whole(1e5) },
  ...(index % 4 ? { user: { id: whole(1e6), admin: random() < 0.1 } } : { user: null }),
  elapsed: whole(1e5) / 100,
  msg: words(3),
});

function error(index) {
  const cause = Object.assign(new Error(`connect ECONNREFUSED 192.0.2.${whole(255)}:5432`), {
    code: 'ECONNREFUSED',
    errno: -111,
  });
  const err = new (index % 2 ? TypeError : Error)(`${words(3)} failed`, { cause });
  // The frames of a real stack hold this checkout's path, so their length would vary by machine.
  for (const each of [err, cause]) {
    const frame = () =>
      `\n    at ${pick(WORDS)} (/srv/app/src/${pick(WORDS)}.js:${whole(400)}:${whole(60)})`;
    each.stack = [String(each), ...times(10, frame)].join('');
  }
  return { level: 50, msg: words(2), err: Object.assign(err, { attempt: whole(5) }) };
}

const collections = () => ({
  id: whole(1e6),
  at: date(),
  tags: new Set(times(5, (index) => pick(WORDS) + index)),
  stock: new Map(times(12, (index) => [`${pick(WORDS)}-${index}`, whole(500)])),
});

const row = (index) => ({
  id: index,
  name: words(2),
  email: `${pick(WORDS)}${whole(1000)}@mail.example`,
  balance: whole(1e6) / 100,
  active: random() < 0.5,
  plan: pick(['free', 'team', null]),
  visits: whole(1000),
  created: date().toISOString(),
});

const JAPANESE = '注文 荷物 港 銅 信号 冬 台帳 果樹園 ちょうちん 草原 パイロット 川'.split(' ');
const japanese = (count) => times(count, () => pick(JAPANESE)).join('');

const scalar = () => pick([() => whole(1e5), () => words(2), () => hex(8), () => random() < 0.5])();
const fields = (count) =>
  Object.fromEntries(times(count, () => [`${pick(WORDS)}${whole(30)}`, scalar()]));

/** Hardly any two of these have the same keys. */
const shaped = () => ({ ...fields(4 + whole(8)), [pick(WORDS)]: fields(2 + whole(6)) });

const richRow = (index) => ({
  id: index,
  name: words(2),
  created: date(),
  updated: date(),
  tags: new Set(times(3, (position) => pick(WORDS) + position)),
  stock: new Map(times(4, (position) => [pick(WORDS) + position, whole(500)])),
});

export const workloads = {
  line: times(200, line),
  error: times(200, error),
  collections: times(200, collections),
  rows: times(3, () => times(2000, row)),
  'Japanese rows': times(3, () =>
    times(2000, (index) => ({ ...row(index), name: japanese(2), note: japanese(6) })),
  ),
  shapes: times(200, shaped),
  prose: times(8, () => ({
    body: times(900, () => `${words(10)}, "${words(1)}".`)
      .join('\n')
      .slice(0, 65_536),
  })),
  numbers: times(4, () => times(20_000, (index) => (index % 2 ? whole(1e6) : random() * 1000))),
  'unique keys': times(40, () =>
    Object.fromEntries(times(3000, () => [`k${hex(12)}`, whole(1000)])),
  ),
};

/** What the loggers meet besides the workloads above. */
export const loggedWorkloads = {
  'two fields': times(200, () => ({ id: whole(1e6), step: pick(WORDS) })),
  page: times(10, (page) => ({ page, rows: times(100, row) })),
};

export const roundTripWorkloads = {
  'plain rows': workloads.rows,
  'rich rows': times(3, () => times(2000, richRow)),
};

const chain = (size, end) => times(size, whole).reduce((next, id) => ({ id, next }), end);

/** Values that can be made in any size, and the sizes to start from. */
export const growingWorkloads = {
  rows: { sizes: [2000], make: (size) => times(size, row) },
  depth: { sizes: [190], make: (size) => chain(size, null) },
  'Map entries': {
    sizes: [2000, 20_000],
    make: (size) => new Map(times(size, (index) => [`k${index}`, index])),
  },
  'members of a ring': {
    sizes: [190],
    isCyclic: true,
    make(size) {
      const last = {};
      return (last.next = chain(size, last));
    },
  },
  'members that point at their list': {
    sizes: [2000, 20_000],
    isCyclic: true,
    make(size) {
      const list = [];
      for (let id = 0; id < size; id++) list.push({ id, list });
      return list;
    },
  },
};

const jsonOfSize = (bytes) =>
  `[${`{"id":1,"note":"${words(3)}","token":"${hex(12)}"},`.repeat(bytes / 60)}1]`;
const failure = (fields, options) => Object.assign(new Error('failed', options), fields);

/** Large inputs to the search for secrets, each made for a size in MB. Their output stays small. */
export const searchedWorkloads = {
  '20 axios errors from posts': {
    size: 1,
    make: (bytes) =>
      times(20, () => {
        const config = {
          method: 'post',
          url: 'https://shop.example/a',
          headers: {},
          data: jsonOfSize(bytes),
        };
        return new AxiosError('failed', 'ERR_BAD_RESPONSE', config, undefined, {
          status: 500,
          headers: {},
          config,
        });
      }),
  },
  'ten causes above a body': {
    size: 5,
    make: (bytes) =>
      times(10, whole).reduce(
        (cause) => failure({}, { cause }),
        failure({ body: jsonOfSize(bytes) }),
      ),
  },
  '200 members that share a body': {
    size: 1,
    make(bytes) {
      const body = jsonOfSize(bytes);
      return new AggregateError(times(200, () => failure({ body })));
    },
  },
  'a string of JSON': { size: 20, make: jsonOfSize },
  'base64 of JSON': { size: 9, make: (bytes) => btoa(`{"list":${jsonOfSize(bytes * 0.75)}}`) },
};
