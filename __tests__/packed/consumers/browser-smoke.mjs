/* global document */
import * as library from 'smart-replacer';
import * as reversible from 'smart-replacer/reversible';
import { smoke } from './smoke.mjs';

const { Map, TypeError } = document.body.appendChild(
  document.createElement('iframe'),
).contentWindow;
const covered = smoke(library, reversible, [new Map([['a', 1]]), new TypeError('far')]);
document.body.appendChild(document.createElement('output')).textContent = JSON.stringify(covered);
