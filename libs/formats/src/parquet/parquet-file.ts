import type { AsyncBuffer } from 'hyparquet';
import { atMost, gather, tooLarge } from '../bytes/blocks';
import { damaged } from '../bytes/decompress';
import { bufferSource } from '../bytes/file-source';
import type { Content } from '../bytes/unpack';
import { LIMITS } from '../limits';

/** A text may begin with the same four letters, but not with a control character so soon after. */
export const isParquet = ({ head }: Content) =>
  /^PAR[1E]/.test(head.toString('latin1', 0, 4)) &&
  head.subarray(4, 12).some((byte) => byte < 0x20 && ![9, 10, 13].includes(byte));

/** Parquet is read from its end and by ranges, so one inside a zip or gzip is held in memory. */
export async function parquetFile(content: Content): Promise<AsyncBuffer> {
  const refusal = tooLarge('The Parquet file inside this file', 'Unpack it first.');
  const source =
    content.source ??
    bufferSource(await gather(atMost(content.read(), LIMITS.parquetHeldBytes, refusal)));

  return {
    byteLength: source.size,
    async slice(start, end = source.size) {
      if (!(start >= 0 && start <= end && end <= source.size)) {
        throw damaged('Parquet', 'it points beyond its own end');
      }
      return new Uint8Array(await gather(source.read(start, end))).buffer;
    },
  };
}
