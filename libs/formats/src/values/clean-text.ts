import { plainText } from '@preprocessor/contracts';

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

  return plainText(text).replace(KEPT_AS_TEXT, '$1$2').trim();
}
