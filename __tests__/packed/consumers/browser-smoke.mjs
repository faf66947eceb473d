/* global document */
import * as library from 'smart-replacer';
import * as reversible from 'smart-replacer/reversible';
import { wrapConsole } from 'smart-replacer/console';
import { checkPlatform } from './platform.mjs';
import { smoke } from './smoke.mjs';

const { Map, TypeError } = document.body.appendChild(
  document.createElement('iframe'),
).contentWindow;
const covered = smoke(library, reversible, [new Map([['a', 1]]), new TypeError('far')]);

let line;
console.warn = (text) => (line = text);
wrapConsole();
console.warn('saw %s', document.body, { token: 'hunter2' });
if (!line.endsWith('"message":"saw [HTMLBodyElement]","token":"[Redacted]"}'))
  throw new Error(line);

const show = (text) =>
  (document.body.appendChild(document.createElement('output')).textContent = text);
checkPlatform(library).then(() => show(JSON.stringify(covered)), show);
