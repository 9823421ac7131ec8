import { ApiQuery } from '@nestjs/swagger';
import type { Response } from 'express';
import { z } from 'zod';
import { PathPart } from '../http/contract';
import { sendDownload } from '../http/download';
import { parse } from '../http/parse';
import { csvOf } from './csv';
import type { Sheet } from './sheet';
import { XLSX_TYPE, xlsxOf } from './xlsx';

const sheetKindSchema = z.enum(['csv', 'xlsx']);
export type SheetKind = z.output<typeof sheetKindSchema>;

export const Extension = () => PathPart('extension', sheetKindSchema);

const MEDIA_TYPES: Record<SheetKind, string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: XLSX_TYPE,
};

export const bytesOf = <Item>(
  kind: SheetKind,
  sheet: Sheet<Item>,
): AsyncIterable<Buffer | string> => (kind === 'csv' ? csvOf(sheet) : xlsxOf(sheet));

const markQuerySchema = z.object({ bom: z.stringbool('Expected true or false.').optional() });

export const TakesByteOrderMark = () =>
  ApiQuery({
    name: 'bom',
    required: false,
    schema: { type: 'boolean' },
    description: 'Starts a CSV file with a byte-order mark, by which Excel knows it for UTF-8.',
  });

async function* withByteOrderMark(bytes: AsyncIterable<Buffer | string>) {
  yield '\uFEFF';
  yield* bytes;
}

export function sendSheetBytes(
  response: Response,
  name: string,
  kind: SheetKind,
  bytes: AsyncIterable<Buffer | string>,
): Promise<void> {
  const { bom } = parse(markQuerySchema, { bom: response.req.query['bom'] || undefined });
  const content = bom && kind === 'csv' ? withByteOrderMark(bytes) : bytes;

  return sendDownload(response, `${name}.${kind}`, MEDIA_TYPES[kind], content);
}

export const sendSheet = <Item>(response: Response, kind: SheetKind, sheet: Sheet<Item>) =>
  sendSheetBytes(response, sheet.name, kind, bytesOf(kind, sheet));
