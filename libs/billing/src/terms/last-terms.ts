import { type BatchRow, type Database, query, sql, type Transaction } from '@preprocessor/database';
import type { Terms } from './held-terms';

export interface LastTerms extends Pick<Terms, 'allocation' | 'taxCode'> {
  tariffId: string;
}

/** Stands for the charge type in the row that holds a service's last terms for any. */
const ANY = '';

/** Called as a batch is posted. A reversal leaves them, so that undoing a batch hides no change. */
export async function noteLastTerms(tx: Transaction, batch: BatchRow): Promise<void> {
  await query(
    tx,
    sql`WITH latest AS (
          SELECT DISTINCT ON (service_id, each.charge_type)
                 service_id, each.charge_type, tariff_id,
                 coalesce(terms ->> 'taxCode', shares -> 0 ->> 'taxCode') AS tax_code,
                 coalesce(terms #> '{tenures,-1,portions}', terms -> 'allocation', shares) AS payers
          FROM charge, LATERAL (VALUES (charge.charge_type), (${ANY})) AS each (charge_type)
          WHERE batch_id = ${batch.id} AND kind IN ('charge', 'rebill')
          ORDER BY service_id, each.charge_type, for_period DESC
        ), terms AS (
          SELECT service_id, charge_type, tariff_id, tax_code, allocation
          FROM latest, LATERAL (
            SELECT jsonb_agg(share) AS allocation
            FROM json_to_recordset(payers) AS share (customer text, "costCentre" text, percent text)) AS unpacked)
        INSERT INTO last_terms
        SELECT * FROM terms LEFT JOIN last_terms old USING (service_id, charge_type, tariff_id, tax_code, allocation)
        WHERE old.service_id IS NULL
        ON CONFLICT (service_id, charge_type) DO UPDATE SET (tariff_id, tax_code, allocation)
          = (excluded.tariff_id, excluded.tax_code, excluded.allocation)`,
  );
}

/** Gives who last paid for a service, and the tariff that last priced it for a charge type. */
export async function loadLastTerms(db: Database, serviceIds: string[]) {
  const rows = await query<LastTerms & { key: string }>(
    db,
    sql`SELECT service_id || ' ' || charge_type AS key, tariff_id AS "tariffId", tax_code AS "taxCode",
               CASE WHEN charge_type = ${ANY} THEN allocation END AS allocation
        FROM last_terms WHERE service_id = ANY(${serviceIds})`,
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
