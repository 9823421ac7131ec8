import { UnreadableFile } from '../unreadable-file';

/** Each begins with an envelope, whose separators the sender chooses. */
const STANDARDS = [
  ['EDIFACT', /^\s*(?:UNA[^A-Z\d]{6}\s*UN[BH]|UNB\W(?:UNO|IAT)[A-Z]\W\d|UNH\+[^+\n]+\+[A-Z]{6}:)/],
  ['X12', /^\s*(?:ISA(\W)\d\d\1.{0,10}\1\d\d\1|GS\*[A-Z]{2}\*|ST\*\d{3}\*)/],
] as const;

/** EDI is text with separators, so it would otherwise pass for a table of nonsense. */
export function refuseEdi(start: string): void {
  const [name] = STANDARDS.find(([, envelope]) => envelope.test(start)) ?? [];
  if (name === undefined) return;

  throw new UnreadableFile(
    'wrong-kind',
    `This is an ${name} message (EDI), which cannot be read. Ask the supplier, or your EDI ` +
      'provider, for the same bill as CSV, XLSX or an e-invoice (UBL or CII).',
  );
}
