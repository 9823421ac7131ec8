import type { BatchDisputes, LooseCredit } from '@preprocessor/contracts';
import { BatchRow, Database, inSnapshot, sql } from '@preprocessor/database';
import { money } from '@preprocessor/pricing';
import { requireBatch } from '../batch/require-batch';
import { loadFrame } from '../charges/frame';
import { findUnmatchedCredits, type UnmatchedCredit } from '../disputes/loose-credits';
import { hasRead, READ } from '../sections/reads';
import { inputsOf } from '../sections/section-table';
import { loadDisputes, loadSettlements } from './dispute-list';

const MOST_CREDITS = 200;
const MOST_MATCHES = 20;

export function disputesOfBatch(db: Database, id: string): Promise<BatchDisputes> {
  return inSnapshot(db, async (tx) => {
    const batch = await requireBatch(tx, id);

    return {
      disputes: await loadDisputes(
        tx,
        sql`d.opened_by = ${id} OR d.batch_id = ${id} AND d.status <> 'void'`,
      ),
      settlements: await loadSettlements(tx, sql`s.batch_id = ${id}`),
      looseCredits: batch.status === 'keying' ? await loadLooseCredits(tx, batch) : [],
    };
  });
}

async function loadLooseCredits(db: Database, batch: BatchRow): Promise<LooseCredit[]> {
  const open = await loadDisputes(db, sql`d.supplier = ${batch.supplier} AND d.status = 'open'`);
  if (open.length === 0) return [];

  const byId = new Map(open.map((dispute) => [dispute.id, dispute]));
  const asLoose = ({ charge, amount, matches }: UnmatchedCredit): LooseCredit => ({
    service: charge.identifier,
    chargeType: charge.chargeType,
    forPeriod: charge.forPeriod,
    amount: money(amount),
    matches: matches.slice(0, MOST_MATCHES).flatMap((match) => {
      const dispute = byId.get(match.dispute.id);
      return dispute
        ? {
            dispute,
            amount: money(match.amount),
            proposed: match.isSameService || match.isSameAmount,
          }
        : [];
    }),
  });

  const credits: LooseCredit[] = [];
  for await (const input of inputsOf(db, await loadFrame(db, batch), hasRead([READ.credits])))
    credits.push(...(await findUnmatchedCredits(db, input)).map(asLoose));

  const isProposed = ({ matches }: LooseCredit) => Number(matches[0]?.proposed);
  return credits
    .filter(({ matches }) => matches.length > 0)
    .sort((a, b) => isProposed(b) - isProposed(a))
    .slice(0, MOST_CREDITS);
}
