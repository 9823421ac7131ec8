/** A value read from text, or a sentence that says why it could not be read. */
export type Parsed = { ok: true; value: string } | { ok: false; reason: string };

export const accept = (value: string): Parsed => ({ ok: true, value });
export const reject = (reason: string): Parsed => ({ ok: false, reason });

const LONGEST_QUOTATION = 60;

/** Text from a file, made fit to appear in a message. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text;
  return `"${shown.replace(/\s/g, ' ').replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD')}"`;
}

export const quoteAll = (texts: string[], most = 20) =>
  texts.slice(0, most).map(quote).join(', ') + (texts.length > most ? ' and more' : '');
