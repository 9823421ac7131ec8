import { isUsagePlan, type Totals } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import { groupBy, periodName, ZERO } from '@preprocessor/pricing';
import { about, type Finding } from '../checks/check';
import { inSlices } from '../in-slices';
import type { BatchInput } from './batch-input';
import type { PricedCharge } from './charge';
import type { KnownService } from './find-services';
import { amountIn, linesIn, type GatheredCharge } from './gather-charges';
import { loadPostedPools, poolKey } from './pools';
import { priceCharge, unpricedCharge } from './price-charge';
import { Unpriceable, type PricingContext } from './pricing-context';
import { settlePools } from './settle-pools';
import { Snapshots } from './snapshots';
import { ruleFor } from './tariffs';
import { loadTerms, type Terms } from './terms';
import { addUp } from './totals';

export interface Figures {
  charges: PricedCharge[];
  totals: Totals;
  /** What could not be priced. */
  findings: Finding[];
  snapshots: Snapshots;
}

type TermsOf = (service: KnownService) => Terms;

/** Works out a batch's charges and totals from set-up and the ledger as they stand. Stores nothing. */
export async function priceInput(db: Database, input: BatchInput): Promise<Figures> {
  const { batch, groups, gathered, services, exchangeRate } = input;
  const snapshots = new Snapshots();
  const termsOf = await loadTerms(db, batch.period, [...services.values()], snapshots);

  const context: PricingContext = {
    period: batch.period,
    own: batch.supplier === null,
    snapshots,
    posted: await loadPostedPools(db, batch.period, poolsOf(gathered, termsOf), snapshots),
    plans: new Map(),
  };

  const { charges, findings } = await priceEach(input, termsOf, context);
  const settled = await settlePools(db, charges, context);
  const all = [...charges, ...settled.trueUps];

  const costOf = (costed: typeof groups) =>
    context.own ? ZERO : amountIn(costed).times(exchangeRate ?? '0');
  const totals = addUp(all, {
    lines: linesIn(groups),
    cost: costOf(groups),
    unrecovered: costOf(groups.filter(({ excluded }) => excluded)),
  });

  return {
    charges: all,
    totals,
    findings: [...findings, ...settled.findings],
    snapshots,
  };
}

function poolsOf(gathered: GatheredCharge[], termsOf: TermsOf): string[] {
  return gathered.flatMap(({ service, chargeType }) => {
    if (!service) return [];

    const { tariff, allocation } = termsOf(service);
    const { ratePlan, plan } = ruleFor(tariff, chargeType) ?? {};
    if (!ratePlan || !plan || !isUsagePlan(plan)) return [];

    return allocation.map(({ customer }) => poolKey(ratePlan, plan, service.id, customer));
  });
}

async function priceEach(
  { gathered, exchangeRate }: BatchInput,
  termsOf: TermsOf,
  context: PricingContext,
) {
  const findings: Finding[] = [];
  const unallocated: GatheredCharge[] = [];

  function priceOne(each: GatheredCharge) {
    const { service } = each;
    if (service && exchangeRate !== null) {
      const terms = termsOf(service);
      try {
        if (terms.allocation.length > 0) return priceCharge(each, service, terms, context);
        unallocated.push(each);
      } catch (error) {
        if (!(error instanceof Unpriceable)) throw error;
        findings.push(unpriceable(each, error.message));
      }
    }
    return unpricedCharge(each, context.own);
  }

  const charges: PricedCharge[] = [];
  await inSlices(gathered, (each) => charges.push(priceOne(each)));

  for (const [identifier, members] of groupBy(unallocated, (each) => each.identifier)) {
    findings.push({
      severity: 'error',
      code: 'unallocated-service',
      key: identifier,
      message: `${identifier} is allocated to no customer for ${periodName(context.period)}.`,
      ...about(members),
    });
  }

  return { charges, findings };
}

const unpriceable = (charge: GatheredCharge, reason: string): Finding => ({
  severity: 'error',
  code: 'unpriceable',
  key: `${charge.identifier} ${charge.chargeType}`,
  message: `${charge.identifier} ${charge.chargeType} cannot be priced: ${reason}.`,
  ...about([charge]),
});
