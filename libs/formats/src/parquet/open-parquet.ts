import type { ColumnData, FileMetaData, RowGroup, SchemaTree } from 'hyparquet';
import { tooLarge } from '../bytes/blocks';
import type { Content } from '../bytes/unpack';
import { LIMITS } from '../limits';
import { overLimit, UnreadableFile } from '../unreadable-file';
import { checkPages } from './check-pages';
import { parquetFile } from './parquet-file';
import { NESTED_WRITER, PARSERS, scaleOf, type ValueWriter, writerFor } from './value-text';

export interface ColumnValues {
  values: unknown[];
  writer: ValueWriter;
}

interface ParquetTable {
  names: string[];
  groups: { rowCount: number; read: () => Promise<ColumnValues[]> }[];
}

const SMALLER_GROUPS = 'Export it with smaller row groups, or as CSV.';
const groupTooLarge = () =>
  tooLarge('A row group of the Parquet file', SMALLER_GROUPS)(LIMITS.parquetGroupBytes);

const isNested = ({ children, element }: SchemaTree) =>
  children.length > 0 || element.repetition_type === 'REPEATED';

function refuseIfTooLarge({ num_rows, columns }: RowGroup): void {
  const bytes = columns.reduce(
    (sum, c) => sum + Number(c.meta_data?.total_uncompressed_size ?? 0),
    0,
  );
  if (bytes > LIMITS.parquetGroupBytes) throw groupTooLarge();

  if (Number(num_rows) * columns.length > LIMITS.parquetGroupCells) {
    const place = 'A row group of the Parquet file';
    throw overLimit(place, LIMITS.parquetGroupCells, 'cells', SMALLER_GROUPS);
  }
}

/** The library turns decimals into floats. Not told that they are decimals, it gives their units. */
function withRawDecimals(metadata: FileMetaData, columns: SchemaTree[]): FileMetaData {
  const flat = new Set(columns.filter((column) => !isNested(column)).map(({ element }) => element));
  const schema = metadata.schema.map((element) =>
    flat.has(element) && scaleOf(element) !== null
      ? { ...element, converted_type: undefined, logical_type: undefined }
      : element,
  );
  return { ...metadata, schema };
}

function joined(chunks: ColumnData[], rowCount: number): unknown[] {
  const values: unknown[] = [];
  for (const { columnData } of chunks.sort((a, b) => a.rowStart - b.rowStart)) {
    for (const value of columnData) values.push(value);
  }
  if (values.length !== rowCount) throw new Error('a column has not one value for each row');
  return values;
}

export async function openParquet(content: Content): Promise<ParquetTable> {
  if (content.head.toString('latin1', 0, 4) === 'PARE') {
    throw new UnreadableFile('unreadable-file', 'The Parquet file is encrypted. Get a plain copy.');
  }

  // Loaded when first needed, as the decompressors take time to compile.
  const { parquetMetadataAsync, parquetRead, parquetSchema } = await import('hyparquet');
  const { compressors } = await import('hyparquet-compressors');

  const file = await parquetFile(content);
  const stated = await parquetMetadataAsync(file);
  const columns = parquetSchema(stated).children;
  const metadata = withRawDecimals(stated, columns);

  const rowsInGroups = metadata.row_groups.reduce((rows, group) => rows + group.num_rows, 0n);
  if (rowsInGroups !== metadata.num_rows)
    throw new Error('its row groups do not hold all its rows');

  async function readColumn(column: SchemaTree, group: RowGroup): Promise<unknown[]> {
    for (const { meta_data: chunk } of group.columns) {
      if (chunk?.path_in_schema[0] === column.element.name) await checkPages(file, chunk);
    }

    const chunks: ColumnData[] = [];
    await parquetRead({
      file,
      metadata: { ...metadata, row_groups: [group], num_rows: group.num_rows },
      columns: [column.element.name],
      compressors,
      parsers: PARSERS,
      utf8: scaleOf(column.element) === null,
      onChunk: (chunk) => chunks.push(chunk),
    });
    return joined(chunks, Number(group.num_rows));
  }

  async function readGroup(group: RowGroup): Promise<ColumnValues[]> {
    refuseIfTooLarge(group);
    const read: ColumnValues[] = [];

    for (const column of columns) {
      const writer = isNested(column) ? NESTED_WRITER : writerFor(column.element);
      const values = await readColumn(column, group).catch((error: unknown) => {
        if (!isNested(column) || error instanceof UnreadableFile) throw error;
        // Like a spreadsheet's error, this is a problem only for a format that uses the column.
        return Array<string>(Number(group.num_rows)).fill('#UNREADABLE!');
      });
      read.push({ values, writer });
    }
    return read;
  }

  return {
    names: columns.map(({ element }) => element.name),
    groups: metadata.row_groups
      .filter(({ num_rows }) => num_rows !== 0n)
      .map((group) => ({ rowCount: Number(group.num_rows), read: () => readGroup(group) })),
  };
}
