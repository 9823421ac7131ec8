const INVISIBLE = /[\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\u2066-\u2069\uFEFF]/g;

/** Joiners mean something in some scripts and in emoji, but not among Latin letters and digits. */
const STRAY_JOINER = /(?<![^ -~])(?:\u200C|\u200D)+/g;
const FULL_WIDTH = /[\uFF01-\uFF5E]/g;

/** `="0010"` and `'0010` are how people stop a spreadsheet from treating text as a number. */
const KEPT_AS_TEXT = /^="(.*)"$|^'([-+=@\d][^']*)$/s;

const [SPACE, TILDE, EQUALS, APOSTROPHE] = [0x20, 0x7e, 0x3d, 0x27];

/** Printable ASCII with nothing to trim. Every cell comes here, and a loop beats a pattern. */
function isPlain(text: string): boolean {
  if (text === '') return true;

  const first = text.charCodeAt(0);
  if (first === SPACE || first === EQUALS || first === APOSTROPHE) return false;

  let code = first;
  for (let at = 0; at < text.length; at++) {
    code = text.charCodeAt(at);
    if (code < SPACE || code > TILDE) return false;
  }
  return code !== SPACE;
}

/** A cell's text without the padding, invisible marks and guards that saving it has added. */
export function cleanText(text: string): string {
  if (isPlain(text)) return text;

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
