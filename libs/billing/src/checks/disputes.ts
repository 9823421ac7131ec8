import { query, sql } from '@preprocessor/database';
import { addMonths, money, periodName } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { atCreditRate, type Withheld } from '../charges/withheld';
import { chargeInWords, leftToSettle } from '../disputes/balances';
import { nameOfCharge } from '../disputes/disputable';
import { findOversettled } from '../disputes/follow-disputes';
import { findUnmatchedCredits, type UnmatchedCredit } from '../disputes/loose-credits';
import { amountText } from '../phrases';
import type { Check, SectionFacts } from './check';

/** The charge that a dispute or credit was made on may since have been changed. */
export const disputeFaults: Check = async ({
  db,
  batch,
  withholdings,
  tally,
  stoppage,
  exchangeRate,
}) =>
  stoppage || exchangeRate === null
    ? []
    : [
        ...withholdings
          .filter(({ id }) => !tally.withheld.includes(id))
          .map((each): Finding => ({
            severity: 'error',
            code: 'dispute-unmatched',
            key: each.id,
            message:
              each.kind === 'dispute'
                ? `Dispute ${each.number} is for ${amountText(each.amount)} of ${chargeInWords(each)}, and this batch no longer charges that much. Withdraw it.`
                : `${amountText(each.amount)} of ${chargeInWords(each)} is matched to dispute ${each.number}, and this batch no longer credits that much. Undo the match.`,
            ...placeOf(each),
          })),
        ...(withholdings.length > 0 ? await findOversettled(db, batch) : []),
      ];

const placeOf = ({ service, serviceId, chargeType, forPeriod, amount }: Withheld) => ({
  service: service || null,
  serviceId,
  chargeType,
  forPeriod,
  amount,
});

/** The approver must see what is kept from a customer. */
export const disputedCharges: Check<SectionFacts> = ({ withheld }) =>
  withheld
    .filter(({ kind }) => kind === 'dispute')
    .map((each) => ({
      severity: 'warning',
      code: 'charge-disputed',
      key: each.id,
      message: `${each.by} disputed ${amountText(each.amount)} of ${chargeInWords(each)}: ${each.reason ?? ''}`,
      ...placeOf(each),
    }));

/** A credit for something that no customer was charged must not be paid to one. */
export const unmatchedCredits: Check<SectionFacts> = async (facts) => {
  const credits = await findUnmatchedCredits(facts.db, facts);
  const excluded = await loadEarlierExclusions(facts, credits);

  return credits.flatMap(({ charge, amount, matches }): Finding[] => {
    const name = nameOfCharge(charge);
    const finding = {
      severity: 'warning',
      key: JSON.stringify(name),
      ...name,
      service: name.service || null,
      amount: money(amount.neg()),
    } as const;
    const credit = `${chargeInWords(name)} has a credit of ${amountText(amount)}`;

    const match = matches.find(
      ({ isSameService, isSameAmount }) => isSameService || isSameAmount || !charge.service,
    );
    if (match) {
      const { dispute } = match;
      const isAtOtherRate = !atCreditRate(
        money(match.amount),
        dispute,
        facts.currency,
        facts.exchangeRate ?? '0',
      ).eq(match.amount);
      const rate = isAtOtherRate
        ? ` At that bill's exchange rate, it settles ${amountText(match.amount)}.`
        : '';
      const message = `${credit}, and dispute ${dispute.number} has ${amountText(leftToSettle(dispute))} left to settle on ${chargeInWords(dispute)}.${rate} Unless it is matched, the credit goes to the customer.`;
      return [{ ...finding, code: 'credit-beside-dispute', message }];
    }

    const earlier = excluded.find(
      ({ serviceId, amount: size }) => serviceId === name.serviceId && amount.lte(size),
    );
    if (!earlier) return [];

    const message = `${credit}, and batch ${earlier.number} excluded ${amountText(earlier.amount)} for this service. If the credit is for that, exclude it too, or keep it from the customer.`;
    return [{ ...finding, code: 'credit-beside-exclusion', message }];
  });
};

/** Such a batch would satisfy the board, and reverse an accrual, while the real bill is still to come. */
export const looksLikeCreditNote: Check = ({ batch, type, tally, withholdings }) => {
  const isOnlyCredits = !tally.hasDebit && withholdings.some(({ kind }) => kind === 'credit');
  if (!isOnlyCredits || batch.creditNote || !type.expected) return [];

  const message = `This batch has only credits, and will count as the bill for ${periodName(batch.period)}. If that is still to come, cancel this and start it as a credit note.`;
  return [{ severity: 'warning', code: 'only-credits', message }];
};

const MONTHS_LOOKED_BACK = 6;

async function loadEarlierExclusions({ db, batch }: SectionFacts, credits: UnmatchedCredit[]) {
  const ids = credits.flatMap(({ charge }) => charge.service?.id ?? []);
  if (ids.length === 0) return [];

  return query<{ serviceId: string; number: number; amount: string }>(
    db,
    sql`SELECT s.id AS "serviceId", b.number, content ->> 'amount' AS amount
        FROM batch b JOIN problem p ON p.batch_id = b.id
        JOIN service s ON s.id::text = content ->> 'serviceId' OR s.identifier = content ->> 'service'
        WHERE b.supplier = ${batch.supplier} AND b.status = 'finalised' AND b.live
          AND b.period >= ${addMonths(batch.period, -MONTHS_LOOKED_BACK)} AND (b.totals ->> 'unrecovered')::numeric > 0
          AND p.code IN ('line-excluded', 'service-excluded', 'line-kept') AND s.id = ANY(${ids})
        ORDER BY b.number DESC`,
  );
}
