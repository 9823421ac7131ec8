import type { UsagePlan } from '@preprocessor/contracts';
import { type Database, query, sql, Sql } from '@preprocessor/database';
import {
  figure,
  groupBy,
  money,
  type PoolEntry,
  type Settlement,
  settlePool,
  sum,
  toPlanUnits,
  usageIn,
  ZERO,
} from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { inSlices } from '../in-slices';
import type { PricedCharge, Share } from './charge';
import { asDerivable } from './derived-working';
import { ratePlanOfPool } from './pools';
import { setRevenue } from './price-amounts';
import type { PricingContext } from './pricing-context';
import { addTrueUp } from './true-up';

/** An entry that this batch would add to a pool. */
interface NewEntry extends PoolEntry {
  pool: string;
  charge: PricedCharge;
  share: Share;
}

type Entry = PoolEntry | NewEntry;

/**
 * Gives the batch's usage charges their revenue: the price of each pool's month, less what is
 * posted. Whatever that moves outside these charges comes back as true-ups (billing rule 7).
 */
export async function settlePools(
  db: Database,
  charges: PricedCharge[],
  { posted, plans, snapshots }: PricingContext,
): Promise<{ trueUps: PricedCharge[]; findings: Finding[] }> {
  const pools = groupBy(entriesOf(charges), ({ pool }) => pool);
  const customerNames = await namesOfPoolingCustomers(db, pools, plans);
  const planNames = await namesIn(db, sql`rate_plan`, [...pools.keys()].map(ratePlanOfPool));
  const trueUps = new Map<string, PricedCharge>();
  const findings: Finding[] = [];

  await inSlices(pools, ([pool, added]) => {
    const plan = plans.get(pool);
    if (!plan) throw new Error(`The pool ${pool} has no plan.`);

    const [{ charge, customer }] = added;
    const owner = plan.pool === 'customer' ? (customerNames.get(customer) ?? customer) : null;
    const ratePlan = ratePlanOfPool(pool);
    const ratePlanName = planNames.get(ratePlan) ?? ratePlan;
    const first = () => ({ ...charge, ratePlan, ratePlanName });
    const title = `${ratePlanName}${owner ? `, pooled for ${owner}` : ''}`;
    const entries = [...(posted.get(pool)?.entries ?? []), ...added];

    if (usageIn(entries).lt(ZERO)) {
      for (const entry of added) entry.charge.priced = false;
      findings.push(negativeUsage(first(), owner, plan, entries));
      return;
    }

    const trueUpShare = (holder: Entry) =>
      addTrueUp(trueUps, holder, first(), { pool, planId: snapshots.idOf(plan) });
    const isAlone =
      title === charge.ratePlanName &&
      entries.length === charge.shares.length &&
      entries.every((entry) => 'charge' in entry && entry.charge === charge);
    for (const settlement of settlePool<Entry>(plan, entries))
      apply(settlement, title, trueUpShare);
    if (isAlone) charge.working.slice(-1).forEach(asDerivable);
  });

  return { trueUps: [...trueUps.values()], findings };
}

/** Written out field by field, since spreading a share takes longer than pricing it. */
function entriesOf(charges: PricedCharge[]): NewEntry[] {
  const entries: NewEntry[] = [];

  for (const charge of charges) {
    const { serviceId, service, chargeType } = charge;

    for (const share of charge.shares) {
      const { pool, usage, customer, costCentre, position, percent, lines, revenue, tax } = share;
      const { serviceType, taxCode, usageLines, otherUsage, otherUsageLines, byUsage } = share;
      if (pool === null || usage === null || serviceId === null) continue;

      entries.push({
        pool,
        usage,
        customer,
        costCentre,
        position,
        percent,
        lines,
        revenue,
        tax,
        serviceType,
        taxCode,
        usageLines,
        otherUsage,
        otherUsageLines,
        byUsage,
        serviceId,
        service,
        chargeType,
        taxRate: share.taxRate ?? charge.taxRate,
        outdated: charge.kind === 'reversal' || lines < 0,
        charge,
        share,
      });
    }
  }
  return entries;
}

function apply(
  { differences, steps }: Settlement<Entry>,
  title: string,
  trueUpShare: (holder: Entry) => { charge: PricedCharge; share: Share },
) {
  let explained: PricedCharge | undefined;

  for (const [holder, revenue, tax] of differences) {
    const own = 'charge' in holder && holder.charge.kind !== 'reversal' ? holder : undefined;
    if (!own && revenue.eq(ZERO) && (tax ?? ZERO).eq(ZERO)) continue;

    const { charge, share } = own ?? trueUpShare(holder);
    setRevenue(charge, share, revenue, tax);
    explained = charge;
  }

  const amount = money(sum(differences.map(([, revenue]) => revenue)));
  const label = explained?.kind === 'true-up' ? 'True-up' : 'Revenue';
  explained?.working.push({ title, steps: [...steps, { kind: 'revenue', label, amount }] });
}

function negativeUsage(
  charge: PricedCharge,
  owner: string | null,
  plan: UsagePlan,
  entries: Entry[],
): Finding {
  const usage = `${figure(toPlanUnits(usageIn(entries), plan))} ${plan.unit}`;
  const whose = `${owner ?? charge.service} on ${charge.ratePlanName ?? ''}`;

  return {
    severity: 'error',
    code: 'negative-usage',
    key: whose,
    message: `The month's usage for ${whose} would come to ${usage}. Usage below zero has no price. A credit for an earlier month needs no quantity.`,
    service: charge.service,
    serviceId: charge.serviceId,
  };
}

function namesOfPoolingCustomers(
  db: Database,
  pools: Map<string, [NewEntry, ...NewEntry[]]>,
  plans: Map<string, UsagePlan>,
) {
  const codes = [...pools]
    .filter(([pool]) => plans.get(pool)?.pool === 'customer')
    .map(([, [{ customer }]]) => customer);

  return namesIn(db, sql`customer`, codes);
}

async function namesIn(db: Database, table: Sql, codes: string[]): Promise<Map<string, string>> {
  const rows =
    codes.length > 0
      ? await query<{ code: string; name: string }>(
          db,
          sql`SELECT code, name FROM ${table} WHERE code = ANY(${[...new Set(codes)]})`,
        )
      : [];
  return new Map(rows.map(({ code, name }) => [code, name]));
}
