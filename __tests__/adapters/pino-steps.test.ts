// pino's own steps get the original objects, and whatever wraps its `asJson` gets clean data.
import assert from 'node:assert/strict';
import pino10 from 'pino';
import pino9 from 'pino9';
import pino95 from 'pino95';
import { wrapPino } from '../../lib/logging/pino/index.js';
import { createSink, data, DATA, R, S } from '../support/log-lines.js';

class Patient {
  id = 7;
  dob = S;
  toJSON() {
    return { id: this.id };
  }
}
class Vault {
  #dob = S;
  toJSON() {
    return { dob: this.#dob };
  }
}
class Ticket extends Vault {
  requestId = 'r1';
}

class Member {
  #plan = 'team';
  id = 7;
  dob = S;
  toJSON() {
    return { id: this.id, plan: this.#plan };
  }
}

const scrub = (value) =>
  JSON.parse(JSON.stringify(value, (key, field) => (key === 'dob' ? undefined : field)));
const formatting = (log, more) => ({ formatters: { log }, ...more });
const onlyRequestId = ({ requestId }) => ({ requestId });
const lastFour = (value) => `****${String(value).slice(-4)}`;

/** pino's options, the arguments of the call, and the fields of the line. */
const cases = () => ({
  'a formatter scrubs an array': [formatting(scrub), [[{ id: 1, dob: S }]], { value: [{ id: 1 }] }],
  'a formatter scrubs an array that a mixin was merged with': [
    formatting(scrub, { mixin: () => ({ app: 'shop' }) }),
    [[{ id: 1, dob: S }]],
    { app: 'shop', value: [{ id: 1 }] },
  ],
  'a formatter nests an instance': [
    formatting((record) => ({ data: record })),
    [new Patient()],
    { data: { id: 7 } },
  ],
  'a strategy nests an instance': [
    {
      mixin: () => ({ app: 'shop' }),
      mixinMergeStrategy: (record, mixin) => ({ ...mixin, data: record }),
    },
    [new Patient()],
    { app: 'shop', data: { id: 7 } },
  ],
  'a formatter adds to a copy of an instance': [
    formatting((record) => ({ ...record, app: 'shop' })),
    [new Patient()],
    { app: 'shop', value: { id: 7 } },
  ],
  'a formatter adds to a copy of an instance with private fields': [
    formatting((record) => ({ ...record, app: 'shop' })),
    [new Member()],
    { app: 'shop', id: 7 },
  ],
  'a formatter adds to a Map itself': [
    formatting((record) => Object.assign(record, { app: 'shop' })),
    [new Map([['id', 7]])],
    { app: 'shop', value: { id: 7 } },
  ],
  ...Object.fromEntries(
    [new Map([['dob', S]]), new Vault(), new Ticket()].map((value) => [
      `a formatter keeps one field of a ${value.constructor.name}`,
      [
        formatting(onlyRequestId, { mixin: () => ({ requestId: 'r1' }) }),
        [value],
        { requestId: 'r1' },
      ],
    ]),
  ),
  'a formatter and a mixin get the instance': [
    formatting((record) => ({ isPatient: record instanceof Patient }), {
      mixin: (record) => (assert.ok(record instanceof Patient), {}),
      mixinMergeStrategy: (record) => record,
    }),
    [new Patient()],
    { isPatient: true },
  ],
  'a censor keeps a part of the value': [
    { redact: { paths: ['apiKey', 'pin', '*.token', '*.note', '*.pin'], censor: lastFour } },
    [{ apiKey: S, pin: '123456', user: { token: S, note: `token=${S}`, pin: '654321' } }],
    { apiKey: R, pin: '****3456', user: { token: R, note: R, pin: '****4321' } },
  ],
  'a censor has a text of its own': [
    { redact: { paths: ['apiKey', 'user.token'], censor: () => '***' } },
    [{ apiKey: S, user: { token: S } }],
    { apiKey: '***', user: { token: '***' } },
  ],
  'a censor expects a Date': [
    { redact: { paths: ['born', 'user.born'], censor: (date) => date.getUTCFullYear() } },
    [{ id: 1, born: new Date(0), user: { born: new Date(0) } }, 'hi'],
    { id: 1, born: R, user: R, msg: 'hi' },
  ],
  'redact reaches the items of a logged array': [
    { redact: { paths: ['*.dob'], censor: '*' } },
    [[{ id: 1, dob: S }]],
    { value: [{ id: 1, dob: '*' }] },
  ],
  ...Object.fromEntries(
    ['*.dob', 'dob'].map((path) => [
      `redact of ${path} reaches an array for %s`,
      [{ redact: [path] }, ['users %s', [{ dob: S }]], { msg: `users {"dob":"${R}"}` }],
    ]),
  ),
  'a mixin and an instance both have an id': [
    { mixin: () => ({ id: 1 }) },
    [new Patient()],
    { id: 7, value: { id: 7 } },
  ],
  "the mixin's id wins": [
    { mixin: () => ({ id: 1 }), mixinMergeStrategy: (record, mixin) => ({ ...record, ...mixin }) },
    [new Patient()],
    { id: 1, value: { id: 7 } },
  ],
  'a mixin has a field that toJSON omits': [
    { mixin: () => ({ dob: 'unknown' }) },
    [new Patient()],
    { dob: 'unknown', value: { id: 7 } },
  ],
  'a mixin and a literal with a toJSON': [
    { mixin: () => ({ app: 'shop' }) },
    [{ dob: S, toJSON: () => ({ id: 7 }) }],
    { app: 'shop', id: 7 },
  ],
  'a mixin and a Map': [
    { mixin: () => ({ app: 'shop' }) },
    [new Map([['id', 7]])],
    { app: 'shop', value: { id: 7 } },
  ],
});

for (const pino of [pino95, pino9, pino10]) {
  describe(`pino ${pino.version}`, () => {
    const create = (options, stream) => pino({ base: null, timestamp: false, ...options }, stream);

    for (const [name, [options, input, fields]] of Object.entries(cases())) {
      test(name, () => {
        const sink = createSink();
        wrapPino(create(options, sink)).info(...input);
        assert.deepEqual(sink.lines, [{ level: 30, ...fields }]);
      });
    }

    test('an earlier wrapper of asJson runs once, on clean data, within maxBytes', () => {
      const [sink, seen] = [createSink(), []];
      const log = create({ redact: ['pin'] }, sink);
      const { asJsonSym, chindingsSym } = pino.symbols;
      const asJson = log[asJsonSym];
      log[asJsonSym] = function (record, ...rest) {
        seen.push([{ ...record, long: undefined }, rest[0], this[chindingsSym]]);
        return asJson.call(this, { ...record, trace: 't1' }, ...rest);
      };
      wrapPino(log, { maxBytes: 500 })
        .child({ id: 1, note: 'x'.repeat(200) })
        .info({ ...data(), pin: S, long: 'x'.repeat(900) }, `token=${S}`);
      assert.deepEqual(seen, [
        [{ ...DATA, pin: R, long: undefined }, `token=${R}`, `,"id":1,"note":"${'x'.repeat(200)}"`],
      ]);
      assert.equal(sink.lines[0].trace, 't1');
      assert.ok(sink.written[0].length <= 500);
    });

    test('a stream that asks for metadata gets clean data, and other loggers keep theirs', () => {
      const seen = [];
      const stream = {
        [Symbol.for('pino.metadata')]: true,
        write: () => seen.push([stream.lastObj, stream.lastMsg]),
      };
      wrapPino(create({}, stream)).info(data(), `token=${S}`);
      wrapPino(create({}, pino.multistream([{ stream }]))).info(data(), `token=${S}`);
      create({}, stream).info({ id: 1 }, 'plain');
      assert.deepEqual(seen, [
        [DATA, `token=${R}`],
        [DATA, `token=${R}`],
        [{ id: 1 }, 'plain'],
      ]);
    });

    test("pino's redact goes through a logged array once, not once for each field", () => {
      let calls = 0;
      const redact = { paths: ['*.dob'], censor: () => void calls++ };
      const rows = Array.from({ length: 200 }, (_, id) => ({ id, dob: S }));
      wrapPino(create({ redact }, createSink())).info(rows);
      assert.equal(calls, 200);
    });
  });
}
