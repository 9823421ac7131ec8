import type { FormatDefinition } from '@preprocessor/contracts';
import type { Content } from '../bytes/unpack';
import { isNem, NemReader } from '../nem/nem-reader';
import type { Reading } from '../reading';
import { openTable } from '../rows/open-table';
import { feedRows } from './feed-rows';

export async function* readNem(content: Content, format: FormatDefinition, reading: Reading) {
  const { encoding } = format;
  const { sample, batches } = await openTable(content, { encoding }, reading.detected, isNem);

  if (sample.length > 0) yield* feedRows(batches, new NemReader(sample, reading));
}
