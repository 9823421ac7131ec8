import type { Inspection, ReadProblem } from '@preprocessor/contracts';

const MOST_SHOWN = 20;

const counted = (count: number, noun: string) =>
  `${count.toLocaleString('en-AU')} ${noun}${count === 1 ? '' : 's'}`;

const andMore = (count: number, noun: string) =>
  count > MOST_SHOWN ? [`  … and ${counted(count - MOST_SHOWN, `more ${noun}`)}`] : [];

/** Text from a file must not be able to steer the terminal. */
const printable = (line: string) => line.replace(/\p{Cc}/gu, ' ');

function describeGuess({ guessed }: Inspection): string[] {
  if (!guessed?.definition) return [];

  const reuse = guessed.builtIn
    ? `To name it: --format ${guessed.builtIn}`
    : `To adjust it, save this as a file for --format: ${JSON.stringify(guessed.definition)}`;
  return [
    'No format was given, so one was guessed.',
    ...[...guessed.notes, reuse].map((note) => `  ${note}`),
  ];
}

function describeSummary(inspection: Inspection): string[] {
  const { detected, invoice, currency } = inspection;
  const listed = (parts: [string, string | number | null | undefined][]) =>
    parts.flatMap(([label, value]) => (value ? [`${label} ${value}`.trim()] : [])).join(', ');

  const facts = {
    Saved: listed([
      ['packed in', detected.packing?.join(' and ')],
      ['', detected.encoding],
      ['sheet', JSON.stringify(detected.sheet)],
      ['separator', JSON.stringify(detected.separator)],
      ['decimal mark', JSON.stringify(detected.decimalMark)],
      ['headings in row', detected.headerRow],
    ]),
    Rows:
      `${inspection.rowsRead.toLocaleString('en-AU')} read: ${counted(inspection.lineCount, 'line')}, ` +
      `${inspection.rowsSkipped} skipped, ${inspection.rowsWithProblems} with problems`,
    Amount: `${inspection.amount}${currency ? ` ${currency}` : ''} excluding tax`,
    Tax: inspection.tax,
    Invoice: listed([
      ['', invoice.number],
      ['dated', invoice.date],
      ['total', invoice.total],
      ['tax', invoice.tax],
    ]),
  };

  return Object.entries(facts).flatMap(([label, fact]) => (fact ? [label.padEnd(9) + fact] : []));
}

function describeTotals({ totals }: Inspection): string[] {
  if (totals.length === 0) return [];

  const rows = [
    ['Service', 'Charge type', 'Quantity', 'Unit', 'Amount'],
    ...totals
      .slice(0, MOST_SHOWN)
      .map((total) => [
        total.service ?? '(none)',
        total.chargeType,
        total.quantity ?? '',
        total.unit ?? '',
        total.amount,
      ]),
  ];

  const aligned = (cell: string, column: number) => {
    const width = Math.max(...rows.map((row) => row[column]?.length ?? 0));
    return column === 2 || column === 4 ? cell.padStart(width) : cell.padEnd(width);
  };
  return [
    ...rows.map((row) => `  ${row.map(aligned).join('  ')}`),
    ...andMore(totals.length, 'total'),
  ];
}

function describeProblem({ severity, row, column, message }: ReadProblem): string {
  const place = [row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(', ');
  return `  ${severity === 'error' ? 'Error' : 'Warning'}${place && ` in ${place}`}: ${message}`;
}

function describeProblems({ problems, problemCount, errorCount }: Inspection): string[] {
  if (problemCount === 0) return ['No problems.'];

  return [
    `${counted(errorCount, 'error')} and ${counted(problemCount - errorCount, 'warning')}.`,
    ...problems.slice(0, MOST_SHOWN).map(describeProblem),
    ...andMore(problemCount, 'problem'),
  ];
}

export function describeInspection(inspection: Inspection): string {
  return [describeGuess, describeSummary, describeTotals, describeProblems]
    .map((describe) => describe(inspection).map(printable).join('\n'))
    .filter((section) => section !== '')
    .join('\n\n');
}
