import type { Response } from 'express';
import { z } from 'zod';
import { PathPart } from '../http/contract';
import { sendDownload } from '../http/download';
import { csvOf } from './csv';
import type { Sheet } from './sheet';
import { XLSX_TYPE, xlsxOf } from './xlsx';

const sheetKindSchema = z.enum(['csv', 'xlsx']);
export type SheetKind = z.output<typeof sheetKindSchema>;

export const Extension = () => PathPart('extension', sheetKindSchema);

export const MEDIA_TYPES: Record<SheetKind, string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: XLSX_TYPE,
};

export const bytesOf = <Item>(
  kind: SheetKind,
  sheet: Sheet<Item>,
): AsyncIterable<Buffer | string> => (kind === 'csv' ? csvOf(sheet) : xlsxOf(sheet));

export const sendSheet = <Item>(response: Response, kind: SheetKind, sheet: Sheet<Item>) =>
  sendDownload(response, `${sheet.name}.${kind}`, MEDIA_TYPES[kind], bytesOf(kind, sheet));
