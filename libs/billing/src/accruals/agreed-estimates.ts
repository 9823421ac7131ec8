import { EXCHANGE_RATE } from '@preprocessor/contracts';
import { type BatchRow, BatchTypeRow, type Database, query, sql } from '@preprocessor/database';
import { toCents, ZERO } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { loadContractRates } from '../contract-rates/contract-rates';
import { loadOrganisation } from '../organisation';
import { agreedPrice } from '../overcharges/agreed-price';
import { isInput } from '../periods/is-input';
import { type Estimate, keyOf, linesOf } from './estimate';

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

  const type = await db.findOneByOrFail(BatchTypeRow, { code: batch.batchType });
  const months = type.expected?.everyMonths ?? 1;
  const { currency, exchangeRate } = await lastExchangeRate(db, type);
  if (exchangeRate === null) return { estimates: lastMonth, findings: [unconverted(currency)] };

  const byKey = new Map(lastMonth.map((estimate) => [keyOf(estimate), estimate]));
  const converted = exchangeRate === '1' ? '' : `, at ${exchangeRate} for each ${currency}`;

  for (const { billedElsewhere, ...service } of await loadSupplied(db, batch, rates.chargeTypes)) {
    const place = { serviceId: service.id, chargeType: service.chargeType };
    const last = byKey.get(keyOf(place));
    const rate = rates.rateFor(service, service.chargeType, batch.period);
    if (!rate || (!last && billedElsewhere)) continue;

    const isMonthly = rate.kind === 'monthly';
    const basis = isMonthly ? 'Contract rate' : `Contract rate ${rate.planName} on the last usage`;
    const estimate = { ...place, amount: ZERO, usage: last?.usage ?? [], basis: basis + converted };

    // Where a plan has no usage that it can measure, the last amount stands.
    const agreed = agreedPrice(rate, batch.period, linesOf(estimate, batch.period));
    if ('obstacle' in agreed) continue;

    const amount = toCents(agreed.amount.times(isMonthly ? months : 1).times(exchangeRate));
    byKey.set(keyOf(place), { ...estimate, amount });
  }
  return { estimates: [...byKey.values()], findings: [] };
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
async function lastExchangeRate(db: Database, type: BatchTypeRow) {
  const { currency: ledgerCurrency } = await loadOrganisation(db);

  const bills = await query<{ batchType: string; currency: string; rate: string | null }>(
    db,
    sql`SELECT batch_type AS "batchType", control ->> 'currency' AS currency,
               fields ->> ${EXCHANGE_RATE}::text AS rate
        FROM batch b
        WHERE supplier = ${type.supplier} AND status = 'finalised' AND live
          AND ${isInput(sql`b`)} AND reverses_id IS NULL
        ORDER BY period DESC, number DESC`,
  );
  const currency =
    type.currency ?? bills.find((bill) => bill.batchType === type.code)?.currency ?? ledgerCurrency;
  const last = bills.find((bill) => bill.currency === currency);

  return { currency, exchangeRate: currency === ledgerCurrency ? '1' : (last?.rate ?? null) };
}

const unconverted = (currency: string): Finding => ({
  severity: 'warning',
  code: 'no-exchange-rate',
  message: `The contract rates are in ${currency}, and no posted bill gives an exchange rate, so the estimate does not use them.`,
});
