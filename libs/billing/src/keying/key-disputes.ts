import type { NewCredit, Person } from '@preprocessor/contracts';
import { lock, query, sql } from '@preprocessor/database';
import { decimal, toCents, ZERO } from '@preprocessor/pricing';
import { atCreditRate, CHARGE_NAME, type ChargeName, slackIn } from '../charges/withheld';
import {
  type DisputeRequest,
  planDisputes,
  storeDisputes,
  storeSettlement,
} from '../disputes/add-disputes';
import { chargeInWords, loadBalances, requireRoom } from '../disputes/balances';
import {
  loadOpenBill,
  namedChargeFinder,
  nameOfCharge,
  requireSuppliersBill,
} from '../disputes/disputable';
import { unmatchedIn } from '../disputes/loose-credits';
import { amountText } from '../phrases';
import { found, invalidField } from '../refusal';
import type { Edit } from './edit-batch';

/** `ids` is filled with those of the new disputes. */
export const disputeCharges =
  (actor: Person, request: DisputeRequest, ids: string[]): Edit =>
  async (tx, batch) => {
    const rows = await planDisputes(tx, await loadOpenBill(tx, batch, request.items), request);
    const what = await storeDisputes(tx, actor, batch, batch.id, rows, request.reason);

    ids.splice(0, ids.length, ...rows.map(({ id }) => id));
    return { action: 'disputed', summary: `Disputed ${what}`, comment: request.reason };
  };

export const withdrawDispute =
  (id: string): Edit =>
  async (tx, batch) => {
    const [row] = await query<ChargeName & { amount: string }>(
      tx,
      sql`DELETE FROM dispute WHERE id = ${id} AND opened_by = ${batch.id} RETURNING ${CHARGE_NAME(sql`dispute`)}, amount`,
    );
    const dispute = found(row, 'dispute in this batch');

    return {
      action: 'dispute-withdrawn',
      summary: `Withdrew the dispute of ${amountText(dispute.amount)} of ${chargeInWords(dispute)}`,
    };
  };

export const matchCredit =
  (actor: Person, credit: NewCredit): Edit =>
  async (tx, batch) => {
    requireSuppliersBill(batch);

    // Two batches may be matching credits to one dispute.
    await lock(tx, `dispute ${credit.dispute}`);
    const [dispute] = await loadBalances(
      tx,
      sql`d.id = ${credit.dispute} AND d.supplier = ${batch.supplier}`,
    );
    if (!dispute)
      throw invalidField('dispute', "There is no such dispute with this batch's supplier.");
    await requireRoom(tx, dispute, decimal(credit.amount));

    const bill = await loadOpenBill(tx, batch, [credit]);
    const charge = namedChargeFinder(bill)(credit, 'service', (each) =>
      unmatchedIn(bill, each).gt(ZERO),
    );
    const name = nameOfCharge(charge);
    const [worth, loose] = [
      atCreditRate(credit.amount, dispute, bill.currency, bill.exchangeRate),
      unmatchedIn(bill, charge),
    ];
    if (worth.gt(loose.plus(slackIn(worth, credit.amount)))) {
      const most = worth.eq(credit.amount)
        ? ''
        : `, which settles ${amountText(toCents(loose.times(credit.amount).div(worth)))} at the disputed bill's exchange rate`;
      throw invalidField(
        'amount',
        loose.gt(ZERO)
          ? `${chargeInWords(name)} has only ${amountText(loose)} of credit left to match${most}.`
          : `${chargeInWords(name)} has no credit left to match.`,
      );
    }

    await storeSettlement(tx, actor, batch, {
      ...name,
      disputeId: dispute.id,
      outcome: 'credit',
      amount: credit.amount,
    });
    return {
      action: 'credit-matched',
      summary: `Matched ${amountText(credit.amount)} of ${chargeInWords(name)} to dispute ${dispute.number}`,
    };
  };

export const withdrawCredit =
  (id: string): Edit =>
  async (tx, batch) => {
    const [row] = await query<{ amount: string; number: number }>(
      tx,
      sql`DELETE FROM dispute_settlement s USING dispute d
          WHERE s.id = ${id} AND s.batch_id = ${batch.id} AND d.id = s.dispute_id RETURNING s.amount, d.number`,
    );
    const { amount, number } = found(row, 'credit in this batch');

    return {
      action: 'credit-withdrawn',
      summary: `Undid the match of ${amountText(amount)} to dispute ${number}`,
    };
  };
