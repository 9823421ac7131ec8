import { EVERY, FORMAT_FIELDS, type TableFormat } from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { hasHeadings } from '../table/headings';
import { quote, quoteAll } from '../values/parsed';
import type { Choice, Option, Settings } from './choices';
import { isDate } from './sample-columns';

// How much of a file to read: further tables below the first, and further sheets beside it.

const SUMMARY = /summary|total|overview/i;
const TABLE_NAME = 'Table';

const notAll = (answer: string, settings: Settings): Option => ({ answer, note: '', settings });

/** `titles` holds the text above each table, the first included, and `headers` the later tables' headings. */
export function guessTables(
  draft: TableFormat,
  headers: Row[],
  titles: (string | null)[],
): Choice | undefined {
  const lacking = FORMAT_FIELDS.filter((field) => {
    const column = draft.columns[field];
    const isDerived = draft.derivedColumns?.some(({ name }) => name === column);
    return (
      typeof column === 'string' &&
      !isDerived &&
      !headers.every((header) => hasHeadings([header], [[column]]))
    );
  });
  if (headers.length === 0 || lacking.includes('service') || lacking.includes('amount'))
    return undefined;

  const isTitled =
    draft.columns.chargeType === undefined && titles.every((title) => title !== null);
  const all: Option = {
    answer: 'Yes, read them all',
    note: `The file seems to hold ${headers.length + 1} tables${isTitled ? ', whose titles were taken for charge types' : ''}.`,
    settings: {
      severalTables: true,
      ...(lacking.length > 0 && { optionalColumns: lacking }),
      ...(isTitled && {
        columns: { chargeType: TABLE_NAME },
        derivedColumns: [{ name: TABLE_NAME, title: 'heading' }],
      }),
    },
  };

  const mayRepeat =
    lacking.includes('date') ||
    draft.columns.date === undefined ||
    titles.some((title) => SUMMARY.test(title ?? ''));
  return {
    question: 'Does each table hold charges of its own?',
    options: mayRepeat ? [all, notAll('No, one sums up another', {})] : [all],
  };
}

/** `names` are those of the sheets with the same headings, the one that was sampled first. */
export function guessSheets(names: string[]): Choice | undefined {
  if (names.length < 2) return undefined;

  const all: Option = {
    answer: 'All of them',
    note: `Sheets ${quoteAll(names)} have the same headings, and are all read.`,
    settings: { sheet: EVERY },
  };
  const only = names.map((name) =>
    notAll(`Only ${quote(name)}`, {
      sheet: name,
      skipSheets: names.filter((other) => other !== name).slice(0, 100),
    }),
  );

  // Sheets for different months, a summary and a copy are not parts of one bill.
  const mayDiffer = names.some(
    (name) =>
      SUMMARY.test(name) ||
      /copy|\(\d\)$|\bold\b/i.test(name) ||
      isDate(name) ||
      isDate(`${name} 2000`),
  );
  return { question: 'Which sheets hold this bill?', options: mayDiffer ? [all, ...only] : [all] };
}
