import { EVERY, type TableFormat } from '@preprocessor/contracts';
import { type Content, type Contents, OR_EVERY, severalFiles } from '../bytes/unpack';
import { Reading } from '../reading';
import { openTable } from '../rows/open-table';
import { findHeader, suitsFormat } from '../table/find-header';
import { looseKey } from '../table/headings';
import { quoteAll } from '../values/parsed';
import { holdsFigures } from './choose-sheets';

/**
 * The files of a zip to read as tables. Parts of one report have the very same headings, and are all
 * read. Any others may be a summary and its detail, so the format has to ask for them.
 */
export async function chooseFiles(
  contents: Contents,
  format: TableFormat,
  reading: Reading,
): Promise<Content[]> {
  if (contents.length === 1) return contents;

  const seen = [];
  for (const content of contents) {
    const table = await openTable(content, format, {}, (rows) => suitsFormat(rows, format));
    await table.close();

    const { sample } = table;
    const header = suitsFormat(sample, format) ? findHeader(sample, format) : undefined;
    seen.push({
      content,
      headings: header?.cells.map(looseKey).sort().join('\n'),
      holdsFigures: holdsFigures(sample),
    });
  }

  const namesOf = (some: Content[]) => quoteAll(some.map(({ name = '' }) => name));
  if (format.entry !== EVERY) {
    const kinds = new Set(seen.map(({ headings }) => headings));
    if (kinds.size > 1 || kinds.has(undefined)) throw severalFiles(contents, OR_EVERY);

    const message = `The zip's files have the same headings, and were all read: ${namesOf(contents)}. Set "entry" in the format to "${EVERY}" to agree.`;
    reading.warn({ code: 'several-files', message });
  }

  const suited = seen.filter(({ headings }) => headings !== undefined);
  if (suited.length === 0) return contents;

  const unread = seen
    .filter((each) => each.headings === undefined && each.holdsFigures)
    .map(({ content }) => content);
  if (unread.length > 0) {
    const message = `There are figures in ${namesOf(unread)}, but not the format's headings, so they were not read.`;
    reading.warn({ code: 'file-unread', message });
  }
  return suited.map(({ content }) => content);
}
