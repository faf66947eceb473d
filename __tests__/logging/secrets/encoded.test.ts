import { createNormalizer, forLogging } from '../../../lib/index.js';
import { R, S } from './samples.js';

const clean = createNormalizer(forLogging());

test.each([
  `AUTH PLAIN «${btoa(`\0ada\0${S}`)}»`,
  `C: a1 AUTHENTICATE XOAUTH2 «${btoa(`user=ada\x01auth=Bearer ${S}\x01\x01`)}»\r\nS: a1 NO`,
  `dial app:«${S}»@tcp(db.test:3306)/shop?parseTime=true`,
  `{"dsn":"app:«a@b:${S}»@unix(/run/mysqld.sock)/shop"}`,
  `mysql://app:«${S}»@tcp(db.test)/shop`,
  '250-AUTH PLAIN LOGIN XOAUTH2 CRAM-MD5\r\n250 AUTH LOGIN OAUTHBEARER',
  'AUTH PLAIN authentication failed, and AUTH LOGIN ECONNRESET',
  '250-auth plain xoauth2 cram-md5, auth login userId=42, auth login deploy42@shop.test',
  'watch the auth login closely',
  'level:info,dsn=root@tcp(db.test)/shop',
  'dial root@tcp(db.test:3306)/shop at 12:30',
  'mysql://root@tcp(db.test)/shop',
])('%s', (marked) => expect(clean(marked.replace(/[«»]/g, ''))).toBe(marked.replace(/«.*?»/g, R)));

test.each([S, 'é?>~~~ open sesame'])('the base64 of the known secret %s is redacted', (secret) => {
  const withSecret = createNormalizer(forLogging({ secrets: [secret, 'a'] }));
  for (const encoding of ['base64', 'base64url'])
    expect(withSecret(`sent ${Buffer.from(secret).toString(encoding)}.`)).toBe(`sent ${R}.`);
  expect(withSecret('YQ== b3RoZXI=')).toBe('YQ== b3RoZXI=');
});
