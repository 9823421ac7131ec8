import type { DownloadQuery, SheetKind } from '@preprocessor/contracts';
import { type Sheet, writeSheet, XLSX_TYPE } from '@preprocessor/formats';
import type { Response } from 'express';
import { sendDownload } from './download';

const MEDIA_TYPES: Record<SheetKind, string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: XLSX_TYPE,
};

async function* withByteOrderMark(bytes: AsyncIterable<Buffer | string>) {
  yield '\uFEFF';
  yield* bytes;
}

export function sendSheetBytes(
  response: Response,
  { bom }: DownloadQuery,
  name: string,
  kind: SheetKind,
  bytes: AsyncIterable<Buffer | string>,
): Promise<void> {
  const content = bom && kind === 'csv' ? withByteOrderMark(bytes) : bytes;

  return sendDownload(response, `${name}.${kind}`, MEDIA_TYPES[kind], content);
}

export const sendSheet = <Item>(
  response: Response,
  query: DownloadQuery,
  kind: SheetKind,
  sheet: Sheet<Item>,
) => sendSheetBytes(response, query, sheet.name, kind, writeSheet(kind, sheet));
