import { crc32 } from 'node:zlib';
import type { AsyncBuffer, ColumnMetaData } from 'hyparquet';
import { z } from 'zod';

const count = z.int().nonnegative();
const dataHeader = z.object({ field_1: count }).optional();

/** A page's header in Thrift, whose fields go by number. */
const headerSchema = z
  .object({
    field_2: count,
    field_3: count,
    field_4: z.int().optional(),
    field_5: dataHeader,
    field_7: dataHeader,
    field_8: dataHeader,
  })
  .transform((header) => ({
    unpackedBytes: header.field_2,
    packedBytes: header.field_3,
    checksum: header.field_4,
    values: (header.field_5 ?? header.field_8)?.field_1 ?? 0,
    dictionaryValues: header.field_7?.field_1 ?? 0,
  }));

/**
 * The library believes a page's header and ignores its checksum. A damaged one can send it round in
 * circles or have it ask for any amount of memory, so the pages are checked for it.
 */
export async function checkPages(file: AsyncBuffer, chunk: ColumnMetaData): Promise<void> {
  const { deserializeTCompactProtocol } = await import('hyparquet/src/thrift.js');
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = await file.slice(start, start + Number(chunk.total_compressed_size));
  const reader = { view: new DataView(bytes), offset: 0 };
  const broken = (part: string) =>
    new Error(`a page of ${chunk.path_in_schema.join('.')} has a wrong ${part}`);

  let values = 0;
  while (values < chunk.num_values) {
    const { data: page } = headerSchema.safeParse(deserializeTCompactProtocol(reader));
    if (!page) throw broken('header');

    const end = reader.offset + page.packedBytes;
    if (end > bytes.byteLength || page.unpackedBytes > chunk.total_uncompressed_size)
      throw broken('size');
    if (page.dictionaryValues > page.unpackedBytes * 8) throw broken('count');

    const body = new Uint8Array(bytes, reader.offset, page.packedBytes);
    if (page.checksum !== undefined && page.checksum !== (crc32(body) | 0))
      throw broken('checksum');

    values += page.values;
    reader.offset = end;
  }
  if (values !== Number(chunk.num_values)) throw broken('count');
}
