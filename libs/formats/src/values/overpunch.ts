// A mainframe keeps a figure's sign in its last digit: `{` and A to I are +0 to +9, `}` and J to R are -0 to -9.
const DIGITS = '{ABCDEFGHI}JKLMNOPQR';

/** A last C or D proves nothing, as it may stand for credit or debit. */
export const showsOverpunch = (text: string) => /^\d+[{}ABE-R]$/.test(text);

/** The same figure with an ordinary sign. Any other text is left as it is. */
export function withoutOverpunch(text: string): string {
  if (!/^\d+[{}A-R]$/.test(text)) return text;

  const at = DIGITS.indexOf(text.slice(-1));
  return `${at < 10 ? '' : '-'}${text.slice(0, -1)}${at % 10}`;
}
