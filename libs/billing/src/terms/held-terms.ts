import type { TaxCode } from '@preprocessor/contracts';
import { Database, query, sql, Sql } from '@preprocessor/database';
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

/** Those of the month's last re-bill, or else of its first posting. */
export async function loadHeldTerms(db: Database, month: string, ids: string[], prices: PriceList) {
  const posted = await query<{
    serviceId: string;
    tariffId: string;
    taxRate: string;
    terms: StoredTerms | null;
    shares: PostedShare[];
  }>(
    db,
    sql`SELECT DISTINCT ON (c.service_id) c.service_id AS "serviceId", c.tariff_id AS "tariffId",
               c.tax_rate AS "taxRate", c.terms, c.shares
        FROM ${chargesOf([...new Set(ids)], sql`${mayChargeFor(month)} AND b.status = 'finalised' AND b.live`)}
        WHERE coalesce(c.for_period, b.period) = ${month} AND c.kind IN ('charge', 'rebill')
        ORDER BY c.service_id, CASE c.kind WHEN 'rebill' THEN b.finalised_at END DESC NULLS LAST,
                 b.finalised_at, c.position`,
  );
  const tariffs = await new Snapshots().load<Tariff>(
    db,
    posted.map(({ tariffId }) => tariffId),
  );

  // Nothing was priced on a plan that had no version, so there is nothing of it to hold.
  for (const rule of [...tariffs.values()].flat()) rule.plan ??= prices.planOf(rule.ratePlan);

  const held = new Map<string, Terms>();
  for (const { serviceId, tariffId, taxRate, ...charge } of posted) {
    const terms = termsOfCharge(charge);
    if (terms)
      held.set(serviceId, { ...terms, tariff: tariffs.get(tariffId) ?? [], taxRate, held: true });
  }

  return held;
}

/** Whether the row `b` is a batch for the month, or one that may catch up on it. */
export const mayChargeFor = (month: string): Sql =>
  sql`(b.period = ${month} OR b.input = 'automatic-stored' AND b.period > ${month})`;
