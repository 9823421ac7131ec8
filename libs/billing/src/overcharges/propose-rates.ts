import type { ProposedRate, RateProposal, RateProposalQuery } from '@preprocessor/contracts';
import { type Database, inSnapshot, query, ServiceTypeRow, sql } from '@preprocessor/database';
import { addMonths, compareText, groupBy, money, sum, ZERO } from '@preprocessor/pricing';
import { loadContractRates } from '../contract-rates/contract-rates';
import { MONTH_UNIT } from '../contract-rates/months-covered';
import type { LineGroup } from '../lines/line-groups';
import { amountIn } from '../lines/line-totals';
import type { BilledCharge } from './billed-charge';
import { loadBilled } from './load-billed';
import { amountsByMonth } from './monthly-parts';

/** What one service cost for one charge type. */
interface Price extends Pick<BilledCharge, 'service' | 'chargeType'> {
  monthly: string;
}

type Subject = Pick<ProposedRate, 'serviceType' | 'service' | 'chargeType'>;

const COUNTING_UNIT = /^\s*(each|ea|item|unit|service)?s?\s*$/i;

/** Proposes monthly prices for the charges of a posted month that have no rate. Saves nothing. */
export const proposeRates = (
  db: Database,
  { supplier, period }: RateProposalQuery,
): Promise<RateProposal> =>
  inSnapshot(db, async (tx) => {
    const rates = await loadContractRates(tx, supplier);
    const billed = await loadBilled(tx, {
      supplier,
      where: sql`b.status = 'finalised' AND coalesce(c.for_period, b.period) = ${period}`,
    });
    const unrated = billed.filter((it) => !rates.rateFor(it.service, it.chargeType, period));

    const metered = new Set(
      unrated.filter(({ groups }) => groups.some(isMetered)).map(({ chargeType }) => chargeType),
    );
    const prices = pricesIn(unrated.filter(({ chargeType }) => !metered.has(chargeType)));

    const types = new Map((await tx.find(ServiceTypeRow)).map(({ code, name }) => [code, name]));
    const lastMonthOf = await loadLastMonths(tx, supplier, period);
    const alike = groupBy(prices, (it) => `${it.service.serviceType} ${it.chargeType}`);

    return {
      items: [...alike]
        .sort(([a], [b]) => compareText(a, b))
        .flatMap(([, own]) => ratesFor(own, types))
        .map((rate) => ({ ...rate, supplier, from: period, to: lastMonthOf(rate) })),
      metered: [...metered].sort(),
    };
  });

const isMetered = ({ quantity, unit }: LineGroup) =>
  quantity !== null && !MONTH_UNIT.test(unit ?? '') && !COUNTING_UNIT.test(unit ?? '');

/** Lines that cover several months give the price of one, and what is disputed is no price. */
function pricesIn(billed: BilledCharge[]): Price[] {
  const alike = groupBy(billed, ({ service, chargeType }) => `${service.id} ${chargeType}`);

  return [...alike.values()].flatMap((charges) => {
    const [{ service, chargeType }] = charges;
    const groups = charges.flatMap((charge) => charge.groups);
    const disputed = sum(charges.map((it) => it.disputed.div(it.exchangeRate)));
    const amount = amountIn(groups).minus(disputed);
    if (amount.lte(ZERO)) return [];

    const months = amountsByMonth(groups, () => undefined).size;
    return { service, chargeType, monthly: money(amount.div(String(months))) };
  });
}

/** A price that most of a type's services share is the type's. Every other service gets its own. */
function ratesFor(prices: [Price, ...Price[]], typeNames: Map<string, string>) {
  const [{ service: first, chargeType }] = prices;
  const usual = [...groupBy(prices, ({ monthly }) => monthly).values()].find(
    (same) => same.length > 1 && same.length * 2 > prices.length,
  );
  const usualPrice = usual?.[0].monthly ?? null;

  const ofServices = prices
    .filter(({ monthly }) => monthly !== usualPrice)
    .map(({ service, monthly }) => ({
      serviceType: null,
      service: service.id,
      name: service.identifier,
      chargeType,
      monthly,
      services: 1,
      usual: usualPrice,
    }));
  if (!usual) return ofServices;

  const ofType = {
    serviceType: first.serviceType,
    service: null,
    name: typeNames.get(first.serviceType) ?? first.serviceType,
    chargeType,
    monthly: usual[0].monthly,
    services: usual.length,
    usual: null,
  };
  return [ofType, ...ofServices];
}

/** A proposed rate ends where a later one for the same charges begins. */
async function loadLastMonths(db: Database, supplier: string, period: string) {
  const later = await query<Subject & { from: string }>(
    db,
    sql`SELECT service_type AS "serviceType", service, charge_type AS "chargeType",
               min(from_period) AS "from"
        FROM contract_rate WHERE supplier = ${supplier} AND active AND from_period > ${period}
        GROUP BY 1, 2, 3`,
  );
  const keyOf = (it: Subject) => JSON.stringify([it.serviceType, it.service, it.chargeType]);
  const ends = new Map(later.map((rate) => [keyOf(rate), addMonths(rate.from, -1)]));

  return (subject: Subject) => ends.get(keyOf(subject)) ?? null;
}
