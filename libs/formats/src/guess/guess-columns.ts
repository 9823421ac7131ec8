import { FileDates } from '../table/file-dates';
import { isFigure } from '../table/find-header';
import { parseCellDate } from '../values/parse-cell-date';
import { isDuration } from '../values/parse-duration';
import { quote } from '../values/parsed';
import { type Choice, type Option, sure } from './choices';
import { guessFigures } from './guess-figures';
import { guessCredits, guessTaxCodes } from './guess-markers';
import { guessService, type Surroundings } from './guess-service';
import { rankOf } from './heading-words';
import {
  capitalised,
  headedAs,
  isDate,
  isMeasure,
  isMoney,
  mostly,
  type SampleColumn,
} from './sample-columns';

const TEXT_FIELDS = ['chargeType', 'description', 'unit', 'currency'] as const;
const FIELD_WORDS = {
  chargeType: 'charge type',
  description: 'description',
  unit: 'unit',
  currency: 'currency',
};

/** Gives each of a sample's columns its part, or none. A column that one choice takes is closed to the rest. */
export function guessColumns(all: SampleColumn[], around: Surroundings): Choice[] {
  const choices: Choice[] = [];
  let free = all;
  const take = (choice: (Choice & { column?: SampleColumn }) | undefined) => {
    if (choice) choices.push(choice);
    free = free.filter((column) => column !== choice?.column);
  };

  take(guessService(free, around));
  for (const choice of guessDate(free)) take(choice);
  take(guessCredits(free));
  take(guessTaxCodes(free));

  for (const field of TEXT_FIELDS) {
    const column = headedAs(free, field).find(
      (each) => field === 'chargeType' || !mostly(each, isMeasure),
    );
    if (!column) continue;

    const note = `${capitalised(column.label)} was taken for the ${FIELD_WORDS[field]}, going by its heading.`;
    take({ column, ...sure(note, { columns: { [field]: column.ref } }) });
  }

  // One bad cell should be reported, and not lose its column.
  const isFigures = (column: SampleColumn) =>
    mostly(column, isMeasure) ||
    ((['amount', 'quantity', 'tax', 'credit'] as const).some(
      (role) => rankOf(column.words, role) < 3,
    ) &&
      (column.filled.length === 0 ||
        column.filled.some((text) => isFigure(text) || isDuration(text))));

  take(guessFigures(all, free.filter(isFigures)));
  return choices;
}

function guessDate(columns: SampleColumn[]): (Choice & { column?: SampleColumn })[] {
  const headed = headedAs(columns, 'date').find(({ filled, words }) =>
    rankOf(words, 'date') === 0
      ? filled.length === 0 || filled.some((text) => /\d/.test(text))
      : filled.some((text) => isDate(text) || parseCellDate(text).ok),
  );
  const column = headed ?? columns.find((each) => mostly(each, isDate) && !mostly(each, isMoney));
  if (!column) return [];

  const note = `${capitalised(column.label)} was taken for the date, going by ${headed ? 'its heading' : 'its cells alone'}.`;
  return [
    { column, ...sure(note, { columns: { date: column.ref } }) },
    ...guessDateOrder(column.filled.filter(isDate)),
  ];
}

/** Day first is assumed unless some date cannot be, or the dates make more sense otherwise. */
function guessDateOrder(dates: string[]): Choice[] {
  const areAll = (dateOrder: 'DMY' | 'MDY') =>
    dates.every((date) => parseCellDate(date, { dateOrder }).ok);
  if (!areAll('DMY') && areAll('MDY'))
    return [sure('The dates make sense only with the month first.', { dateOrder: 'MDY' })];

  const read = new FileDates({});
  for (const date of dates) read.read(date);
  if (read.doubtful === null) return [];

  const options: Option[] = [
    {
      answer: 'The month',
      note: 'With the month first, the dates all fall in one.',
      settings: { dateOrder: 'MDY' },
    },
    { answer: 'The day', note: '', settings: { dateOrder: 'DMY' } },
  ];
  return [{ question: `Which comes first in ${quote(read.doubtful)}?`, options }];
}
