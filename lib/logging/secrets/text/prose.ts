// After a colon inside a line there is mostly the reason for a failure. So only the word after
// the colon is redacted, and that word is all that is lost when a rule here is wrong.
import {
  isColon,
  isField,
  isJoined,
  schemeOf,
  type Assignment,
  type Notation,
} from './assignment.js';
import { couldBeReason, isReason, isSentence, isWord } from './ordinary.js';
import { readWord } from './values.js';

const isProse = (it: Assignment): boolean =>
  isColon(it) && it.nameKind !== 'word' && !isJoined(it) && !schemeOf(it);

/** Whether the name is that of a field, rather than the last word of a phrase. */
const namesField = (it: Assignment): boolean =>
  it.nameKind === 'label'
    ? isField(it) || !isWord(it.name) || it.name === 'Authorization'
    : it.separator.includes('=') || /\{(?:[^{}]*,)? ?$/.test(it.before);

/** `has expired`, `too short`, or a printed object such as `Token { … }`, whose own fields decide. */
function startsPhrase({ preview }: Assignment): boolean {
  const [first, second = ''] = preview.split(' ', 2);
  return (
    isSentence(preview) || (/^[A-Z]?[a-z]+$/.test(first) && (isWord(second) || second === '{'))
  );
}

/** After a password or a header's name, a number or a code is a value too. */
function startsWithReason({ preview, nameKind }: Assignment): boolean {
  const word = preview.split(/\s/, 1)[0].replace(/[.,;:)]{1,3}$/, '');
  return nameKind === 'label' ? isReason(word) : couldBeReason(word);
}

export const PROSE: Notation = {
  title: 'the word after a secret name and a colon, in a sentence',
  example:
    'getToken: socket hang up. Tried token: «hunter2», password: «letmein», with { token: «letmein», secret: has expired }',
  shape: 'bare',
  read: (it) =>
    isProse(it) &&
    (!startsWithReason(it) || (namesField(it) && !startsPhrase(it))) &&
    readWord(it.text, it.start),
};
