import { types } from 'node:util';

export function deepFreeze(value, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return value;
  if (ArrayBuffer.isView(value) || types.isProxy(value) || value instanceof URL) return value;
  seen.add(value);
  const entries = types.isMap(value) || types.isSet(value) ? [...value.entries()].flat() : [];
  const fields = Reflect.ownKeys(value).map(
    (key) => Object.getOwnPropertyDescriptor(value, key).value,
  );
  for (const child of [...entries, ...fields]) deepFreeze(child, seen);
  return Object.freeze(value);
}

/** Returns `value` after `link` has had the chance to point it at itself. */
export function tie(value, link) {
  link(value);
  return value;
}

export const thrower = (message) => () => {
  throw new Error(message);
};

export const withGetter = (target, key, get) =>
  Object.defineProperty(target, key, { get, enumerable: true, configurable: true });

export function revokedProxy() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** `levels` containers, one inside the other. */
export function nest(levels, wrap = (inner) => [inner], core = 0) {
  let value = core;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

/** A replacer for the values under one key. */
export const forKey = (name, replace) => ({
  canHandle: (key) => key === name,
  replace: (_key, value, context) => replace(value, context),
});
