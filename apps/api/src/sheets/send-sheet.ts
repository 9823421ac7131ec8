import type { Response } from 'express';
import { z } from 'zod';
import { sendDownload } from '../http/download';
import { csvOf } from './csv';
import type { Sheet } from './sheet';
import { XLSX_TYPE, xlsxOf } from './xlsx';

export const sheetKindSchema = z.enum(['csv', 'xlsx']);
export type SheetKind = z.output<typeof sheetKindSchema>;

export const sendSheet = <Item>(response: Response, kind: SheetKind, sheet: Sheet<Item>) =>
  kind === 'csv'
    ? sendDownload(response, `${sheet.name}.csv`, 'text/csv; charset=utf-8', csvOf(sheet))
    : sendDownload(response, `${sheet.name}.xlsx`, XLSX_TYPE, xlsxOf(sheet));
