import { DISPUTE_AGES, type DisputeSums, type DisputeTotals } from '@preprocessor/contracts';
import { Database, query, sql } from '@preprocessor/database';
import { groupBy, money, sum } from '@preprocessor/pricing';
import { AGE_BAND } from './dispute-list';

interface Cell {
  supplier: string;
  supplierName: string;
  band: number;
  disputes: number;
  outstanding: string;
}

/** What is outstanding on open disputes, which is the balance of the disputed account. */
export async function disputeTotals(db: Database): Promise<DisputeTotals> {
  const cells = await query<Cell>(
    db,
    sql`SELECT d.supplier, supplier.name AS "supplierName", ${AGE_BAND} AS band,
               count(*)::int AS disputes, sum(outstanding) AS outstanding
        FROM dispute_balance d JOIN supplier ON supplier.code = d.supplier
        WHERE d.status = 'open' GROUP BY 1, 2, 3 ORDER BY 2, 1`,
  );

  const suppliers = [...groupBy(cells, ({ supplier }) => supplier)].map(([supplier, own]) => ({
    supplier,
    supplierName: own[0].supplierName,
    ...sumsOf(own),
  }));
  return { suppliers, ...sumsOf(cells) };
}

const outstandingIn = (cells: Cell[]) => money(sum(cells.map(({ outstanding }) => outstanding)));

const sumsOf = (cells: Cell[]): DisputeSums => ({
  disputes: cells.reduce((all, { disputes }) => all + disputes, 0),
  outstanding: outstandingIn(cells),
  byAge: DISPUTE_AGES.map((age, at) => ({
    age,
    outstanding: outstandingIn(cells.filter(({ band }) => band === at)),
  })),
});
