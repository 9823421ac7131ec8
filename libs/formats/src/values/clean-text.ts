const PLAIN = /^[!-&(-<>-~](?:[ -~]*[!-~])?$/;
const INVISIBLE = /[\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\u2066-\u2069\uFEFF]/g;

/** Joiners mean something in some scripts and in emoji, but not among Latin letters and digits. */
const STRAY_JOINER = /(?<![^ -~])(?:\u200C|\u200D)+/g;
const FULL_WIDTH = /[\uFF01-\uFF5E]/g;

/** `="0010"` and `'0010` are how people stop a spreadsheet from treating text as a number. */
const KEPT_AS_TEXT = /^="(.*)"$|^'([-+=@\d][^']*)$/s;

/** A cell's text without the padding, invisible marks and guards that saving it has added. */
export function cleanText(text: string): string {
  if (text === '' || PLAIN.test(text)) return text;

  return text
    .replace(INVISIBLE, '')
    .replace(STRAY_JOINER, '')
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    .replace(/[\u00A0\u2007\u2009\u202F]/g, ' ')
    .replace(/\r\n?/g, '\n')
    .trim()
    .replace(KEPT_AS_TEXT, '$1$2')
    .trim()
    .normalize('NFC');
}
