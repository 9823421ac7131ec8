import { createReadStream, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import {
  bufferSource,
  type FileSource,
  inspectFile,
  needsThread,
  onThread,
  pathSource,
} from '@preprocessor/formats';
import { describeInspection } from './describe-inspection';
import { loadFormat } from './load-format';

/** Reads a file as an import would and prints what it holds. Gives 1 if there are errors. */
export async function inspect(
  file: string,
  options: { format?: string; json?: boolean },
): Promise<number> {
  const format = options.format === undefined ? undefined : await loadFormat(options.format);
  const source = await openFile(file);
  const read = (await needsThread(source, format)) ? onThread.inspectFile : inspectFile;
  const inspection = await read(source, format);

  console.log(options.json ? JSON.stringify(inspection, null, 2) : describeInspection(inspection));
  return inspection.errorCount > 0 ? 1 : 0;
}

async function openFile(file: string): Promise<FileSource> {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) throw new Error(`There is no file ${file}.`);
  if (found.isDirectory()) throw new Error(`${file} is a folder. Name a file in it.`);

  // A pipe can be read only once, and a reader goes over the start of a file several times.
  return found.isFile() ? pathSource(file) : bufferSource(await buffer(createReadStream(file)));
}
