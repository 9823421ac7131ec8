import { randomUUID } from 'node:crypto';
import type { DisputeTarget, Person, Settlement } from '@preprocessor/contracts';
import { BatchRow, Database, json, query, sql, type Transaction } from '@preprocessor/database';
import { decimal, groupBy, money, sum, ZERO } from '@preprocessor/pricing';
import { recordEvents } from '../audit/record-event';
import type { GatheredCharge } from '../charges/gather-charges';
import { chargeFinder, type ChargeName, sideOf } from '../charges/withheld';
import { nudgeErrands } from '../errands';
import { amountIn } from '../lines/line-totals';
import { amountText, listed } from '../phrases';
import { invalidField } from '../refusal';
import { chargeInWords, type DisputeBalance, loadBalances } from './balances';
import { type Disputable, nameOfCharge } from './disputable';
import { type Target, targetFinder } from './targets';
/** A dispute that has been checked against its bill, and is not yet stored. */
export type NewRow = ChargeName & Pick<Target, 'line' | 'date'> & { id: string; amount: string };

export interface DisputeRequest {
  reason: string;
  items: DisputeTarget[];
  /** What a refusal calls a field of an item. */
  field(at: number, name: string): string;
}

type Taken = Pick<DisputeBalance, 'line' | 'openedBy' | 'amount' | 'charged'>;

/** The most that a target can still dispute, and how much it does unless asked. */
function roomFor({ charge, part }: Target, others: Taken[], exchangeRate: string) {
  const held = (disputes: Taken[]) =>
    sum(disputes.map(({ amount, charged }) => decimal(amount).minus(charged)));
  const inCharge = sideOf(charge, 'dispute', exchangeRate).minus(held(others));

  if (part) {
    const inPart = part.amount.minus(held(others.filter(part.isTakenBy)));
    const room = inPart.lt(inCharge) ? inPart : inCharge;
    return { room, usual: room };
  }

  // All of a charge that also has credits is what it comes to, so that the customer is owed nothing.
  const credits = sideOf(charge, 'credit', exchangeRate);
  return { room: inCharge, usual: inCharge.gt(credits) ? inCharge.minus(credits) : inCharge };
}

/** Works out what each item disputes. Together with those that stand, they cannot exceed a charge. */
export async function planDisputes(
  db: Database,
  bill: Disputable,
  request: DisputeRequest,
): Promise<NewRow[]> {
  const find = chargeFinder(bill.gathered);
  const earlier = await loadBalances(db, sql`d.batch_id = ${bill.batch.id} AND d.status <> 'void'`);
  const taken: Map<GatheredCharge | undefined, Taken[]> = groupBy(earlier, find);

  const targetsOf = targetFinder(db, bill);
  const rows: NewRow[] = [];

  for (const [at, item] of request.items.entries()) {
    const field = (name: string) => request.field(at, name);
    const targets = await targetsOf(item, field);
    if (targets.length === 0)
      throw invalidField(field('problem'), 'Nothing is charged here that could be disputed.');

    for (const target of targets) {
      const { charge, line, date } = target;
      const others = taken.get(charge) ?? [];
      const [name, { room, usual }] = [
        nameOfCharge(charge),
        roomFor(target, others, bill.exchangeRate),
      ];

      const amount = target.asked ?? usual;
      if (room.lte(ZERO) || amount.gt(room)) {
        const what = line ? `Row ${line.row}` : chargeInWords(name);
        throw invalidField(
          field('amount'),
          `${what} has ${room.gt(ZERO) ? `only ${amountText(room)}` : 'nothing'} left to dispute.`,
        );
      }

      const row = { ...name, id: randomUUID(), amount: money(amount), line, date };
      taken.set(charge, [
        ...others,
        { ...row, line: line ?? null, charged: '0', openedBy: bill.batch.id },
      ]);
      rows.push(row);
    }
  }
  return rows;
}

/** Stores them, and gives the sentence for the batch's history. */
export async function storeDisputes(
  tx: Transaction,
  actor: Person,
  bill: BatchRow,
  openedBy: string,
  rows: NewRow[],
  reason: string,
): Promise<string> {
  await query(
    tx,
    sql`INSERT INTO dispute (id, batch_id, opened_by, service, service_id, charge_type, for_period, line, date, amount, reason, user_id)
        SELECT id, ${bill.id}, ${openedBy}, service, "serviceId", "chargeType", "forPeriod", line, date, amount, ${reason}, ${actor.id}
        FROM jsonb_to_recordset(${json(rows)}) AS given (
          id uuid, service text, "serviceId" uuid, "chargeType" text, "forPeriod" text, line jsonb, date date, amount numeric)`,
  );
  await recordEvents(
    tx,
    actor,
    rows.map((row) => ({
      subjectKind: 'dispute',
      subjectId: row.id,
      revision: null,
      action: 'raised',
      summary: `Disputed ${amountText(row.amount)} of ${chargeInWords(row)} in batch ${bill.number}`,
      comment: reason,
    })),
  );

  return `${amountText(amountIn(rows))} of ${listed([...new Set(rows.map(chargeInWords))])}`;
}

export async function storeSettlement(
  tx: Transaction,
  actor: Person,
  batch: BatchRow,
  row: ChargeName & Pick<Settlement, 'outcome' | 'amount'> & { disputeId: string; reason?: string },
): Promise<void> {
  await query(
    tx,
    sql`INSERT INTO dispute_settlement (batch_id, dispute_id, outcome, service, service_id, charge_type, for_period, amount, reason, user_id)
        VALUES (${batch.id}, ${row.disputeId}, ${row.outcome}, ${row.service}, ${row.serviceId}, ${row.chargeType},
                ${row.forPeriod}, ${money(decimal(row.amount))}, ${row.reason ?? null}, ${actor.id})`,
  );
}

/** A replacement takes over the disputes and credits that were keyed, but not those raised after posting. */
export async function copyDisputes(tx: Transaction, from: string, to: string): Promise<void> {
  await query(
    tx,
    sql`WITH copied AS (SELECT *, gen_random_uuid() AS new_id FROM dispute WHERE opened_by = ${from}),
        disputes AS (
          INSERT INTO dispute (id, batch_id, opened_by, service, service_id, charge_type, for_period, date, amount, reason, user_id, raised_at)
          SELECT new_id, ${to}::uuid, ${to}::uuid, service, service_id, charge_type, for_period, date, amount, reason, user_id, raised_at
          FROM copied ORDER BY number),
        follow_ups AS (
          INSERT INTO dispute_follow_up (dispute_id, reference, due_on, user_id, reminded)
          SELECT new_id, reference, due_on, f.user_id, reminded
          FROM dispute_follow_up f JOIN copied ON copied.id = f.dispute_id)
        INSERT INTO dispute_settlement (batch_id, dispute_id, outcome, service, service_id, charge_type, for_period, amount, user_id)
        SELECT ${to}::uuid, dispute_id, outcome, service, service_id, charge_type, for_period, amount, user_id
        FROM dispute_settlement WHERE batch_id = ${from}`,
  );

  const followed = await query<{ id: string }>(
    tx,
    sql`SELECT d.id FROM dispute d JOIN dispute_follow_up f ON f.dispute_id = d.id WHERE d.opened_by = ${to}`,
  );
  await nudgeErrands(
    tx,
    'follow-up',
    followed.map(({ id }) => id),
  );
}
