import { isUsagePlan, type PlanImpact, type PlanTrial } from '@preprocessor/contracts';
import {
  BatchRow,
  type Database,
  inSnapshot,
  json,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { groupBy, money, sum } from '@preprocessor/pricing';
import { IsNull } from 'typeorm';
import { remembering } from '../remembering';
import { Snapshots } from '../terms/snapshots';
import { ruleFor, type Tariff } from '../terms/tariffs';
import { loadBatchInput } from './batch-input';
import type { PricedCharge } from './charge';
import { loadFrame } from './frame';
import { withhold } from './gather-charges';
import { loadLaterWithholdings } from './later-withholdings';
import { lookAtLines } from './look-at-lines';
import { priceCharge } from './price-charge';
import { type PricingContext, Unpriceable } from './pricing-context';
import { settlePools } from './settle-pools';

const REASONS_LISTED = 20;

/** Prices again, on a trial version, every charge that a plan has posted for a month. Stores nothing. */
export function planImpact(db: Database, ratePlan: string, trial: PlanTrial): Promise<PlanImpact> {
  return inSnapshot(db, async (tx) => {
    const { shares, onPlan, unpriceable } = await priceAgain(tx, ratePlan, trial);
    const proposed = groupBy(shares, ({ customer }) => customer);

    const customers = (await postedByCustomer(tx, onPlan, trial.period)).map((row) => ({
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

/** One customer's part of a service's charge type. */
interface Place {
  serviceId: string | null;
  chargeType: string;
  customer: string;
}

const keyOf = ({ serviceId, chargeType }: Omit<Place, 'customer'>, customer: string) =>
  `${serviceId ?? ''} ${chargeType} ${customer}`;

async function priceAgain(tx: Transaction, ratePlan: string, { period, plan }: PlanTrial) {
  const planOf = (code: string) => (code === ratePlan ? plan : null);
  const context: PricingContext = {
    period,
    own: false,
    planOf,
    snapshots: new Snapshots(),
    posted: new Map(),
    plans: new Map(),
  };
  const onTrial = remembering((tariff: Tariff) =>
    tariff.map((rule) => ({ ...rule, plan: planOf(rule.ratePlan) ?? rule.plan })),
  );

  const charges: PricedCharge[] = [];
  const onPlan = new Map<string, Place>();
  const unpriceable: string[] = [];
  const standing = {
    period,
    status: 'finalised',
    reversesId: IsNull(),
    reversedById: IsNull(),
    rebill: IsNull(),
  } as const;

  for (const batch of await tx.findBy(BatchRow, standing)) {
    const own = batch.supplier === null;
    const input = await loadBatchInput(tx, await loadFrame(tx, batch));
    const since = await loadLaterWithholdings(tx, batch);
    for (const each of input.gathered) withhold(each, since(each));
    await lookAtLines(tx, input);

    for (const gathered of input.gathered) {
      const { service, identifier, chargeType } = gathered;
      if (!service || gathered.isCatchUp) continue;

      const terms = input.terms.of(service, period);
      const payers = terms.allocation.filter(({ customer }) => {
        const rule = ruleFor(terms.tariff, chargeType, customer);
        return rule?.ratePlan === ratePlan && rule.plan && (!own || isUsagePlan(rule.plan));
      });
      if (payers.length === 0) continue;

      const place = { serviceId: service.id, chargeType };
      for (const { customer } of payers) onPlan.set(keyOf(place, customer), { ...place, customer });

      try {
        charges.push(
          priceCharge(gathered, { ...terms, tariff: onTrial(terms.tariff) }, { ...context, own }),
        );
      } catch (error) {
        if (!(error instanceof Unpriceable)) throw error;
        unpriceable.push(`${identifier} ${chargeType}: ${error.message}.`);
      }
    }
  }

  const { findings } = await settlePools(tx, charges, context);

  return {
    shares: charges.flatMap((charge) =>
      charge.shares.filter(({ customer }) => onPlan.has(keyOf(charge, customer))),
    ),
    onPlan: [...onPlan.values()],
    unpriceable: [...unpriceable, ...findings.map(({ message }) => message)],
  };
}

/** With reversals, true-ups and re-bills, and without later batches' catch-ups. */
const postedByCustomer = (db: Database, onPlan: Place[], period: string) =>
  query<{ customer: string; customerName: string; posted: string }>(
    db,
    sql`SELECT e.customer, customer.name AS "customerName", sum(revenue) AS posted
        FROM batch b JOIN ledger_entry e ON e.batch_id = b.id
        JOIN jsonb_to_recordset(${json(onPlan)}) AS place ("serviceId" uuid, "chargeType" text, customer text)
          ON ("serviceId", "chargeType", place.customer) = (service_id, charge_type, e.customer)
        JOIN customer ON customer.code = e.customer
        WHERE b.period = ${period} AND usage_period = ${period}
        GROUP BY e.customer, customer.name ORDER BY customer.name`,
  );
