import { plainText } from './plain-text';

/** Spaces, and the punctuation of ASCII and of typesetting. `loose_identifier` in SQL drops the same. */
const SPACE_OR_PUNCTUATION = /[\s!-/:-@[-`{-~\u00B7\u2010-\u2027\u2212]/g;

/**
 * What the spellings of one identifier have in common: `AB-12/3` and `ab 123` both give `AB123`.
 * It is empty for text that is all punctuation, which is a spelling of nothing.
 */
export const looseIdentifier = (text: string): string =>
  plainText(text).replace(SPACE_OR_PUNCTUATION, '').toUpperCase();

/** The same with its punctuation kept, which is all that tells 10.1.1.11 from 10.1.11.1. */
export const withoutCaseOrSpaces = (text: string): string =>
  plainText(text).replace(/\s/g, '').toUpperCase();
