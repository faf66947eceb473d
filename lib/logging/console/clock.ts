let latest = { time: NaN, text: '' };

/**
 * Next.js replaces `Date.now` with a bound function, which fails a page that calls it while it
 * renders, and asks for `performance` instead. That follows neither fake timers nor a reset clock.
 */
const now = (): number =>
  Date.now.name === 'bound now'
    ? Math.floor(performance.timeOrigin + performance.now())
    : Date.now();

/** Making the text costs more than a short line does, and lines come in bursts. */
export function timestamp(): string {
  const time = now();
  if (time !== latest.time) latest = { time, text: new Date(time).toISOString() };
  return latest.text;
}
