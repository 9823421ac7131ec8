import type { TableFormat } from '@preprocessor/contracts';

export type Settings = Partial<TableFormat>;

/** One way to read a part of the file. `answer` offers it to a person, and `note` explains it once taken. */
export interface Option {
  answer: string;
  note: string;
  settings: Settings;
}

/** The first option is taken. Any others mean that the guess is unsure, and asks the question. */
export interface Choice {
  question: string;
  options: Option[];
}

const MOST_OPTIONS = 5;

export const sure = (note: string, settings: Settings): Choice => ({
  question: '',
  options: [{ answer: '', note, settings }],
});

export function merged(...all: Settings[]): TableFormat {
  const derivedColumns = all.flatMap((settings) => settings.derivedColumns ?? []);

  return {
    ...all.reduce((earlier, later) => ({ ...earlier, ...later }), {}),
    kind: 'table',
    columns: all.reduce<TableFormat['columns']>(
      (columns, settings) => ({ ...columns, ...settings.columns }),
      {},
    ),
    ...(derivedColumns.length > 0 && { derivedColumns }),
  };
}

/** The format that the choices make, under whatever was given, and the other formats that they could make. */
export function settle(choices: Choice[], given: Settings) {
  const taken = choices.flatMap(({ options }) => options.slice(0, 1));
  const draftOf = (options: Option[]) => merged(...options.map(({ settings }) => settings), given);

  const doubts = choices
    .filter(({ options }) => options.length > 1)
    .map(({ question, options }) => ({
      question,
      readings: options.slice(0, MOST_OPTIONS).map((option) => ({
        answer: option.answer,
        draft: draftOf(taken.map((each) => (each === options[0] ? option : each))),
      })),
    }))
    // What was given may have answered the question.
    .filter(({ readings }) => new Set(readings.map(({ draft }) => JSON.stringify(draft))).size > 1);

  return { draft: draftOf(taken), notes: taken.map(({ note }) => note), doubts };
}
