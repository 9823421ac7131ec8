import { invoiceKeyOf, namesLike } from '@preprocessor/billing';
import { looseIdentifier, type SearchResult } from '@preprocessor/contracts';
import { containing, type Database, query, sql, type Sql } from '@preprocessor/database';
import { serviceMatching } from './services/services';

const MOST_OF_A_KIND = 6;

/** Each of these selects a `SearchResult`, and whether it is just what was typed. */
function parties(kind: SearchResult['kind'], table: Sql, search: string): Sql {
  return sql`
    SELECT ${kind}::text AS kind, code AS key, name, code AS detail,
           lower(${search}) IN (lower(code), lower(name)) AS exact
    FROM ${table} WHERE code ILIKE ${containing(search)} OR name ILIKE ${containing(search)}
    ORDER BY exact DESC, name`;
}

/** Whole identifiers and aliases are found by index. The scan for the rest stops once it has enough. */
function services(search: string): Sql {
  return sql`
    SELECT 'services' AS kind, id::text AS key, identifier COLLATE "default" AS name,
           concat_ws(' · ', nullif(s.name, identifier), supplier.name) AS detail,
           exact OR lower(s.name) = lower(${search}) AS exact
    FROM (SELECT id, bool_or(exact) AS exact FROM (
            SELECT id, TRUE AS exact FROM (${namesLike([search])}) AS alike WHERE ${looseIdentifier(search) !== ''}
            UNION ALL
            (SELECT id, FALSE FROM service s WHERE ${serviceMatching(search)} LIMIT 100)
          ) AS matches GROUP BY id) AS found
    JOIN service s USING (id) LEFT JOIN supplier ON supplier.code = s.supplier
    ORDER BY 5 DESC, identifier`;
}

function batches(search: string): Sql {
  const number = search.replace(/^(batch\s*)?#?/i, '');
  const key = invoiceKeyOf(search);
  const withInvoice = (condition: Sql) =>
    sql`b.id IN (SELECT batch_id FROM invoice_number WHERE ${key !== ''} AND ${condition})`;

  return sql`
    SELECT 'batches' AS kind, b.id::text AS key, 'Batch ' || number AS name,
           concat_ws(' · ', 'Invoice ' || (invoice ->> 'number'), t.name,
                     to_char(to_date(period, 'YYYY-MM'), 'FMMonth YYYY'),
                     CASE WHEN reversed_by_id IS NOT NULL THEN 'Reversed' WHEN NOT live THEN initcap(status) END) AS detail,
           number::text = ${number} OR ${withInvoice(sql`key = ${key}`)} AS exact
    FROM batch b JOIN batch_type t ON t.code = batch_type
    WHERE number::text = ${number} OR t.name ILIKE ${containing(search)}
       OR invoice ->> 'number' ILIKE ${containing(search)}
       OR ${withInvoice(sql`key LIKE ${containing(key)}`)}
    ORDER BY exact DESC, live DESC, number DESC`;
}

/** A few of each kind, with exact matches first. */
export async function searchEverything(db: Database, search: string): Promise<SearchResult[]> {
  const kinds = [
    parties('customers', sql`customer`, search),
    parties('suppliers', sql`supplier`, search),
    services(search),
    batches(search),
  ];
  const found = await Promise.all(
    kinds.map((kind) =>
      query<SearchResult & { exact: boolean }>(db, sql`${kind} LIMIT ${MOST_OF_A_KIND}`),
    ),
  );

  return found
    .flat()
    .sort((a, b) => Number(b.exact) - Number(a.exact))
    .map(({ kind, key, name, detail }) => ({ kind, key, name, detail }));
}
