import type { Dispute, DisputeStatus } from '@preprocessor/contracts';
import { Database, query, sql, Sql } from '@preprocessor/database';
import { decimal, type Decimal, ZERO } from '@preprocessor/pricing';
import { BILLS_RATE, CHARGE_NAME, type ChargeName, type Withheld } from '../charges/withheld';
import { amountText } from '../phrases';
import { conflict, invalidField } from '../refusal';

/** A dispute as it stands, from the view `dispute_balance`. */
export interface DisputeBalance extends ChargeName, Pick<Withheld, 'currency' | 'rate'> {
  id: string;
  number: number;
  status: DisputeStatus;
  supplier: string;
  batchId: string;
  openedBy: string;
  line: Dispute['line'];
  amount: string;
  charged: string;
  outstanding: string;
  /** What open batches would settle of that. */
  reserved: string;
}

/** `where` is a condition on the row `d`. */
export const loadBalances = (db: Database, where: Sql): Promise<DisputeBalance[]> =>
  query(
    db,
    sql`SELECT d.id, d.number, d.status, d.supplier, d.batch_id AS "batchId", opened_by AS "openedBy",
               ${CHARGE_NAME(sql`d`)}, line, amount, charged, outstanding, reserved, ${BILLS_RATE}
        FROM dispute_balance d JOIN batch bill ON bill.id = d.batch_id
        WHERE ${where} ORDER BY d.number`,
  );

export const leftToSettle = ({ outstanding, reserved }: DisputeBalance): Decimal =>
  decimal(outstanding).minus(reserved);

export const chargeInWords = ({
  service,
  chargeType,
}: Pick<ChargeName, 'service' | 'chargeType'>): string =>
  service === '' ? `${chargeType} with no service` : `${service} ${chargeType}`;

const NOT_OPEN = {
  pending: 'is not yet posted',
  settled: 'is already settled',
  void: 'no longer stands, as its batch was undone',
};

/** Refuses unless the dispute stands, is staying, and has this much that no other batch would settle. */
export async function requireRoom(
  db: Database,
  dispute: DisputeBalance,
  amount: Decimal,
): Promise<void> {
  const { number, status, batchId, openedBy, reserved } = dispute;
  if (status !== 'open')
    throw conflict('dispute-not-open', `Dispute ${number} ${NOT_OPEN[status]}.`);

  await requireNotBeingReversed(db, [batchId, openedBy]);

  const left = leftToSettle(dispute);
  if (amount.gt(left) || left.lte(ZERO)) {
    const waiting = decimal(reserved).gt(ZERO)
      ? `, beside ${amountText(reserved)} in batches that are not yet posted`
      : '';
    throw invalidField(
      'amount',
      `Dispute ${number} has ${amountText(left)} left to settle${waiting}.`,
    );
  }
}

export async function requireNotBeingReversed(db: Database, ids: string[]): Promise<void> {
  const [reversal] = await query<{ number: number; open: boolean; original: number }>(
    db,
    sql`SELECT r.number, r.open, o.number AS original FROM batch r JOIN batch o ON o.id = r.reverses_id
        WHERE r.live AND o.id = ANY(${ids})`,
  );
  if (!reversal) return;

  const { number, open, original } = reversal;
  throw open
    ? conflict(
        'being-reversed',
        `Batch ${number} would reverse batch ${original}. Decide that first.`,
      )
    : conflict('already-reversed', `Batch ${original} was reversed by batch ${number}.`);
}
