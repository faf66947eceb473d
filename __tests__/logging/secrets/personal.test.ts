import fc from 'fast-check';
import { createNormalizer, forLogging } from '../../../lib/index.js';
import { PERSONAL_FORMS } from '../../../lib/logging/secrets/personal/forms.js';
import { check } from '../../support/arbitraries.js';
import { jsonOf } from '../../support/forms.js';
import { thrower } from '../../support/values.js';
import { asLogged, asTyped, R, S } from './samples.js';

const logged = (value, options?) => jsonOf(value, forLogging({ personal: true, ...options }));
const clean = createNormalizer(forLogging({ personal: true }));
const CARD = '4111111111111111';

describe('personal', () => {
  test.each(PERSONAL_FORMS)('$title goes if its kind is asked for', ({ kind, example }) => {
    const text = asTyped(example);
    expect(logged(text, { personal: [kind] })).toBe(asLogged(example));
    expect(logged(text, { personal: [kind === 'ssn' ? 'ip' : 'ssn'] })).toBe(text);
    expect(logged(text, { personal: undefined })).toBe(text);
  });

  test('goes from keys, escaped text and the usual fields', () => {
    const fields = {
      cardNumber: 4111111111111111,
      cvv: 123,
      userEmail: 'ada',
      phone: '555 0143',
      remoteAddress: 'x',
      ssn: '1',
      iban: 'x',
    };
    expect(Object.values(logged(fields))).toEqual(Array(7).fill(R));
    expect(
      logged({ 'ada@shop.test': ['/a?to=ada%40shop.test', '{"cvv":123}', 'phone=5550143'] }),
    ).toEqual({
      [R]: [`/a?to=${R}`, `{"cvv":"${R}"}`, `phone=${R}`],
    });
  });

  test.each([
    'connect ETIMEDOUT «2001:db8:85a3::8a2e:370:7334:443»',
    'connect ETIMEDOUT «2001:db8:85a3:1:2:8a2e:370:7334»:443',
    'connect ETIMEDOUT «2001:db8::1:2:8a2e:370:7334»:443',
    'client:«2001:db8::7» and addr:«::1»',
    'phone=«202 555 0143» sent',
    'user phone: «(202) 555-0143», retrying',
    'cards «6759649826438453», «2200000000000004» and «8171999927660000»',
  ])('%s', (marked) => expect(clean(asTyped(marked))).toBe(asLogged(marked)));

  test('is redacted under a plural name, and as the number of a card', () => {
    const value = {
      phones: ['555'],
      emails: ['ada'],
      ips: ['a'],
      card: { number: 1, brand: 'visa' },
    };
    expect(logged(value)).toEqual({
      phones: R,
      emails: R,
      ips: R,
      card: { number: R, brand: 'visa' },
    });
    const kept = { emails: 3, tips: 'a', invoice: { number: 1 } };
    expect(logged(kept)).toEqual(kept);
  });

  test('leaves what only resembles it', () => {
    const value = {
      emailVerified: 'yes',
      zip: '0150',
      ship: 'fast',
      mobile: true,
      version: '1.2.3.4',
      cardType: 'visa',
      texts: [
        '4111111111111112',
        '0.4111111111111111',
        'GB82WEST12345698765433',
        'pg@8.11.3',
        '@scope/a@1.0.0-rc.next',
        'logo@2x.png',
        'postgres://app@db.test/shop',
        '999.1.1.1',
        'alsa 1.2.5.1-2',
        '1.3.6.1.4.1',
        '00:1a:2b:3c:4d:5e',
        'Face::add',
        'Tue Mar 6 20:19:24 +1100 2018',
        'org-1@github.com:a/b.git',
        'MD5:00:1a:2b:3c:4d:5e:6f:70:81:92:a3:b4:c5:d6:e7:f8',
        'arn:aws:iam::123456789012:role/app',
        '555-0143',
        '1.0.0+20300131120000',
        '+1234567.89',
        '000-12-3456',
        'sendEmail: socket hang up',
      ],
    };
    expect(logged(value)).toEqual(value);
  });

  test('leaves timestamps and long ids, though one in ten passes the Luhn check', () => {
    const time = fc.integer({ min: 1e12, max: 2.1e12 });
    const harmless = fc.oneof(
      fc.tuple(time, fc.constantFrom('', '123', '123456')).map((parts) => parts.join('')),
      time.map((each) => new Date(each).toISOString()),
      time.map((each) => new Date(each).toISOString().replace(/\D/g, '').slice(0, 14)),
      fc.bigInt({ min: 10n ** 16n, max: 2n ** 64n }).map(String),
      fc.uuid(),
    );
    check(
      fc.property(fc.noBias(harmless), (id) => clean(`at ${id} done`) === `at ${id} done`),
      20_000,
    );
  });

  test('allow exempts a field and all in it, but not from secrets', () => {
    const value = {
      email: 'a@shop.test',
      support: { to: ['b@shop.test'], note: `Bearer ${S}` },
      to: 'c@shop.test',
    };
    expect(logged(value, { allow: ['email', 'support'] })).toEqual({
      ...value,
      support: { ...value.support, note: `Bearer ${R}` },
      to: R,
    });
  });

  test('names a kind that it does not know', () => {
    expect(() => forLogging({ personal: ['email', 'name'] })).toThrow(
      /option personal\[1] takes one of card, .*; got "name"/,
    );
    expect(() => forLogging({ personal: 'email' })).toThrow('option personal takes an array');
  });
});

describe('mask', () => {
  const mask = (text, { kind }) => `<${kind} ${text.slice(-4)}>`;

  test('stands in alike in a field, in text and in a message that quotes a field', () => {
    const value = {
      token: S,
      cvv: 123,
      note: `password=${S} for ${CARD} tulip`,
      err: Object.assign(new Error(`got ${S}`), { token: S }),
    };
    expect(logged(value, { mask, secrets: ['tulip'], errorStack: false })).toEqual({
      token: '<secret x9Lp>',
      cvv: '<card 123>',
      note: 'password=<secret x9Lp> for <card 1111> <secret ulip>',
      err: { name: 'Error', message: 'got <secret x9Lp>', token: '<secret x9Lp>' },
    });
  });

  test('leaves redact and whole objects to the censor', () => {
    const value = { pin: S, token: S, note: 'pin=1234', credentials: { a: 1 } };
    expect(logged(value, { mask, censor: '*', redact: ['pin', 'token'] })).toEqual({
      pin: '*',
      token: '*',
      note: 'pin=*',
      credentials: '*',
    });
  });

  test('is told the rule, and that a secret is one even where it looks personal', () => {
    const why = (_text, { kind, rule }) => `${kind} by ${rule}`;
    expect(logged([{ token: S }, 'password=ada@shop.test', CARD], { mask: why })).toEqual([
      { token: 'secret by a name: a secret' },
      'password=secret by a name: a secret',
      'card by a card number',
    ]);
  });

  test('its result is not searched again', () => {
    const masking = createNormalizer(
      forLogging({ personal: true, mask: (text) => `${text.length}@masked.test` }),
    );
    const once = masking({ email: 'a@shop.test', note: `token=${S}` });
    expect(once).toEqual({ email: '11@masked.test', note: 'token=12@masked.test' });
    expect(masking(JSON.stringify(once))).toBe(JSON.stringify(once));
  });

  test.each([[thrower(S)], [() => 7], [() => undefined]])(
    'one that fails gives the marker',
    (failing) =>
      expect(
        logged({ token: S, note: `token=${S}` }, { mask: failing, censor: '*', safe: false }),
      ).toEqual({ token: R, note: `token=${R}` }),
  );

  test('is checked, and survives when the options are spread', () => {
    expect(() => forLogging({ mask: '*' })).toThrow('option mask takes a function');
    expect(jsonOf(CARD, { ...forLogging({ mask, personal: true }), redact: [] })).toBe(
      '<card 1111>',
    );
  });
});

test('allow keeps the personal data below a field, and not the secrets', () => {
  const normalize = createNormalizer(forLogging({ personal: true, allow: ['support'] }));
  const contact = { email: 'help@shop.test', note: 'phone=2025550143' };
  expect(normalize({ support: { ...contact, token: 'abc' }, user: contact })).toEqual({
    support: { ...contact, token: '[Redacted]' },
    user: { email: '[Redacted]', note: 'phone=[Redacted]' },
  });
});
