import { UnreadableFile } from '../unreadable-file';
import { firstBlock } from './blocks';
import type { ZipEntry } from './zip';

/** The part of a zip that holds its sheets, if the zip is an ODS. */
export async function openDocumentPart(entries: ZipEntry[]): Promise<ZipEntry | undefined> {
  const named = (wanted: string) => entries.find(({ name }) => name === wanted);
  const startOf = async (entry: ZipEntry | undefined) =>
    entry ? (await firstBlock(entry.read())).toString('latin1') : '';

  const type = await startOf(named('mimetype'));
  const manifest = await startOf(named('META-INF/manifest.xml'));
  if (!(type || manifest).includes('opendocument.spreadsheet')) return undefined;

  if (manifest.includes('encryption-data')) {
    throw new UnreadableFile(
      'unreadable-file',
      'The workbook has a password. Save a copy without one.',
    );
  }
  return named('content.xml');
}
