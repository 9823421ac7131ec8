import type { TaxCode } from '@preprocessor/contracts';
import { Database, type Read, rowsOf, sql, Sql } from '@preprocessor/database';
import { chargesOf } from './charges-of';
import { Snapshots } from './snapshots';
import type { PriceList, Tariff } from './tariffs';
import type { Payers, Portion } from './tenures';

/** How one service is priced and taxed in one month, and who pays. */
export interface Terms extends Payers {
  tariff: Tariff;
  serviceType: string;
  taxCode: TaxCode;
  /** The month's rate, in percent. */
  taxRate: string;
  /** Whether they come from a posting, and not from set-up. */
  held: boolean;
}

/** What a charge stores of its terms, where its shares do not give them. */
export type StoredTerms = Payers & Pick<Terms, 'serviceType' | 'taxCode'>;

export const storedTermsOf = ({
  allocation,
  tenures,
  serviceType,
  taxCode,
}: Terms): StoredTerms => ({
  allocation: allocation.map(({ customer, costCentre, percent }) => ({
    customer,
    costCentre,
    percent,
  })),
  tenures,
  serviceType,
  taxCode,
});

/** Who a priced charge is for, and how it is taxed. */
export const termsOfCharge = ({
  terms,
  shares,
}: {
  terms: StoredTerms | null;
  shares: PostedShare[];
}): StoredTerms | undefined =>
  terms ??
  (shares[0] && {
    allocation: shares,
    serviceType: shares[0].serviceType,
    taxCode: shares[0].taxCode,
  });

type PostedShare = Portion & Pick<Terms, 'serviceType' | 'taxCode'>;

interface PostedTerms {
  serviceId: string;
  month: string;
  tariffId: string;
  taxRate: string;
  terms: StoredTerms | null;
  shares: PostedShare[];
}

/** For each service and month, those of its last re-bill, or else of its first posting. */
export function postedTermsOf(months: string[], ids: string[]): Read<PostedTerms[]> {
  const mayCharge = months
    .map(mayChargeFor)
    .reduce((any, next) => sql`${any} OR ${next}`, sql`FALSE`);

  return rowsOf(
    sql`SELECT DISTINCT ON (1, 2) c.service_id AS "serviceId", coalesce(c.for_period, b.period) AS month,
               c.tariff_id AS "tariffId", c.tax_rate::text AS "taxRate", c.terms, c.shares
        FROM ${chargesOf(ids, sql`(${mayCharge}) AND b.status = 'finalised' AND b.live`)}
        WHERE coalesce(c.for_period, b.period) = ANY(${months}) AND c.kind IN ('charge', 'rebill')
        ORDER BY 1, 2, CASE c.kind WHEN 'rebill' THEN b.finalised_at END DESC NULLS LAST,
                 b.finalised_at, c.position`,
  );
}

/** One month's, by service. */
export async function loadHeldTerms(db: Database, posted: PostedTerms[], prices: PriceList) {
  const tariffs = await new Snapshots().load<Tariff>(
    db,
    posted.map(({ tariffId }) => tariffId),
  );

  // Nothing was priced on a plan that had no version, so there is nothing of it to hold.
  for (const rule of [...tariffs.values()].flat()) rule.plan ??= prices.planOf(rule.ratePlan);

  const held = new Map<string, Terms>();
  for (const charge of posted) {
    const { serviceId, tariffId, taxRate } = charge;
    const terms = termsOfCharge(charge);
    if (terms)
      held.set(serviceId, {
        allocation: terms.allocation,
        tenures: terms.tenures,
        serviceType: terms.serviceType,
        taxCode: terms.taxCode,
        tariff: tariffs.get(tariffId) ?? [],
        taxRate,
        held: true,
      });
  }

  return held;
}

/** Whether the row `b` is a batch for the month, or one that may catch up on it. */
export const mayChargeFor = (month: string): Sql =>
  sql`(b.period = ${month} OR b.input = 'automatic-stored' AND b.period > ${month})`;
