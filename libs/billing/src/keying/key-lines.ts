import {
  type BatchEdit,
  type FieldChange,
  isManual,
  type KeyedLine,
} from '@preprocessor/contracts';
import { type BatchRow, LineSetRow, type Transaction } from '@preprocessor/database';
import { dateName } from '@preprocessor/pricing';
import { changesBetween, type Described } from '../audit/changes-between';
import { batchTypeOf } from '../batch/batch-type-of';
import { nounFor, storeKeyedLines } from '../lines/keyed-lines';
import { loadOrganisation } from '../organisation';
import { invalidField } from '../refusal';

type Keyed = Pick<BatchEdit, 'lines' | 'adjustments' | 'linesIncludeTax'>;

/** Replaces a manual batch's lines, or another batch's adjustments. */
export async function keyLines(
  tx: Transaction,
  batch: BatchRow,
  edit: Keyed,
): Promise<FieldChange[]> {
  requireRightKind(batch, edit);

  const old = await tx.findOneBy(LineSetRow, { batchId: batch.id, kind: 'keyed', removed: false });
  const keyedLines = edit.lines ?? edit.adjustments ?? old?.keyedLines ?? [];
  const includesTax = edit.linesIncludeTax ?? old?.includesTax ?? false;

  const words = { noun: nounFor(batch), taxName: (await loadOrganisation(tx)).taxName };
  const changes = changesBetween(
    describe(words, old?.keyedLines ?? [], old?.includesTax ?? false),
    describe(words, keyedLines, includesTax),
  );
  if (changes.length === 0) return [];

  if (batch.input === 'single-manual') {
    const { defaultService } = await batchTypeOf(tx, batch);
    requireOneService(keyedLines.map(({ service }) => service ?? defaultService));
  }

  await storeKeyedLines(tx, batch, keyedLines, includesTax);
  return changes;
}

function requireRightKind({ input }: BatchRow, { lines, adjustments, linesIncludeTax }: Keyed) {
  if (isManual(input) && adjustments) {
    throw invalidField('adjustments', 'A manual batch has no adjustments. Send `lines`.');
  }
  if (!isManual(input) && (lines || linesIncludeTax)) {
    throw invalidField('lines', 'Only a manual batch has keyed lines. Send `adjustments`.');
  }

  const unexplained = adjustments?.findIndex(({ description }) => !description) ?? -1;
  if (unexplained >= 0) {
    const message = `Adjustment ${unexplained + 1} needs a description that gives its reason.`;
    throw invalidField(`adjustments.${unexplained}.description`, message);
  }
}

function requireOneService(identifiers: (string | null)[]) {
  const other = identifiers.findIndex((identifier) => identifier !== identifiers[0]);
  if (other < 0) return;

  throw invalidField(
    `lines.${other}.service`,
    `A single manual invoice is for one service, but line ${other + 1} names another than line 1.`,
  );
}

function describe(
  { noun, taxName }: { noun: string; taxName: string },
  lines: KeyedLine[],
  includesTax: boolean,
): Described {
  const describeLine = (line: KeyedLine) =>
    [
      line.service,
      line.chargeType,
      line.description,
      [line.date && dateName(line.date), line.dateTo && `to ${dateName(line.dateTo)}`],
      [line.quantity, line.unit, line.rate && `at ${line.rate}`],
      includesTax ? `${line.amount} with ${taxName}` : line.amount,
      line.tax && `${taxName} ${line.tax}`,
      line.keptFromCustomer && 'kept from the customer',
    ]
      .map((part) => [part].flat().filter(Boolean).join(' '))
      .filter(Boolean)
      .join(' · ');

  return Object.fromEntries(
    lines.map((line, index) => [`${noun} ${index + 1}`, describeLine(line)]),
  );
}
