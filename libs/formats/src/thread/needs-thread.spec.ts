import { gzipSync } from 'node:zlib';
import { sourceOf, zipOf } from '../read.fixture';
import { needsThread } from './needs-thread';

const PARQUET = Buffer.from('PAR1\x15\x04\x15\x10 and so on', 'latin1');

it.each([
  ['text', 'Service,Amount\nA,1\n', false],
  ['a damaged zip, which its reader reports', zipOf({ 'a.csv': 'x' }).subarray(0, -10), false],
  ['Parquet', PARQUET, true],
  ['Parquet in gzip', gzipSync(PARQUET), true],
  ['Parquet beside text in a zip', zipOf({ 'a.csv': 'x', 'b.parquet': PARQUET }), true],
  ['a web page', '<html><body><table><tr><td>1</td></tr></table></body></html>', true],
])('says whether %s needs a thread', async (_, content, expected) => {
  expect(await needsThread(sourceOf(content))).toBe(expected);
});
