import { join } from 'node:path';
import { bufferSource } from '../../libs/formats/src/bytes/file-source';
import { runOnThread } from '../../libs/formats/src/thread/run-on-thread';
import { WORKSPACE } from '../rig';

const script = join(WORKSPACE, 'dist', 'reader.thread.js');

/** Within every limit on a sheet's size, so only the thread's own limits can refuse it. */
const LARGE_SHEET = bufferSource(Buffer.from(`${'ab,'.repeat(49)}ab\n`.repeat(190_000)));

const read = (sheet, limits) =>
  runOnThread({ name: 'table' }, sheet, (problem) => ({ rows: [], problems: [problem] }), {
    script,
    ...limits,
  });

it.each([
  ['0.2 seconds', { seconds: 0.2 }],
  ['48 MB of memory', { memoryMb: 48 }],
])('refuses a sheet that takes more than %s, and reads the next', async (limit, limits) => {
  expect((await read(LARGE_SHEET, limits)).problems).toMatchObject([
    {
      severity: 'error',
      code: 'too-large',
      message: `Reading the file takes more than the limit of ${limit}. Split it into smaller files.`,
    },
  ]);

  const next = await read(bufferSource(Buffer.from('Code,Name\nMETRO,Metro\n')), { memoryMb: 48 });
  expect(next.rows[1].cells).toEqual(['METRO', 'Metro']);
});
