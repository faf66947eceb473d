// Random passwords in each notation, as the real tools print it, and reasons that must survive.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { getSystemErrorMap, inspect } from 'node:util';
import { STATUS_CODES } from 'node:http';
import { execaSync } from 'execa';
import fc from 'fast-check';
import mysql from 'mysql2';
import pg from 'pg';
import { createNormalizer, forLogging } from 'smart-replacer';
import YAML from 'yaml';
import { check } from '../support/seeded.js';

const clean = createNormalizer(forLogging());

const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
const passwordOf = (characters) =>
  fc
    .array(fc.constantFrom(...characters), { minLength: 10, maxLength: 24 })
    .map((all) => all.join(''));
const anyPassword = fc.noBias(passwordOf(PRINTABLE)).filter((text) => text === text.trim());
/** Where nothing quotes a value, a space ends it. */
const oneWord = fc.noBias(passwordOf(PRINTABLE.slice(1)));

const shellQuoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
const xmlEscaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const adoQuoted = (text) => (/[;'"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const record = (password) => ({ db: { host: 'db', password, port: 5432 } });

/** Each prints a password, and then the number 5432. */
const NOTATIONS = {
  JSON: (password) => JSON.stringify(record(password)),
  'indented JSON': (password) => JSON.stringify(record(password), null, 2),
  'JSON in JSON': (password) => JSON.stringify({ body: JSON.stringify(record(password)) }),
  inspect: (password) => inspect(record(password)),
  'inspect on several lines': (password) => inspect(record(password), { compact: false }),
  'inspect in colour': (password) => inspect(record(password), { colors: true }),
  'inspect of JSON': (password) => inspect({ body: JSON.stringify(record(password)) }),
  'inspect of a Map': (password) => inspect(new Map(Object.entries(record(password).db))),
  'inspect of arguments': (password) => inspect(['--password', password, '--port', '5432']),
  YAML: (password) => YAML.stringify(record(password)),
  'YAML at the top': (password) => YAML.stringify(record(password).db),
  'YAML in JSON': (password) => JSON.stringify({ file: YAML.stringify(record(password)) }),
  MySQL: (password) => mysql.format('update users set ? where id = 5432', [{ password }]),
  'an insert': (password) =>
    mysql.format('insert into t (password, id) values (?, 5432)', [password]),
  PostgreSQL: (password) =>
    `alter role app password ${pg.escapeLiteral(password)} connection limit 5432`,
  'a query': (password) => `/login?${new URLSearchParams({ password, port: 5432 })}`,
  'a form': (password) => `${new URLSearchParams({ password, port: 5432 })}`,
  'a URL': (password) => Object.assign(new URL('postgres://app@db:5432'), { password }).href,
  'a quoted setting': (password) => `export DB_PASSWORD=${shellQuoted(password)} DB_PORT=5432`,
  'a quoted flag': (password) => `psql --password ${shellQuoted(password)} --port 5432`,
  'a quoted user of curl': (password) => `curl -su ${shellQuoted(`ada:${password}`)} db:5432`,
  'a connection string': (password) => `Server=db; Password=${adoQuoted(password)}; Port=5432`,
  'the environment': (password) => `HOME=/root\nDB_PASSWORD=${password}\nDB_PORT=5432`,
  INI: (password) => `[db]\npassword = ${password}\nport = 5432`,
  'a header line': (password) => `GET / HTTP/1.1\r\nX-Api-Key: ${password}\r\nHost: db:5432`,
  XML: (password) => `<db><password>${xmlEscaped(password)}</password><port>5432</port></db>`,
};

const WITHOUT_QUOTES = {
  'a variable': (password) => `failed: DB_PASSWORD=${password} psql -p 5432`,
  'a setting': (password) => `host=db password=${password} port=5432`,
  'a flag': (password) => `psql --password ${password} --port 5432`,
  'a flag with =': (password) => `psql --password=${password} --port 5432`,
  'a scheme': (password) => `Authorization=Token ${password}\nport=5432`,
};

/** Every run of four characters that the password has put into a text. */
function partsOf(print, password) {
  const [text, template] = [print(password), print('x')];
  const runs = Array.from(text.slice(3), (_, index) => text.slice(index, index + 4));
  // Runs at its edges are mostly the notation's own punctuation.
  return runs.filter((run) => !template.includes(run) && password.includes(run));
}

for (const [notations, passwords] of [
  [NOTATIONS, anyPassword],
  [WITHOUT_QUOTES, oneWord],
]) {
  for (const [name, print] of Object.entries(notations)) {
    test(`no part of a password shows in ${name}`, () =>
      check(
        fc.property(passwords, (password) => {
          const text = clean(print(password));
          assert.deepEqual(
            partsOf(print, password).filter((part) => text.includes(part)),
            [],
            text,
          );
        }),
        500,
      ));

    test(`what follows a plain password stays in ${name}`, () =>
      assert.match(clean(print('tq7Zr4m!Wx9Lp')), /\[Redacted].*5432/s));
  }
}

function messageOf(fail) {
  try {
    fail();
  } catch (error) {
    return error.message.split('\n')[0];
  }
  throw new Error('It did not fail');
}

const REASONS = [
  ...[...getSystemErrorMap().values()].flatMap(([code, text]) => [
    text,
    code,
    `${code}: ${text}`,
    `connect ${code} 127.0.0.1:5432`,
  ]),
  ...Object.entries(STATUS_CODES).flatMap(([status, text]) => [text, `${status} ${text}`]),
  ...[
    () => JSON.parse('<html>'),
    () => JSON.parse(''),
    () => null.id,
    () => new URL('no'),
    () => BigInt('a'),
    () => Buffer.from(5),
    () => atob('%'),
    () => new Array(-1),
    () => YAML.parse('a: b: c'),
    () => execaSync('no-such-program'),
  ].map(messageOf),
  ...`socket hang up; request timed out after 3000ms; timeout of 5000ms exceeded; fetch failed; jwt expired;
    invalid_grant; TokenExpiredError: jwt expired; E11000 duplicate key error; 28P01; self-signed certificate;
    error:1E08010C:DECODER routines::unsupported; AADSTS700016: Application not found; ORA-01017: denied;
    3000ms elapsed; [object Object]; {"error":"invalid_grant"}; 失败; Zeitüberschreitung der Anfrage;
    https://auth.test/oauth/token returned 500; undefined; client.getToken is not a function`.split(
    /;\s+/,
  ),
];

const SUBJECTS =
  `getToken; refreshAccessToken; auth.verifyToken; fetch_secret; loadCredentials; unwrapPrivateKey;
  exchangeCodeForToken; verifySignature; parseCookie; resetPassword; hashPassword; credentials.json; token;
  /run/secrets/api_token; refresh-token; 获取token; Error refreshing token; Could not load the secret;
  Unable to verify signature; Failed to read credentials`.split(/;\s+/);

test('the reason after a name of a function, a file or a phrase stays', () => {
  const lines = ['', 'Error: ', '[auth] '].flatMap((prefix) =>
    SUBJECTS.flatMap((subject) => REASONS.map((reason) => `${prefix}${subject}: ${reason}`)),
  );
  // An object straight after a bare name is that name's value.
  const changed = lines.filter(
    (line) => clean(line) !== line && !/^(?:Error: |\[auth] )?[\w/-]+: \{/.test(line),
  );
  assert.ok(lines.length > 20_000);
  assert.deepEqual(changed.slice(0, 20), []);
});
