import {
  type BatchRow,
  type Database,
  json,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import { contentId } from '../content-id';
import { remembering } from '../remembering';
import type { StoredTerms, Terms } from './held-terms';
import type { Portion } from './tenures';

export interface LastTerms extends Pick<Terms, 'allocation' | 'taxCode'> {
  tariffId: string;
}

/** Stands for the charge type in the row that holds a service's last terms for any. */
const ANY = '';

interface Priced {
  tariffId: string | null;
  terms: StoredTerms | null;
  shares: (Portion & Pick<Terms, 'taxCode'>)[];
}

/** Gives a function for the key of a charge's terms. One whose shares do not give them has none. */
export function termsKeyer(): (charge: Priced) => string | null {
  const hashed = remembering((text: string) => contentId(text));

  return ({ tariffId, terms, shares }) =>
    tariffId === null || terms !== null
      ? null
      : hashed(
          shares.reduce(
            (text, it) =>
              `${text}\0${it.customer}\0${it.costCentre ?? ''}\0${it.percent}\0${it.taxCode}`,
            tariffId,
          ),
        );
}

/** Called as a batch is posted. A reversal leaves them, so that undoing a batch hides no change. */
export async function noteLastTerms(tx: Transaction, batch: BatchRow): Promise<void> {
  await query(
    tx,
    sql`WITH changed AS (
          SELECT service_id FROM charge c, LATERAL (VALUES (c.charge_type), (${ANY})) AS each (charge_type)
          WHERE batch_id = ${batch.id} AND NOT EXISTS (
            SELECT FROM last_terms old
            WHERE (old.service_id, old.charge_type, old.terms_key) = (c.service_id, each.charge_type, c.terms_key))
        ), latest AS (
          SELECT DISTINCT ON (service_id, each.charge_type)
                 service_id, each.charge_type, tariff_id, terms_key,
                 coalesce(terms ->> 'taxCode', shares -> 0 ->> 'taxCode') AS tax_code,
                 coalesce(terms #> '{tenures,-1,portions}', terms -> 'allocation', shares) AS payers
          FROM charge, LATERAL (VALUES (charge.charge_type), (${ANY})) AS each (charge_type)
          WHERE batch_id = ${batch.id} AND kind IN ('charge', 'rebill') AND service_id IN (SELECT * FROM changed)
          ORDER BY service_id, each.charge_type, for_period DESC
        ), terms AS (
          SELECT service_id, charge_type, tariff_id, tax_code, allocation, terms_key FROM latest, LATERAL (
            SELECT jsonb_agg(share) AS allocation
            FROM json_to_recordset(payers) AS share (customer text, "costCentre" text, percent text)) AS unpacked)
        INSERT INTO last_terms
        SELECT * FROM terms
        ON CONFLICT (service_id, charge_type) DO UPDATE SET (tariff_id, tax_code, allocation, terms_key)
            = (excluded.tariff_id, excluded.tax_code, excluded.allocation, excluded.terms_key)`,
  );
}

/**
 * Gives who last paid for a service, and the tariff that last priced it for a charge type. It gives
 * nothing for a service whose charges all have the terms that it last had.
 */
export async function loadLastTerms(
  db: Database,
  charges: (Priced & { serviceId: string | null })[],
) {
  const keyOf = termsKeyer();
  const alike = [...groupBy(charges, keyOf)].map(([key, own]) => ({
    key,
    ids: own.map(({ serviceId }) => serviceId),
  }));

  const rows = await query<LastTerms & { key: string }>(
    db,
    sql`SELECT service_id || ' ' || charge_type AS key, tariff_id AS "tariffId", tax_code AS "taxCode",
               CASE WHEN charge_type = ${ANY} THEN allocation END AS allocation
        FROM last_terms WHERE service_id = ANY(ARRAY(
          SELECT service_id FROM jsonb_to_recordset(${json(alike)}) AS alike (key uuid, ids uuid[]),
            LATERAL (SELECT service_id, terms_key FROM last_terms WHERE service_id = ANY(ids) OFFSET 0) AS last
          WHERE (terms_key = key) IS NOT TRUE))`,
  );
  const byKey = new Map(rows.map((row) => [row.key, row]));

  return {
    tariffIds: rows.map(({ tariffId }) => tariffId),
    of(serviceId: string, chargeType: string): LastTerms | undefined {
      const last = byKey.get(`${serviceId} ${ANY}`);
      return (
        last && { ...last, tariffId: (byKey.get(`${serviceId} ${chargeType}`) ?? last).tariffId }
      );
    },
  };
}
