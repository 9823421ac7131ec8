import { isDeepStrictEqual } from 'node:util';
import { BATCH_STATUSES, isOpen, type Person } from '@preprocessor/contracts';
import { BatchRow, type BatchTypeRow, type Transaction } from '@preprocessor/database';
import { decimal } from '@preprocessor/pricing';
import { In } from 'typeorm';
import { noteEditor } from '../batch/editors';
import { lockSetup } from '../batch/locks';
import { stepsFor } from './approval-steps';

type Controls = Pick<BatchTypeRow, 'code' | 'approvals' | 'autoApproveUnder'>;

/** Whoever changes how an open batch will be approved is one of its editors. */
export async function noteChangeOfSteps(
  tx: Transaction,
  actor: Person,
  before: Controls,
  after: Controls,
): Promise<void> {
  if (
    isDeepStrictEqual(
      [before.approvals, before.autoApproveUnder],
      [after.approvals, after.autoApproveUnder],
    )
  )
    return;

  await lockSetup(tx);
  const status = In(BATCH_STATUSES.filter(isOpen));

  for (const batch of await tx.findBy(BatchRow, { batchType: after.code, status })) {
    if (movesSteps(batch, before, after)) await noteEditor(tx, batch.id, actor);
  }
}

function movesSteps(batch: BatchRow, before: Controls, after: Controls): boolean {
  const loosened =
    after.autoApproveUnder !== null &&
    decimal(after.autoApproveUnder).gt(before.autoApproveUnder ?? '0');
  const stage = batch.failedIn ?? batch.status;

  // Until it has figures, any step may turn out to apply to it.
  if (stage === 'awaiting-input' || stage === 'importing') {
    return loosened || !isDeepStrictEqual(before.approvals, after.approvals);
  }

  const roles = ({ approvals }: Controls) => stepsFor(approvals, batch).map(({ role }) => role);
  return (loosened && stage === 'pricing') || !isDeepStrictEqual(roles(before), roles(after));
}
