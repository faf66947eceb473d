import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import * as library from 'smart-replacer';
import * as reversible from 'smart-replacer/reversible';
import { checkPlatform } from './platform.mjs';
import { smoke } from './smoke.mjs';

const require = createRequire(import.meta.url);
const foreign = runInNewContext('[new Map([["a", 1]]), new TypeError("far")]');

await checkPlatform(library);
smoke(require('smart-replacer'), require('smart-replacer/reversible'), foreign);
console.log(JSON.stringify(smoke(library, reversible, foreign)));
