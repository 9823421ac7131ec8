import type { BatchKind } from '@preprocessor/contracts';
import type { LineSetRow } from '@preprocessor/database';
import type { Finding } from '../batch/finding';
import { counted } from '../phrases';
import type { Check } from './check';

const NOTHING: Partial<Record<BatchKind, string>> = {
  'automatic-database': 'The query gave no rows for this period.',
  'automatic-stored': 'No stored charge falls in this period.',
};

/** What the readers could not read, and input that gave nothing at all. */
export const reading: Check = ({ batch, sets, lumps, currency }) => {
  const findings = sets.flatMap((set) => [
    ...unreadRows(set),
    ...(batch.input === 'automatic-database' ? [] : guessedLayout(set)),
    ...otherCurrency(set, currency),
  ]);

  if (lumps.length === 0 && !findings.some(({ severity }) => severity === 'error')) {
    findings.push({
      severity: 'error',
      code: 'no-lines',
      message: NOTHING[batch.input] ?? 'This batch has no lines.',
    });
  }
  return findings;
};

const unreadRows = ({ id, name, problemGroups, lineCount }: LineSetRow): Finding[] =>
  problemGroups.map(({ severity, code, row = null, column = null, count, message }) => ({
    severity,
    code,
    key: `${id} ${severity} ${column ?? ''}`,
    message: `${name}: ${message}${count > 1 ? ` There ${count === 2 ? 'is' : 'are'} ${counted(count - 1, 'more row')} like this.` : ''}`,
    file: name,
    row,
    column,
    count,
    // A few bad rows can be made good by adjustments. A file that gave nothing cannot.
    overridable: severity === 'error' && row !== null && lineCount > 0,
  }));

function guessedLayout({ id, kind, name, format, lineCount }: LineSetRow): Finding[] {
  if (kind !== 'file' || format !== null || lineCount === 0) return [];

  const message = `The batch type has no format, so the columns of ${name} were guessed from their headings.`;
  return [{ severity: 'warning', code: 'format-guessed', key: `${id}`, message, file: name }];
}

function otherCurrency({ id, name, currency }: LineSetRow, expected: string): Finding[] {
  if (currency === null || currency === expected) return [];

  const message = `${name} is in ${currency}, but this batch is in ${expected}.`;
  return [{ severity: 'error', code: 'other-currency', key: `${id}`, message, file: name }];
}
