import { type DerivedColumn, looseIdentifier } from '@preprocessor/contracts';
import { isFilled, type Row } from '../rows/row';
import { titleIn } from '../table/asides';
import { isFigure } from '../table/find-header';
import { normaliseIdentifier } from '../table/identifiers';
import { cleanText } from '../values/clean-text';
import { isDuration } from '../values/parse-duration';
import { quote } from '../values/parsed';
import type { Choice, Option, Settings } from './choices';
import { rankOf, type Role, suggests } from './heading-words';
import {
  capitalised,
  headedAs,
  isDate,
  isMoney,
  mostly,
  type SampleColumn,
} from './sample-columns';

/** What there is to go by, beside the columns. */
export interface Surroundings {
  /** The rows that are not lines: titles, and headings among the lines. */
  asides: Row[];
  /** Those of them that are below the header. */
  among: Row[];
  sheets: string[];
  /** The loose keys of the services that are set up. */
  known: ReadonlySet<string>;
}

const NAME = 'Service';
const IDENTIFIER = String.raw`(?:\+?\d[\d -]{2,}\d|[A-Za-z-]*\d[\w./-]*)`;
const LABELLED = new RegExp(
  String.raw`^((?:[a-z]+ ){0,4}(?:service|phone|mobile|meter|nmi|card|extension|circuit|subscriber|device|vehicle|tag)(?: (?:number|no|id))?)[.:#]*\s*(${IDENTIFIER})(?![\w./])(\s*[-–(,]| (?=\S))?`,
  'i',
);
const LEADING = new RegExp(String.raw`^(${IDENTIFIER})(?![\w./])(\s*[-–(,]| (?=\S))?`);

const isKnown = (text: string, known: ReadonlySet<string>) =>
  [text, normaliseIdentifier(text, { australianPhone: true })].some((spelling) =>
    known.has(looseIdentifier(spelling)),
  );

const knownIn = ({ filled }: SampleColumn, known: ReadonlySet<string>) =>
  filled.filter((text) => isKnown(text, known)).length;

const carried = (answer: string, source: Omit<DerivedColumn, 'name'>): Option => ({
  answer: capitalised(answer),
  note: `The service was taken from ${answer}.`,
  settings: { columns: { service: NAME }, derivedColumns: [{ name: NAME, ...source }] },
});

function columnOptions(column: SampleColumn, basis: string): Option[] {
  // A spreadsheet drops a phone's zero, and a carrier may put the country's code in its place.
  const isPhone = mostly(
    column,
    (text) =>
      /^(?:\+?61 ?[2-478]|4)[\d ]{8,11}$/.test(text) &&
      normaliseIdentifier(text, { australianPhone: true }).startsWith('0'),
  );
  const rules: Settings = isPhone ? { identifiers: { australianPhone: true } } : {};
  const plain: Option = {
    answer: capitalised(column.label),
    note: `${capitalised(column.label)} was taken for the service, going by ${basis}.`,
    settings: { columns: { service: column.ref }, ...rules },
  };

  // A report that groups its lines names each service once. Otherwise an empty cell is the account's charge.
  const { texts, filled } = column;
  if (filled.length === texts.length || new Set(filled).size < filled.length || filled.length === 0)
    return [plain];

  const down = carried(`${column.label}, carried down over its empty cells`, {
    above: { column: column.ref },
  });
  const filledDown = { ...down, settings: { ...down.settings, ...rules } };
  const gaps = texts.filter((text, at) => text === '' && texts.slice(at).some(Boolean)).length;
  return gaps > 0 ? [filledDown, plain] : [plain, filledDown];
}

/** What follows an identifier in a heading, such as its user's name, is cut off. */
const cutAt = (identifier: string, mark: string | undefined) =>
  mark === undefined || (mark === ' ' && identifier.includes(' ')) ? {} : { before: mark };

function carriedOption({ asides, among, sheets }: Surroundings): Option | undefined {
  for (const row of asides) {
    const [, label, identifier = '', mark] =
      LABELLED.exec(row.cells.filter(isFilled).slice(0, 2).map(cleanText).join(' ')) ?? [];
    if (label !== undefined && !/total/i.test(label)) {
      const isOwnCell = row.cells.some((cell) => cleanText(cell).endsWith(identifier));
      return carried(`the text after ${quote(label)}`, {
        above: { label },
        ...(!isOwnCell && cutAt(identifier, mark)),
      });
    }
  }

  const [, identifier, mark] =
    among.map((row) => LEADING.exec(titleIn(row) ?? '')).find(Boolean) ?? [];
  if (identifier !== undefined && !isDate(identifier)) {
    return carried('the heading above each group', {
      title: 'heading',
      ...cutAt(identifier, mark),
    });
  }

  const areIdentifiers =
    sheets.length > 0 && sheets.every((name) => /\d{4}/.test(name) && !isDate(name));
  return areIdentifiers ? carried("the sheet's name", { title: 'sheet' }) : undefined;
}

/** Chooses where the service is. `column` is the one that the choice takes, if it takes one. */
export function guessService(
  columns: SampleColumn[],
  around: Surroundings,
): Choice & { column?: SampleColumn } {
  const question = 'What names the service?';
  const among = (some: SampleColumn[], basis: string, ...more: Option[]) => ({
    question,
    column: some[0],
    options: [...some.flatMap((column) => columnOptions(column, basis)), ...more],
  });
  const possible = columns.filter((column) => !mostly(column, isMoney) && !mostly(column, isDate));
  const rank = (column: SampleColumn | undefined) => rankOf(column?.words ?? '', 'service');

  // The number that was dialled may be one of ours too, so a heading settles a tie.
  const counts = new Map(possible.map((column) => [column, knownIn(column, around.known)]));
  const most = Math.max(0, ...counts.values());
  const matching = possible
    .filter((column) => counts.get(column) === most && most * 2 >= column.filled.length)
    .sort((a, b) => rank(a) - rank(b));
  if (most > 0 && matching.length > 0) {
    return among(
      matching.filter((column) => rank(column) === rank(matching[0])),
      'the services that are set up',
    );
  }

  // "Service" may head the product's name, beside a column of numbers.
  const headed = headedAs(possible, 'service').filter(
    ({ filled, texts }) => filled.length > 0 || texts.length === 0,
  );
  const hasDigits = (column: SampleColumn) => mostly(column, (text) => /\d{3}/.test(text));
  const numbered = headed.filter((column) => rank(column) < 3 && hasDigits(column));
  const [best] = headed;
  if (best && rank(best) < 2) {
    const rivals = hasDigits(best)
      ? numbered.filter((column) => rank(column) === rank(best))
      : [...numbered, best];
    return among(rivals, 'its heading');
  }

  const fromAbove = carriedOption(around);
  if (fromAbove) return { question, options: [fromAbove, ...among(headed, 'its heading').options] };
  if (best)
    return among(
      headed.filter((column) => rank(column) === rank(best) || hasDigits(column)),
      'its heading',
    );

  const unnamed = possible.filter(
    ({ words, filled }) => filled.length > 0 && !OTHER_ROLES.some((role) => suggests(words, role)),
  );
  const likeNumbers = unnamed.filter((column) =>
    mostly(
      column,
      (text) => /\d/.test(text) && !isDuration(text) && (text.length > 5 || !isFigure(text)),
    ),
  );
  return among(
    likeNumbers.length > 0 ? likeNumbers : unnamed.filter((column) => !mostly(column, isFigure)),
    'its cells alone',
  );
}

const OTHER_ROLES: Role[] = [
  'amount',
  'quantity',
  'tax',
  'price',
  'date',
  'chargeType',
  'description',
  'unit',
  'currency',
];
