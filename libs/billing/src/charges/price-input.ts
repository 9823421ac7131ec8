import type { Database } from '@preprocessor/database';
import { groupBy, periodName, ZERO } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { inSlices } from '../in-slices';
import { convertedAmountIn, linesIn } from '../lines/line-totals';
import { Snapshots } from '../terms/snapshots';
import { ruleFor } from '../terms/tariffs';
import type { TermsBook } from '../terms/terms';
import type { BatchInput } from './batch-input';
import type { PricedCharge } from './charge';
import type { Standing } from './draft-charge';
import { about, type GatheredCharge, isWhollyWithheld } from './gather-charges';
import { lookAtLines } from './look-at-lines';
import { loadPostedPools, poolKeys } from './pools';
import { loadStanding } from './price-amounts';
import { priceCharge } from './price-charge';
import { type PricingContext, Unpriceable } from './pricing-context';
import { settlePools } from './settle-pools';
import { addUp, type Subtotals } from './totals';
import { unpricedCharge } from './unpriced-charge';
import { totalsOfWithheld } from './withheld';

export interface Figures {
  charges: PricedCharge[];
  subtotals: Subtotals;
  /** What could not be priced. */
  findings: Finding[];
  snapshots: Snapshots;
}

/** Works out the lines' charges from set-up and the ledger as they stand. Stores nothing. */
export async function priceInput(db: Database, input: BatchInput): Promise<Figures> {
  const { batch, groups, gathered, terms, exchangeRate } = input;
  const own = batch.supplier === null;
  const snapshots = new Snapshots();
  await lookAtLines(db, input);

  const standingFor = await loadStanding(db, input);
  const nobodys = new Set(
    gathered.filter((each) => isWhollyWithheld(each) && !hasCustomer(each, terms)),
  );
  const months: Pick<Figures, 'charges' | 'findings'>[] = [];

  for (const period of [...new Set(gathered.map(({ forPeriod }) => forPeriod))].sort()) {
    const ofMonth = gathered.filter((each) => each.forPeriod === period && !nobodys.has(each));
    const posted = await loadPostedPools(db, period, poolsOf(ofMonth, terms), snapshots);
    const { planOf } = terms.priceListIn(period);
    const context: PricingContext = { period, own, snapshots, posted, planOf, plans: new Map() };

    const priced = await priceEach({ ...input, gathered: ofMonth }, context, standingFor);
    const { trueUps, findings } = await settlePools(db, priced.charges, context);
    months.push(priced, { charges: trueUps, findings });
  }

  const all = [...months.flatMap(({ charges }) => charges), ...[...nobodys].map(withheldCharge)];
  const { disputed, exchangeDifference } = totalsOfWithheld(input.withheld);

  const costOf = (costed: typeof groups) =>
    own ? ZERO : convertedAmountIn(costed, exchangeRate ?? '0');
  const subtotals = addUp(all, {
    lines: linesIn(groups),
    cost: costOf(groups),
    unrecovered: costOf(groups.filter(({ excluded }) => excluded)).plus(exchangeDifference),
    disputed,
  });

  return {
    charges: all,
    subtotals,
    findings: months.flatMap(({ findings }) => findings),
    snapshots,
  };
}

const hasCustomer = ({ service, forPeriod }: GatheredCharge, terms: TermsBook) =>
  service && terms.of(service, forPeriod).allocation.length > 0;

const withheldCharge = (gathered: GatheredCharge): PricedCharge => ({
  ...unpricedCharge(gathered, false),
  kind: 'withheld',
  priced: true,
});

export function poolsOf(gathered: GatheredCharge[], terms: TermsBook): string[] {
  const keys = new Set<string>();

  for (const { service, chargeType, forPeriod } of gathered) {
    if (!service) continue;
    const { tariff, allocation } = terms.of(service, forPeriod);

    for (const { customer } of allocation) {
      const rule = ruleFor(tariff, chargeType, customer);
      if (!rule?.chargeType) continue;

      const pools = poolKeys(rule.ratePlan, service.id, customer);
      keys.add(pools.service).add(pools.customer);
    }
  }
  return [...keys];
}

export async function priceEach(
  { gathered, terms: book, exchangeRate }: Pick<BatchInput, 'gathered' | 'terms' | 'exchangeRate'>,
  context: PricingContext,
  standingFor: (charge: GatheredCharge) => Standing[],
) {
  const findings: Finding[] = [];
  const unallocated: GatheredCharge[] = [];

  function priceOne(each: GatheredCharge) {
    const { service } = each;
    if (service && exchangeRate !== null) {
      const terms = book.of(service, each.forPeriod);
      try {
        if (terms.allocation.length > 0)
          return priceCharge(each, terms, context, standingFor(each));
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
      key: `${identifier} ${context.period}`,
      message: `${identifier} is allocated to no customer for ${periodName(context.period)}.`,
      ...about(members),
    });
  }

  return { charges, findings };
}

const unpriceable = (charge: GatheredCharge, reason: string): Finding => ({
  severity: 'error',
  code: 'unpriceable',
  key: `${charge.identifier} ${charge.chargeType} ${charge.forPeriod}`,
  message: `${charge.identifier} ${charge.chargeType} cannot be priced: ${reason}.`,
  ...about([charge]),
});
