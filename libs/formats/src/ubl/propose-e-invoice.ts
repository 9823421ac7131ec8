import type { PartialFormat, UblFormat } from '@preprocessor/contracts';
import { startOfText } from '../bytes/decode';
import type { Content } from '../bytes/unpack';
import { isParquet } from '../parquet/parquet-file';
import { looksLikeMarkup } from '../rows/open-table';
import { UnreadableFile } from '../unreadable-file';
import { guessNames } from './guess-names';
import { openEInvoice } from './open-e-invoice';

const NAMESPACES =
  /urn:oasis:names:specification:ubl:|urn:un:unece:uncefact:data:standard:CrossIndustryInvoice/;

async function isEInvoice(content: Content): Promise<boolean> {
  if (content.isWorkbook || isParquet(content)) return false;

  const start = await startOfText(content, undefined);
  return looksLikeMarkup(start) && NAMESPACES.test(start);
}

/**
 * The format for a UBL or CII e-invoice, or null for any other file. There is a note for each
 * setting that was picked, so with no notes the built-in format will do. A format that is given
 * is kept as it is, since to leave a setting out is also a choice.
 */
export async function proposeEInvoice(
  content: Content,
  given: PartialFormat,
): Promise<{ draft: UblFormat; notes: string[] } | null> {
  if (given.kind === 'ubl') return { draft: given, notes: [] };
  if (!(await isEInvoice(content))) return null;

  const { entry, encoding } = given;
  const plain: UblFormat = { kind: 'ubl', ...(entry && { entry }), ...(encoding && { encoding }) };

  try {
    const { settings, notes } = guessNames(await openEInvoice(content, encoding, {}));
    return { draft: { ...plain, ...settings }, notes };
  } catch (error) {
    // It is still an e-invoice, and reading it will say what is wrong.
    if (error instanceof UnreadableFile) return { draft: plain, notes: [] };
    throw error;
  }
}
