import type { SheetKind } from '@preprocessor/contracts';
import { csvOf } from './csv';
import type { Sheet } from './sheet';
import { xlsxOf } from './xlsx';

export const writeSheet = <Item>(
  kind: SheetKind,
  sheet: Sheet<Item>,
): AsyncIterable<Buffer | string> => (kind === 'csv' ? csvOf(sheet) : xlsxOf(sheet));
