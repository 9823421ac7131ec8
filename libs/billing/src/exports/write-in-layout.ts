import type { ExportLayout } from '@preprocessor/contracts';
import { ExportLayoutRow, type Transaction } from '@preprocessor/database';
import { DoesNotFit, type ExportFacts, writeLayout } from '@preprocessor/formats';
import { invalidField, Refusal } from '../refusal';
import { inExport } from './export-parts';
import { keepExportFile } from './keep-export-file';
import { layoutRows, postedEntries } from './layout-rows';

type NamedLayout = Pick<ExportLayout, 'code' | 'name' | 'definition'>;

export async function requireLayout(tx: Transaction, code: string): Promise<NamedLayout> {
  const layout = await tx.findOneBy(ExportLayoutRow, { code });
  if (!layout) throw invalidField('layout', `There is no export layout ${code}.`);

  const { name, definition, active } = layout;
  if (!active) throw invalidField('layout', `The export layout ${name} is deactivated.`);
  return { code, name, definition };
}

/** Runs in the transaction that makes the export, so that there is none without its file. */
export async function writeInLayout(
  tx: Transaction,
  { name, definition }: NamedLayout,
  facts: ExportFacts,
): Promise<void> {
  const number = Number(facts.exportNumber);
  const rows = layoutRows(tx, definition, postedEntries(inExport(number)));

  try {
    await keepExportFile(tx, number, 'layout', writeLayout(definition, facts, rows));
  } catch (error) {
    if (!(error instanceof DoesNotFit)) throw error;

    const message = `Nothing was exported, because the layout ${name} cannot write these entries. ${error.message} What is posted cannot change, so ask an admin to change the layout.`;
    throw new Refusal('invalid', 'does-not-fit', message);
  }
}
