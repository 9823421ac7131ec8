import { isManual, type KeyedLine, type ReadLine, type TaxCode } from '@preprocessor/contracts';
import { LineSetRow, type BatchRow, type Database } from '@preprocessor/database';
import { decimal, money, taxWithin } from '@preprocessor/pricing';
import { contentId } from '../content-id';
import { batchTypeOf } from '../lifecycle/batch-type-of';
import { findServices } from '../repricing/find-services';
import { replaceLineSet } from './line-sets';

/** The tax inside an amount depends on its service's tax code, which may change after it is keyed. */
export async function followTaxCodes(tx: Database, batch: BatchRow): Promise<void> {
  const set = await tx.findOneBy(LineSetRow, {
    batchId: batch.id,
    kind: 'keyed',
    includesTax: true,
    removed: false,
  });
  if (set?.keyedLines) await storeKeyedLines(tx, batch, set.keyedLines, true, set.contentId);
}

/** Writes nothing if the lines would come out as those of `unless` did. */
export async function storeKeyedLines(
  tx: Database,
  batch: BatchRow,
  keyedLines: KeyedLine[],
  includesTax: boolean,
  unless?: string | null,
) {
  const { defaultService } = await batchTypeOf(tx, batch);
  const identifiers = keyedLines.map(({ service }) => service ?? defaultService ?? '');
  const services = await findServices(tx, batch, identifiers);

  const lines = keyedLines.map((line, index) => {
    const taxCode = services.get(identifiers[index] ?? '')?.taxCode ?? 'GST';
    return lineFrom(line, index + 1, includesTax ? taxCode : null);
  });

  const set = {
    batchId: batch.id,
    kind: 'keyed',
    name: `${nounFor(batch)}s`,
    keyedLines,
    includesTax,
    contentId: contentId(lines),
  } as const;
  if (set.contentId !== unless) await replaceLineSet(tx, set, lines);
}

export const nounFor = ({ input }: BatchRow) => (isManual(input) ? 'Line' : 'Adjustment');

/** `includedTax` is the tax code of an amount that was keyed with its tax in it. */
function lineFrom(line: KeyedLine, row: number, includedTax: TaxCode | null): ReadLine {
  const amount = decimal(line.amount);
  const tax = line.tax ?? (includedTax ? money(taxWithin(amount, includedTax)) : '0');

  return {
    row,
    service: line.service ?? null,
    date: line.date ?? null,
    chargeType: line.chargeType,
    description: line.description ?? null,
    quantity: line.quantity ?? null,
    unit: line.unit ?? null,
    amount: includedTax ? amount.minus(tax).toFixed() : line.amount,
    tax,
  };
}
