import type { Overpayment, OverpaymentQuery, Overpayments } from '@preprocessor/contracts';
import { type Database, inSnapshot, query, sql, when } from '@preprocessor/database';
import { compareText, decimal, money, sum, ZERO } from '@preprocessor/pricing';
import { loadContractRates } from '../contract-rates/contract-rates';
import { auditCharges, type AuditedCharge, excessOf } from './audit-charges';
import { loadBilled } from './load-billed';
import { obstacleTo, workingOfExcess } from './working';

const MOST_LISTED = 1000;

interface Scope {
  supplier: string;
  supplierName: string;
  chargeTypes: string[];
}

/** Runs today's rates over all that is posted. What is already disputed or credited is left out. */
export const findOverpayments = (db: Database, filter: OverpaymentQuery): Promise<Overpayments> =>
  inSnapshot(db, async (tx) => {
    const items: Overpayment[] = [];
    const unchecked: Overpayments['unchecked'] = [];

    for (const scope of await scopesOf(tx, filter)) {
      for (const charge of await auditPosted(tx, scope, filter)) {
        const [excess, reason] = [excessOf(charge), obstacleTo(charge)];
        const place = placeOf(charge, scope);

        if (reason) unchecked.push({ ...place, reason });
        else if (excess.gt(ZERO))
          items.push({ ...place, amount: money(excess), working: workingOfExcess(charge) });
      }
    }
    items.sort((a, b) => decimal(b.amount).cmp(a.amount) || compareText(a.forPeriod, b.forPeriod));

    return {
      total: money(sum(items.map(({ amount }) => amount))),
      counts: { overpaid: items.length, unchecked: unchecked.length },
      items: items.slice(0, MOST_LISTED),
      unchecked: unchecked.slice(0, MOST_LISTED),
    };
  });

const scopesOf = (db: Database, { supplier, contractRate }: OverpaymentQuery) =>
  query<Scope>(
    db,
    sql`SELECT s.code AS supplier, s.name AS "supplierName",
               array_agg(DISTINCT r.charge_type) AS "chargeTypes"
        FROM contract_rate r JOIN supplier s ON s.code = r.supplier
        WHERE r.active AND ${when(supplier, sql`r.supplier = ${supplier}`)}
          AND ${when(contractRate, sql`r.id = ${contractRate}`)}
        GROUP BY s.code ORDER BY s.code`,
  );

/** The filter is applied last, since a month's excess depends on everything that was billed for it. */
async function auditPosted(
  db: Database,
  { supplier, chargeTypes }: Scope,
  { contractRate, from, to }: OverpaymentQuery,
): Promise<AuditedCharge[]> {
  const billed = await loadBilled(db, {
    supplier,
    where: sql`b.status = 'finalised' AND c.charge_type = ANY(${chargeTypes})`,
  });

  return auditCharges(billed, await loadContractRates(db, supplier)).filter(
    ({ forPeriod, months }) =>
      forPeriod >= (from ?? forPeriod) &&
      forPeriod <= (to ?? forPeriod) &&
      months.some(({ rate }) => rate.id === (contractRate ?? rate.id)),
  );
}

const placeOf = (
  { batch: { id, number, revision }, service, chargeType, forPeriod }: AuditedCharge,
  { supplier, supplierName }: Scope,
) => ({
  batch: { id, number, revision },
  supplier,
  supplierName,
  service: service.identifier,
  serviceId: service.id,
  chargeType,
  forPeriod,
});
