const NOT_ASCII = /[^ -~]/;
const INVISIBLE = /[\u00AD\u061C\u200B\u200E\u200F\u202A-\u202E\u2060\u2066-\u2069\uFEFF]/g;

/** Joiners mean something in some scripts and in emoji, but not among Latin letters and digits. */
const STRAY_JOINER = /(?<![^ -~])(?:\u200C|\u200D)+/g;
const FULL_WIDTH = /[\uFF01-\uFF5E]/g;

/**
 * One spelling for text that looks the same: no padding, and no invisible or direction marks. Typed
 * names and the cells of files both go through it, so that they match.
 */
export function plainText(text: string): string {
  if (!NOT_ASCII.test(text)) return text.trim();

  return text
    .replace(INVISIBLE, '')
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    .replace(/[\u00A0\u2007\u2009\u202F]/g, ' ')
    .replace(/\r\n?/g, '\n')
    .trim()
    .replace(STRAY_JOINER, '')
    .trim()
    .normalize('NFC');
}
