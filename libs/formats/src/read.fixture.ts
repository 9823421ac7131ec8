import { crc32, deflateRawSync } from 'node:zlib';
import * as xlsx from '@e965/xlsx';
import { formatDefinitionSchema } from '@preprocessor/contracts';
import { bufferSource, type FileSource } from './bytes/file-source';
import { inspectFile } from './inspect-file';

export const BASIC = {
  kind: 'table',
  columns: { service: 'Service', date: 'Date', amount: 'Amount' },
};

export const sourceOf = (content: string | Buffer) => bufferSource(Buffer.from(content));

/** Reads content with a format, which goes through the schema as a person's would. */
export async function read(content: string | Buffer, format: object = BASIC) {
  const result = await inspectFile(sourceOf(content), formatDefinitionSchema.parse(format));
  const found = result.problems.map(({ severity, code, row }) =>
    [severity, code, row].filter(Boolean).join(' '),
  );
  return { ...result, found };
}

export const readRows = (rows: string[], settings: object = {}) =>
  read(['Service,Date,Amount', ...rows, ''].join('\n'), { ...BASIC, ...settings });

export function inChunks(bytes: Buffer, size: number): FileSource {
  return {
    size: bytes.length,
    async *read(start = 0, end = bytes.length) {
      for (let at = start; at < end; at += size) yield bytes.subarray(at, Math.min(end, at + size));
    },
  };
}

export function workbookOf(
  sheets: Record<string, unknown[][]>,
  { bookType = 'xlsx', date1904 = false }: { bookType?: xlsx.BookType; date1904?: boolean } = {},
  adjust?: (book: xlsx.WorkBook) => void,
): Buffer {
  const book = xlsx.utils.book_new();
  book.Workbook = { WBProps: { date1904 } };
  for (const [name, rows] of Object.entries(sheets)) {
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(rows), name);
  }

  adjust?.(book);
  return Buffer.from(xlsx.write(book, { type: 'array', bookType }));
}

function numbers(...fields: [bytes: number, value: number][]): Buffer {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );
}

/** `declared` lets a test write a zip that is wrong about what it holds. */
export function zipOf(
  files: Record<string, string | Buffer>,
  declared: { size?: number; checksum?: number } = {},
): Buffer {
  let body = Buffer.alloc(0);
  let directory = Buffer.alloc(0);

  for (const [fileName, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(fileName), Buffer.from(content)];
    const packed = deflateRawSync(bytes);
    const { size = bytes.length, checksum = crc32(bytes) } = declared;
    const header = Buffer.concat([
      numbers([2, 20], [2, 0], [2, 8], [4, 0], [4, checksum]),
      numbers([4, packed.length], [4, size], [2, name.length], [2, 0]),
    ]);

    const place = numbers([6, 0], [4, 0], [4, body.length]);
    directory = Buffer.concat([directory, numbers([4, 0x02014b50], [2, 20]), header, place, name]);
    body = Buffer.concat([body, numbers([4, 0x04034b50]), header, name, packed]);
  }

  const count = Object.keys(files).length;
  const end = numbers([4, 0x06054b50], [4, 0], [2, count], [2, count]);
  return Buffer.concat([
    body,
    directory,
    end,
    numbers([4, directory.length], [4, body.length], [2, 0]),
  ]);
}
