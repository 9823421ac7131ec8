const MB = 1024 * 1024;

/** Each is well above real use. Passing one gives a problem that names it. */
export const LIMITS = {
  fileBytes: 2048 * MB,
  unpackedBytes: 4096 * MB,
  /** Real bills pack to between a fifth and a fiftieth of their size. */
  packingRatio: 500,
  /** The ratio is not held against a file that unpacks to less than this. */
  packingRatioFromBytes: 64 * MB,
  packingDepth: 3,
  zipEntries: 10_000,
  zipFilesRead: 1000,
  rowCharacters: MB,
  workbookBytes: 64 * MB,
  workbookUnpackedBytes: 400 * MB,
  workbookMemoryMb: 2048,
  workbookSeconds: 30,
  workbookSecondsPerMb: 10,
  /** Of a workbook written as text: ODS, Excel 2003's XML, or a web page. */
  markupCells: 20_000_000,
  markupCharacters: 400_000_000,
  sheetColumns: 16_384,
  htmlBytes: 128 * MB,
  /** Parquet is decoded a row group at a time. The bytes are counted unpacked. */
  parquetGroupBytes: 512 * MB,
  parquetGroupCells: 50_000_000,
  /** Of a Parquet file inside a zip or gzip. */
  parquetHeldBytes: 256 * MB,
  xmlBytes: 128 * MB,
  xmlElements: 2_000_000,
  xmlDepth: 64,
  tableRows: 200_000,
  tableCells: 10_000_000,
  tableCharacters: 100_000_000,
  threadMemoryMb: 2048,
  threadSeconds: 60,
  threadSecondsPerMb: 10,
  threadsAtOnce: 2,
  /** Different values in a file, or in all of a batch's files. */
  variety: { chargeType: 2000, unit: 500, service: 400_000, charge: 2_000_000 },
  identifierCharacters: 200,
  /** Rows that can fail before the file is taken to be in another format altogether. */
  rowsWithProblems: 100_000,
} as const;

export const inMegabytes = (bytes: number) => `${(bytes / MB).toLocaleString('en-AU')} MB`;
