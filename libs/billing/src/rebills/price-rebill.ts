import type { ChangeOfTerms } from '@preprocessor/contracts';
import { BatchRow, Database } from '@preprocessor/database';
import { groupBy, periodName } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import type { PricedCharge } from '../charges/charge';
import type { GatheredCharge } from '../charges/gather-charges';
import { lookAtLines } from '../charges/look-at-lines';
import { loadPostedPools, poolsWithout } from '../charges/pools';
import { loadPostedBatch } from '../charges/posted-batch';
import { type Figures, poolsOf, priceEach } from '../charges/price-input';
import type { PricingContext } from '../charges/pricing-context';
import { settlePools } from '../charges/settle-pools';
import { addUp, NO_LINES } from '../charges/totals';
import { loadOrganisation } from '../organisation';
import { PAYER } from '../terms/compare-terms';
import { findServicesById, type KnownService } from '../terms/find-services';
import { Snapshots } from '../terms/snapshots';
import { loadTerms, type TermsBook } from '../terms/terms';
import { candidatesIn } from './candidates';
import { obstaclesToRebill } from './corrections';
import { loadPostedShares, makesDifference } from './net-charge';
import { gatherAgain, loadOriginals } from './originals';
import { followPlans, gatherQuantities } from './pooled-shares';
import { rebillOf, StoredMonths } from './rebill-of';

interface Original {
  batch: BatchRow;
  gathered: GatheredCharge[];
  exchangeRate: string;
}

type Context = Omit<PricingContext, 'own'>;

/**
 * Prices the services' posted month as if it were all taken out and put back on set-up's terms, and
 * gives the difference. Stores nothing.
 */
export async function priceRebill(
  db: Database,
  period: string,
  serviceIds: string[],
): Promise<Figures & { terms: ChangeOfTerms[] }> {
  const batches = await loadOriginals(db, period, serviceIds);
  const services = await findServicesById(db, serviceIds);
  const terms = await loadTerms(db, [], [...services.values()]);
  const originals = await gatherOriginals(db, batches, period, services, terms);

  const snapshots = new Snapshots();
  const shares = await loadPostedShares(db, period, batches, serviceIds);
  const keys = [...shares.pools, ...originals.flatMap(({ gathered }) => poolsOf(gathered, terms))];
  const posted = await loadPostedPools(db, period, keys, snapshots);
  const { planOf } = terms.priceListIn(period);
  const context: Context = {
    period,
    snapshots,
    planOf,
    posted: poolsWithout(posted, serviceIds),
    plans: new Map(),
  };

  const charges: PricedCharge[] = [];
  const findings = await obstaclesToRebill(db, batches);
  const stored = new StoredMonths();

  for (const { batch, gathered, exchangeRate } of originals) {
    const own = batch.supplier === null;
    const due = await priceEach({ gathered, terms, exchangeRate }, { ...context, own }, (each) =>
      stored.standingFor(batch, each),
    );
    findings.push(...due.findings);

    for (const charge of due.charges) {
      const service = services.get(charge.serviceId ?? '');
      if (!service) continue;

      const agreed = terms.of(service, period);
      if (charge.priced && charge.tariffId !== snapshots.idOf(agreed.tariff))
        findings.push(keptPlan(charge));
      stored.add(batch, charge);
      charges.push(rebillOf(charge, batch, agreed, shares.of(batch, charge)));
    }
  }

  followPlans(charges, posted, context);
  const settled = await settlePools(db, charges, { ...context, posted, own: false });
  gatherQuantities(charges);
  for (const charge of charges) charge.shares = charge.shares.filter(makesDifference);

  const all = [...charges, ...settled.trueUps];
  findings.push(...settled.findings);

  // New payers matter even where no money moves yet, since a late line will follow them.
  const changed = await candidatesIn(db, period, serviceIds);
  const hasNewPayers = changed.some(({ changes }) => changes.some(({ field }) => field === PAYER));
  if (!hasNewPayers && all.every((charge) => charge.priced && charge.shares.length === 0))
    findings.push(noDifference(period));

  return {
    terms: [...groupBy(changed, ({ changes }) => JSON.stringify(changes)).values()].map(
      (alike) => ({ services: alike.map(({ service }) => service), changes: alike[0].changes }),
    ),
    charges: all,
    subtotals: addUp(all, NO_LINES),
    findings: [
      ...new Map(findings.map((each) => [`${each.code} ${each.key ?? ''}`, each])).values(),
    ],
    snapshots,
  };
}

async function gatherOriginals(
  db: Database,
  batches: BatchRow[],
  period: string,
  services: Map<string, KnownService>,
  terms: TermsBook,
) {
  const { currency } = await loadOrganisation(db);
  const originals: Original[] = [];

  for (const batch of batches) {
    const posted = await loadPostedBatch(db, batch, currency, [...services.keys()]);
    const gathered = await gatherAgain(db, posted, period, services);

    await lookAtLines(db, { ...posted, includedTax: batch.includedTax, gathered, terms });
    originals.push({ batch, gathered, exchangeRate: posted.exchangeRate });
  }

  return originals;
}

const keptPlan = ({ service, serviceId, chargeType, ratePlanName }: PricedCharge): Finding => ({
  severity: 'warning',
  code: 'terms-held',
  key: `${service} ${chargeType}`,
  message: `${service} ${chargeType} is pooled with services that are not in this re-bill, so it stays on the version of ${ratePlanName ?? ''} that the pool was posted on. To change that, re-bill them all together.`,
  service,
  serviceId,
});

const noDifference = (period: string): Finding => ({
  severity: 'error',
  code: 'no-difference',
  message: `Set-up gives just what is posted for these services in ${periodName(period)}, so there is nothing to re-bill.`,
});
