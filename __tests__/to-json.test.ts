import { runModule } from './support/processes.js';

test('a Promise that only our own call has made never goes unhandled', () => {
  const output = runModule(`import pino from 'pino';
    import * as library from 'smart-replacer';
    import { wrapPino } from 'smart-replacer/pino';
    import { winstonFormat } from 'smart-replacer/winston';
    class Lazy { id = 1; async toJSON() { throw new Error('not loaded'); } }
    class Late extends Error { async toJSON() { throw new Error('not loaded'); } }
    const withGetter = Object.defineProperty(new Error('x'), 'body', { enumerable: true, get: () => Promise.reject(1) });
    const log = wrapPino(pino({ formatters: { log: (record) => ({ ...record }) } }, { write() {} }));
    for (const value of [new Error('x', { cause: new Lazy() }), new Lazy(), new Late(), withGetter]) {
      log.error(value);
      winstonFormat().transform({ level: 'info', message: '', value });
      library.createStringify(library.forLogging())(value);
    }
    setTimeout(() => console.log('alive'));`);
  expect(output).toBe('alive\n');
});

test("the program's own rejection stays unhandled", () =>
  expect(() =>
    runModule(`import { createStringify, forLogging } from 'smart-replacer';
      createStringify(forLogging())({ job: Promise.reject(new Error('forgotten')) });`),
  ).toThrow('forgotten'));

test('a toJSON can normalize its own error with the other copy of the library', () => {
  const output = runModule(`import { createRequire } from 'node:module';
    import { createReplacerFunction, createStringify } from 'smart-replacer';
    const options = { errorStack: false };
    const normalize = createRequire(process.cwd() + '/')('smart-replacer').createNormalizer(options);
    class Failure extends Error { toJSON() { return { error: normalize(this) }; } }
    console.log(createStringify(options)(new Failure('no')));
    console.log(JSON.stringify(new Failure('no'), createReplacerFunction(options)));`);
  expect(output).toBe('{"error":{"name":"Error","message":"no"}}\n'.repeat(2));
});
