import { plainText } from './plain-text';

/** Spaces, and the punctuation of ASCII and of typesetting. `loose_identifier` in SQL drops the same. */
const SPACE_OR_PUNCTUATION = /[\s!-/:-@[-`{-~\u00B7\u2010-\u2027\u2212]/g;

/**
 * What the spellings of one identifier have in common: `AB-12/3` and `ab 123` both give `AB123`.
 * It is empty for text that is all punctuation, which is a spelling of nothing.
 */
export const looseIdentifier = (text: string): string =>
  plainText(text).replace(SPACE_OR_PUNCTUATION, '').toUpperCase();
