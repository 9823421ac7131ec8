import { type Database, query, sql } from '@preprocessor/database';
import { writePdf, writeWorkbook, type ZippedFile } from '@preprocessor/formats';
import { periodName } from '@preprocessor/pricing';
import { conflict } from '../refusal';
import { itemisedWorkbook } from './itemised-workbook';
import { statementPrintout } from './statement-printout';

/** Each charged customer's PDF, and its itemised workbook if asked for. None is written until it is read. */
export async function everyStatement(
  db: Database,
  period: string,
  { itemised = false },
): Promise<ZippedFile[]> {
  const charged = await query<{ customer: string }>(
    db,
    sql`SELECT DISTINCT customer FROM ledger_entry WHERE period = ${period} ORDER BY 1`,
  );
  if (charged.length === 0)
    throw conflict('no-statements', `No customer is charged in ${periodName(period)}.`);

  const files: ZippedFile[] = [];

  for (const { customer } of charged) {
    const printout = await statementPrintout(db, period, customer);
    files.push({ path: `${printout.name}.pdf`, content: () => writePdf(printout) });
    if (!itemised) continue;

    const workbook = await itemisedWorkbook(db, period, customer);
    files.push({ path: `${workbook.name}.xlsx`, content: () => writeWorkbook(workbook) });
  }
  return files;
}
