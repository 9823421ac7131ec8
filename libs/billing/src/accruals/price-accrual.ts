import type { BatchLink, Working } from '@preprocessor/contracts';
import type { BatchRow, Database } from '@preprocessor/database';
import { decimal, money, sum, ZERO } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import type { PricedCharge } from '../charges/charge';
import { loadCharges } from '../charges/charge-table';
import type { GatheredCharge } from '../charges/gather-charges';
import { loadPostedPools } from '../charges/pools';
import { type Figures, poolsOf, priceEach } from '../charges/price-input';
import type { PricingContext } from '../charges/pricing-context';
import { settlePools } from '../charges/settle-pools';
import { addUp, NO_LINES } from '../charges/totals';
import { findServicesById } from '../terms/find-services';
import { Snapshots } from '../terms/snapshots';
import { loadTerms } from '../terms/terms';
import { withAdjustments } from './adjustments';
import { withContractRates } from './agreed-estimates';
import { findPostedBill } from './awaited-bill';
import { gatherEstimates } from './gather-estimates';
import { estimateFromLastMonth } from './last-month';

/** Estimates a missing bill, and prices it as that bill would be priced now. Stores nothing. */
export async function priceAccrual(db: Database, batch: BatchRow): Promise<Figures> {
  const { period, totals } = batch;
  const snapshots = new Snapshots();

  // Priced again, it would be counted on top of its own bill's usage.
  const bill = await findPostedBill(db, batch);
  if (bill) {
    const charges = await loadCharges(db, batch);
    const subtotals = addUp(charges, {
      ...NO_LINES,
      lines: totals.lines,
      cost: decimal(totals.cost),
    });
    return { charges, subtotals, findings: [billed(bill)], snapshots };
  }

  const agreed = await withContractRates(db, batch, await estimateFromLastMonth(db, batch));
  const estimates = await withAdjustments(db, batch.id, agreed.estimates);
  const services = await findServicesById(db, [...new Set(estimates.map((it) => it.serviceId))]);
  const terms = await loadTerms(db, [period], [...services.values()]);
  const gathered = gatherEstimates(period, estimates, services, terms);

  const own = batch.supplier === null;
  const posted = await loadPostedPools(db, period, poolsOf(gathered, terms), snapshots);
  const { planOf } = terms.priceListIn(period);
  const context: PricingContext = { period, own, snapshots, posted, planOf, plans: new Map() };

  const priced = await priceEach({ gathered, terms, exchangeRate: '1' }, context, () => []);
  const pools = await settlePools(db, priced.charges, context);
  const charges = [
    ...priced.charges.map((charge, at) => explained(charge, gathered[at])),
    ...pools.trueUps,
  ].map(asAccrued);

  const cost = sum(charges.map((charge) => charge.cost));
  return {
    charges,
    subtotals: addUp(charges, { lines: gathered.length, cost, unrecovered: ZERO }),
    findings: [
      ...(gathered.length === 0 ? [NO_ESTIMATE] : []),
      ...agreed.findings,
      ...[...priced.findings, ...pools.findings].map(asWarning),
    ],
    snapshots,
  };
}

function explained(charge: PricedCharge, gathered: GatheredCharge | undefined): PricedCharge {
  if (!gathered) return charge;

  const [label, amount] = [gathered.groups[0].description ?? '', money(gathered.amount)];
  const estimate: Working = { title: 'Estimate', steps: [{ kind: 'cost', label, amount }] };
  return { ...charge, working: [estimate, ...charge.working] };
}

/** An estimate bears no tax, has no lines, and leaves no usage in a pool. */
const asAccrued = (charge: PricedCharge): PricedCharge => ({
  ...charge,
  kind: 'accrual',
  taxRate: '0',
  sources: { sums: [], lines: [] },
  shares: charge.shares.map((share) => ({
    ...share,
    tax: '0.00',
    pool: null,
    planId: null,
    usage: null,
  })),
});

/** What cannot be priced is still owed, so its cost is accrued. */
const asWarning = (finding: Finding): Finding => ({
  ...finding,
  severity: 'warning',
  row: null,
  message: `${finding.message} No revenue is accrued for it.`,
});

const NO_ESTIMATE: Finding = {
  severity: 'error',
  code: 'no-estimate',
  message:
    'No contract rate or earlier month gives an estimate for an active service. Add a line to the estimate.',
};

const billed = ({ id, number }: BatchLink): Finding => ({
  severity: 'warning',
  code: 'already-billed',
  message: `The bill has been posted, as batch ${number}, so this accrual may no longer be wanted.`,
  otherBatch: { id, number },
});
