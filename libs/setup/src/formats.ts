import { isDeepStrictEqual } from 'node:util';
import { conflict } from '@preprocessor/billing';
import type { Format, FormatInput } from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { FormatRow, sql } from '@preprocessor/database';
import {
  byCode,
  describeCoded,
  selectCoded,
  takenCodes,
  writeCoded,
} from './records/coded-records';
import { describeSettings } from './records/describe-settings';
import type { Draft, SetupKind } from './records/setup-kind';

const redefines = ({ input, current }: Draft<FormatInput, Format>) =>
  !isDeepStrictEqual(input.definition, current?.definition);

const BUILT_IN = 'A built-in format cannot be changed or deleted. Save a copy under another code.';

export const formats: SetupKind<FormatInput, Format> = {
  ...RECORDS.formats,
  ...byCode,
  select: selectCoded(sql`format`, sql`definition, version, built_in AS "builtIn"`),

  describe: (format) => ({
    ...describeCoded(format),
    Version: String(format.version),
    ...describeSettings(format.definition),
  }),

  faultsIn: async (tx, drafts) => [
    ...(await takenCodes(tx, FormatRow, drafts)),
    ...drafts.flatMap((draft, index) =>
      draft.current?.builtIn && redefines(draft)
        ? { index, field: 'definition', message: BUILT_IN }
        : [],
    ),
  ],

  write: (tx, drafts) =>
    writeCoded(
      tx,
      FormatRow,
      drafts.map((draft) => ({
        ...draft,
        input: {
          ...draft.input,
          version: (draft.current?.version ?? 0) + Number(redefines(draft)),
        },
      })),
    ),

  remove: (tx, { code, builtIn }) =>
    builtIn ? Promise.reject(conflict('in-use', BUILT_IN)) : tx.delete(FormatRow, code),
};
