import { expect } from './format.js';

const ISO_DATE =
  /^(?:\d{4}|[+-]\d{6})-(?:0[1-9]|1[0-2])-(?!00)\d\dT(?:[01]\d|2[0-3])(?::[0-5]\d){2}\.\d{3}Z$/;
/** Tools that recognise dates in JSON respell them: another separator, precision or offset. */
const RESPELLED_DATE =
  /^(.{10,13})[T ](.{8})(?:\.(\d{1,3})0*)?(?:Z|([+-])([01]\d|2[0-3]):?([0-5]\d))$/;
const A_DATE = 'a date such as 2030-01-31T12:00:00.000Z';
const INVALID_DATE = 'Invalid Date';
const DAY = 86_400_000;

/** The character code of the digit of `number` that is worth `unit`. */
const digit = (number: number, unit: number, base = 10): number =>
  0x30 + (((number / unit) | 0) % base);

/** What `toISOString` gives, at a fraction of its cost for the years from 1970 to 9999. */
export function encodeDate(date: Date): string {
  const time = date.getTime();
  if (Number.isNaN(time)) return INVALID_DATE;
  const year = date.getUTCFullYear();
  if (time < 0 || year > 9999) return date.toISOString();
  const month = date.getUTCMonth() + 1;
  const day = date.getUTCDate();
  const clock = (time % DAY) | 0;
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), 0x2d,
    digit(month, 10), digit(month, 1), 0x2d, digit(day, 10), digit(day, 1), 0x54,
    digit(clock, 36_000_000), digit(clock, 3_600_000), 0x3a,
    digit(clock, 600_000, 6), digit(clock, 60_000), 0x3a,
    digit(clock, 10_000, 6), digit(clock, 1000), 0x2e,
    digit(clock, 100), digit(clock, 10), digit(clock, 1), 0x5a,
  );
}

/** Reads the form that `encodeDate` writes. */
function readIsoDate(text: string): Date {
  const pair = (fromEnd: number) =>
    (text.charCodeAt(text.length - fromEnd) - 0x30) * 10 +
    text.charCodeAt(text.length - fromEnd + 1) -
    0x30;
  const day = pair(16);
  const century = text.length === 24 ? pair(24) : 0;
  // Parsing is slow, so the digits are read here, but for the years that `Date.UTC` treats apart.
  const date = new Date(
    century > 0
      ? Date.UTC(
          century * 100 + pair(22),
          pair(19) - 1,
          day,
          pair(13),
          pair(10),
          pair(7),
          pair(4) * 10 + (pair(3) % 10),
        )
      : text,
  );
  // 31 February rolls over into March, which the day of the month gives away.
  const isReal = day <= 28 ? !Number.isNaN(date.getTime()) : day === date.getUTCDate();
  expect(isReal, A_DATE);
  return date;
}

export function decodeDate(text: string): Date {
  if (ISO_DATE.test(text)) return readIsoDate(text);
  if (text === INVALID_DATE) return new Date(NaN);
  const [, day, clock, fraction = '', sign, hours = 0, minutes = 0] =
    RESPELLED_DATE.exec(text) ?? [];
  const local = `${day}T${clock}.${fraction.padEnd(3, '0')}Z`;
  expect(ISO_DATE.test(local), A_DATE);
  const offset = (sign === '-' ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
  const date = new Date(readIsoDate(local).getTime() - offset);
  expect(!Number.isNaN(date.getTime()), A_DATE);
  return date;
}
