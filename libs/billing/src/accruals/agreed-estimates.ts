import { EXCHANGE_RATE } from '@preprocessor/contracts';
import { type BatchRow, BatchTypeRow, type Database, query, sql } from '@preprocessor/database';
import {
  decimal,
  type Decimal,
  price,
  sum,
  toBaseUnits,
  toCents,
  toPlanUnits,
  ZERO,
} from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { type AgreedRate, loadContractRates } from '../contract-rates/contract-rates';
import { linesIn } from '../lines/line-totals';
import { loadOrganisation } from '../organisation';
import { isInput } from '../periods/is-input';
import { type Estimate, keyOf, type Usage } from './estimate';

/**
 * Puts the contract's price in place of last month's wherever it gives one, and adds the monthly
 * prices that last month lacked.
 */
export async function withContractRates(
  db: Database,
  batch: BatchRow,
  lastMonth: Estimate[],
): Promise<{ estimates: Estimate[]; findings: Finding[] }> {
  const rates = await loadContractRates(db, batch.supplier);
  if (rates.chargeTypes.length === 0) return { estimates: lastMonth, findings: [] };

  const { currency, exchangeRate } = await lastExchangeRate(db, batch);
  if (exchangeRate === null) return { estimates: lastMonth, findings: [unconverted(currency)] };

  const byKey = new Map(lastMonth.map((estimate) => [keyOf(estimate), estimate]));
  const converted = exchangeRate === '1' ? '' : `, at ${exchangeRate} for each ${currency}`;

  for (const { billedElsewhere, ...service } of await loadSupplied(db, batch, rates.chargeTypes)) {
    const place = { serviceId: service.id, chargeType: service.chargeType };
    const last = byKey.get(keyOf(place));
    const rate = rates.rateFor(service, service.chargeType, batch.period);
    const usage = last?.usage ?? [];
    const agreed = rate && (last ?? !billedElsewhere) && agreedFor(rate, usage);
    if (!agreed) continue;

    const basis =
      rate.kind === 'monthly'
        ? 'Contract rate'
        : `Contract rate ${rate.planName} on the last usage`;
    const amount = toCents(agreed.times(exchangeRate));
    byKey.set(keyOf(place), { ...place, amount, usage, basis: basis + converted });
  }
  return { estimates: [...byKey.values()], findings: [] };
}

/** Null where a plan cannot measure the usage, so that the last amount stands. */
function agreedFor(rate: AgreedRate, usage: Usage[]): Decimal | null {
  if (rate.kind === 'monthly') return decimal(rate.monthly);

  const { plan } = rate;
  if (!plan || usage.length === 0) return null;

  const measured = usage.flatMap(
    ({ quantity, unit }) =>
      (unit === null ? null : toBaseUnits(decimal(quantity), unit, plan)) ?? [],
  );
  if (measured.length < usage.length || sum(measured).lt(ZERO)) return null;

  return price(plan, toPlanUnits(sum(measured), plan), decimal(String(linesIn(usage)))).amount;
}

/** A supplier may send several bills. A charge is expected on the one that had it, or its service, last. */
const loadSupplied = (db: Database, { supplier, batchType }: BatchRow, chargeTypes: string[]) =>
  query<{ id: string; serviceType: string; chargeType: string; billedElsewhere: boolean }>(
    db,
    sql`SELECT s.id, s.service_type AS "serviceType", agreed AS "chargeType", coalesce((
                 SELECT b.batch_type <> ${batchType} FROM charge c JOIN batch b ON b.id = c.batch_id
                 WHERE c.service_id = s.id AND c.kind IN ('charge', 'accrual') AND c.lines > 0
                   AND b.live AND b.supplier = ${supplier}
                 ORDER BY c.charge_type = agreed DESC, c.kind = 'charge' DESC, b.period DESC, b.number
                 LIMIT 1), false) AS "billedElsewhere"
        FROM service s, unnest(${chargeTypes}::text[]) AS agreed
        WHERE s.supplier = ${supplier}`,
  );

/** That of the supplier's last posted bill in the currency that this batch type comes in. */
async function lastExchangeRate(db: Database, { batchType, supplier }: BatchRow) {
  const { currency: ledgerCurrency } = await loadOrganisation(db);
  const type = await db.findOneByOrFail(BatchTypeRow, { code: batchType });

  const bills = await query<{ batchType: string; currency: string; rate: string | null }>(
    db,
    sql`SELECT batch_type AS "batchType", control ->> 'currency' AS currency,
               fields ->> ${EXCHANGE_RATE}::text AS rate
        FROM batch b
        WHERE supplier = ${supplier} AND status = 'finalised' AND live
          AND ${isInput(sql`b`)} AND reverses_id IS NULL
        ORDER BY period DESC, number DESC`,
  );
  const currency =
    type.currency ?? bills.find((bill) => bill.batchType === batchType)?.currency ?? ledgerCurrency;
  const last = bills.find((bill) => bill.currency === currency);

  return { currency, exchangeRate: currency === ledgerCurrency ? '1' : (last?.rate ?? null) };
}

const unconverted = (currency: string): Finding => ({
  severity: 'warning',
  code: 'no-exchange-rate',
  message: `The contract rates are in ${currency}, and no posted bill gives an exchange rate, so the estimate does not use them.`,
});
