import type { PlanImpact, PlanTrial } from '@preprocessor/contracts';
import {
  BatchRow,
  type Database,
  inSnapshot,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { groupBy, money, sum } from '@preprocessor/pricing';
import { IsNull } from 'typeorm';
import { loadLineSets } from '../lines/line-sets';
import { Snapshots } from '../terms/snapshots';
import { loadBatchInput } from './batch-input';
import type { PricedCharge } from './charge';
import { loadCharges } from './charge-table';
import { priceCharge } from './price-charge';
import { type PricingContext, Unpriceable } from './pricing-context';
import { settlePools } from './settle-pools';

const REASONS_LISTED = 20;

/** Prices again, on a trial version, every charge that a plan has posted for a month. Stores nothing. */
export function planImpact(db: Database, ratePlan: string, trial: PlanTrial): Promise<PlanImpact> {
  return inSnapshot(db, async (tx) => {
    const { charges, unpriceable } = await priceAgain(tx, ratePlan, trial);
    const proposed = groupBy(
      charges.flatMap(({ shares }) => shares),
      ({ customer }) => customer,
    );

    const customers = (await postedByCustomer(tx, ratePlan, trial.period)).map((row) => ({
      ...row,
      ...compared(
        [row.posted],
        (proposed.get(row.customer) ?? []).map(({ revenue }) => revenue),
      ),
    }));

    return {
      ...compared(
        customers.map((row) => row.posted),
        customers.map((row) => row.proposed),
      ),
      customers,
      unpriceable: unpriceable.slice(0, REASONS_LISTED),
    };
  });
}

const compared = (posted: string[], proposed: string[]) => ({
  posted: money(sum(posted)),
  proposed: money(sum(proposed)),
  difference: money(sum(proposed).minus(sum(posted))),
});

async function priceAgain(tx: Transaction, ratePlan: string, { period, plan }: PlanTrial) {
  const tariff = [{ chargeType: null, ratePlan, name: ratePlan, plan }];
  const context: PricingContext = {
    period,
    own: false,
    planOf: () => plan,
    snapshots: new Snapshots(),
    posted: new Map(),
    plans: new Map(),
  };
  const charges: PricedCharge[] = [];
  const unpriceable: string[] = [];

  const standing = {
    period,
    status: 'finalised',
    reversesId: IsNull(),
    reversedById: IsNull(),
  } as const;
  for (const batch of await tx.findBy(BatchRow, standing)) {
    const onPlan = (await loadCharges(tx, batch)).filter(
      (it) => it.kind === 'charge' && it.forPeriod === period && it.ratePlan === ratePlan,
    );
    if (onPlan.length === 0) continue;

    const posted = new Map(onPlan.map((it) => [`${it.serviceId ?? ''} ${it.chargeType}`, it]));
    const input = await loadBatchInput(tx, batch, await loadLineSets(tx, batch.id));

    for (const gathered of input.gathered) {
      const { service, identifier, chargeType } = gathered;
      const charge = posted.get(`${service?.id ?? ''} ${chargeType}`);
      if (!service || !charge || gathered.isCatchUp) continue;

      const terms = { ...input.terms.of(service, period), tariff, allocation: charge.shares };

      try {
        charges.push(priceCharge(gathered, terms, { ...context, own: batch.supplier === null }));
      } catch (error) {
        if (!(error instanceof Unpriceable)) throw error;
        unpriceable.push(`${identifier} ${chargeType}: ${error.message}.`);
      }
    }
  }

  const { findings } = await settlePools(tx, charges, context);
  return { charges, unpriceable: [...unpriceable, ...findings.map(({ message }) => message)] };
}

const postedByCustomer = (db: Database, ratePlan: string, period: string) =>
  query<{ customer: string; customerName: string; posted: string }>(
    db,
    sql`SELECT share.customer, customer.name AS "customerName", sum(share.revenue) AS posted
        FROM batch JOIN charge ON charge.batch_id = batch.id
        CROSS JOIN json_to_recordset(charge.shares) AS share (customer text, revenue numeric)
        JOIN customer ON customer.code = share.customer
        WHERE batch.period = ${period} AND batch.status = 'finalised' AND charge.rate_plan = ${ratePlan}
          AND coalesce(charge.for_period, batch.period) = ${period}
        GROUP BY share.customer, customer.name ORDER BY customer.name`,
  );
