import type { NemFormat } from '@preprocessor/contracts';
import type { Content } from '../bytes/unpack';
import { NemReader } from '../nem/nem-reader';
import { isNem } from '../nem/nem-record';
import type { Reading } from '../reading';
import { openTable } from '../rows/open-table';
import { feedRows } from './feed-rows';

export async function readNem(content: Content, format: NemFormat, reading: Reading) {
  const { encoding } = format;
  const table = await openTable(content, { encoding }, reading.detected, isNem);

  await feedRows(table, reading, () => new NemReader(format, table.sample, reading));
}
