// The URL that a request, or the settings for one, asks for.
import { nativeStringify } from '../values/native.js';
import { hasMethods, isObject, type Fields } from '../values/objects.js';
import { indexOfText } from '../values/substrings.js';

const textOf = (address: unknown): string =>
  String(((isObject(address) ? address.href : address) as string | undefined) ?? '');

/** True for Node's `ClientRequest`. */
export const isOutgoingRequest = (request: Fields): boolean =>
  typeof request.path === 'string' && hasMethods(request, 'getHeaders');

export function outgoingUrlOf(request: Fields): string {
  const { protocol, path, host } = request as Record<string, string>;
  // Through a proxy, the path is the whole URL.
  if (!path.startsWith('/')) return path;
  const headers = (request as { getHeaders(): { host?: string } }).getHeaders();
  return `${protocol}//${headers.host ?? host}${path}`;
}

function withBase({ baseURL, url, uri, allowAbsoluteUrls }: Fields): string {
  const base = textOf(baseURL);
  const address = textOf(url ?? uri);
  const isAbsolute = /^(?:[a-z][\w+.-]*:)?\/\//i.test(address);
  if (!base || (isAbsolute && allowAbsoluteUrls !== false)) return address;
  return address ? `${base.replace(/\/{1,10}$/, '')}/${address.replace(/^\/+/, '')}` : base;
}

/** The query of the live request, if that is still the one for `url` and not a redirect. */
function sentQueryOf(live: unknown, url: string): string | undefined {
  if (!isObject(live)) return undefined;
  const sent = live.path ?? live._currentUrl ?? live.url;
  if (typeof sent !== 'string' || !sent.includes('?')) return undefined;
  const path = sent.slice(0, sent.indexOf('?'));
  return url.endsWith(path) || `${url}/`.endsWith(path) ? sent.slice(path.length + 1) : undefined;
}

/** For a request that was never sent. */
function queryOf(params: Fields): string {
  if (hasMethods(params, 'append')) return (params as unknown as URLSearchParams).toString();
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) {
    for (const item of [value].flat()) {
      if (item == null) continue;
      const text = isObject(item)
        ? nativeStringify(item).replace(/^"|"$/g, '')
        : `${item as string}`;
      query.append(Array.isArray(value) ? `${name}[]` : name, text);
    }
  }
  return query.toString();
}

/** `live` is the request that the client made from the settings in `request`, if it got that far. */
export function requestUrlOf(request: Fields, live: unknown): string {
  if (isOutgoingRequest(request)) return outgoingUrlOf(request);
  const url = withBase(request);
  const { params } = request;
  // What a server has received keeps its route's parameters under that name.
  if (!isObject(params) || 'rawHeaders' in request) return url;

  const [path] = url.split(/[?#]/, 1);
  const sent = sentQueryOf(live, path);
  if (sent !== undefined) return `${path}?${sent}`;
  const query = queryOf(params);
  // Some clients have added the parameters to the URL already.
  const firstName = query.slice(0, query.indexOf('=') + 1);
  if (!query || indexOfText(url, firstName, path.length) >= 0) return url;
  return url.replace(/#.*/s, '') + (url.includes('?') ? '&' : '?') + query;
}

/** `user` for `user[pin]` or `user.pin`. */
const parameterOf = (name: string): string =>
  [...new URLSearchParams(name).keys()].join().split(/[[.]/, 1)[0];

/** A URL with `censor` for the values that come from hidden `params`. */
export function hideParameters(
  url: string,
  params: Fields,
  isHidden: (name: string, value: unknown) => boolean,
  censor: string,
): string {
  const entries = hasMethods(params, 'append')
    ? [...(params as unknown as URLSearchParams)]
    : Object.entries(params);
  const hidden = new Set(
    entries.flatMap(([name, value]) =>
      value != null && isHidden(name, value) ? name.split(/[[.]/, 1) : [],
    ),
  );
  if (hidden.size === 0) return url;
  const unseen = new Set(hidden);
  const result = url.replace(/(?<=[?&])([^=&?]*)=[^&]*/g, (pair, name: string) => {
    unseen.delete(parameterOf(name));
    return hidden.has(parameterOf(name)) ? `${name}=${censor}` : pair;
  });
  // The client has its own way to write them.
  return unseen.size > 0 ? url.replace(/\?.*/s, () => `?${censor}`) : result;
}

/** A URL without its login, query and fragment. A password may hold a `/` that was never escaped. */
export const withoutCredentials = (url: string): string =>
  url
    .replace(/\/\/(?:[^/@]{0,256}:(?!\d*(?:[/?#]|$))[^@]{0,512}@)?(?:[^/?#]{0,512}@)?/, '//')
    .replace(/[?#].*/s, '');

/** A URL or a path in quotes, which may hold spaces, or any other word. */
const WORD = /"(?:[a-z]{1,20}:\/)?\/[^"\n]*"|\S+/g;

/** A scheme or a login, or a query with a name and `=`. */
const SIGN_OF_URL =
  /[a-z\d]:(?:\\*\/){2}(?!\()|\/\/(?:[^/:]{0,256}:[^@]{0,512}|[^/@]{1,256})@|[^(][?#][^\s=()\\]{1,100}=/i;

/** A validator's pattern has slashes and question marks too. It starts with `^`, as `^1.0.0` does. */
function isUrl(text: string): boolean {
  const sign = text.search(SIGN_OF_URL);
  return sign >= 0 && !/(?:^|[^\w])\^(?!\d+\.\d+(?:\.\d+)?[,;\\])/.test(text.slice(0, sign));
}

/** The login of a later URL in the same word. Only its quotes say for sure where that one ends. */
const LATER_LOGIN = /(?<=["'][a-z][\w+.-]{0,20}:\/\/)[^/?#"']{0,512}@/gi;

function cleanIfUrl(word: string): string | undefined {
  const start = word.indexOf('/');
  if (start < 0 || !/[?@=]/.test(word.slice(start, -1)) || !isUrl(word)) return undefined;
  const punctuation = /["'`)\]>,.:;]{0,4}$/.exec(word.slice(-4))![0];
  const url = word.slice(start, word.length - punctuation.length);
  return word.slice(0, start) + withoutCredentials(url).replace(LATER_LOGIN, '') + punctuation;
}

/** A string in compact JSON that starts as a URL or a path does, with its quotes. */
const URL_IN_JSON =
  /(?<=[:,[])(?=["'](?:[a-z][\w+.-]{0,20}:\/)?\/(?!\^))(?:"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*')/gi;

/**
 * The same for every URL in a text. Compact JSON is one word, and a pattern in one of its strings says
 * nothing about the others.
 */
export const withCleanUrls = (text: string): string =>
  text.replace(
    WORD,
    (word) =>
      cleanIfUrl(word) ?? word.replace(URL_IN_JSON, (string) => cleanIfUrl(string) ?? string),
  );
