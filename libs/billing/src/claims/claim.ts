import { type Dispute, EXCHANGE_RATE, type Line, lineIdSchema } from '@preprocessor/contracts';
import { type BatchRow, Database, inSnapshot, query, sql } from '@preprocessor/database';
import { money, sum } from '@preprocessor/pricing';
import { requireBatch } from '../batch/require-batch';
import type { Sources } from '../charges/charge';
import { invoicesOf } from '../invoices/stated-invoices';
import { loadLineSets } from '../lines/line-sets';
import { dateIn, loadOrganisation } from '../organisation';
import { agreedRateOf } from '../overcharges/agreed-rate-of';
import { everyItem, writeCursor } from '../paging';
import { conflict, found } from '../refusal';
import { findDisputes, listDisputes } from '../views/dispute-list';
import { listLines } from '../views/line-list';

/** What is sent to a supplier. Whatever prints it must show nothing of our customers or revenue. */
export interface Claim {
  /** Of the file, without an extension. */
  name: string;
  organisation: string;
  supplier: string;
  date: string;
  /** The ledger's, which every amount is in but those of the rows. */
  currency: string;
  items: ClaimItem[];
}

export interface ClaimItem extends Dispute {
  /** Those that the disputed rows are on: more than one only if they are in several files. */
  invoices: { number?: string; date?: string }[];
  /** The whole charge. Null if an edit has taken it off the bill. */
  billed: string | null;
  agreedRate: string | null;
  /** Set if the bill is in another currency. */
  foreign: { currency: string; rate: string } | null;
  /** The first few, of `rowCount`. */
  rows: Pick<Line, 'file' | 'row' | 'date' | 'description' | 'quantity' | 'unit' | 'amount'>[];
  rowCount: number;
}

const MOST_ROWS = 100;

export const claimForDispute = (db: Database, id: string): Promise<Claim> =>
  inSnapshot(db, async (tx) => {
    const dispute = found((await findDisputes(tx, [id]))[0], 'dispute');
    const { number, status, supplierName } = dispute;
    if (status === 'void')
      throw conflict('dispute-not-open', `Dispute ${number} no longer stands, so it has no claim.`);

    return claimOf(tx, `claim-${number}`, supplierName, [dispute]);
  });

export const claimForSupplier = (db: Database, supplier: string): Promise<Claim> =>
  inSnapshot(db, async (tx) => {
    const [row] = await query<{ name: string }>(
      tx,
      sql`SELECT name FROM supplier WHERE code = ${supplier}`,
    );
    const { name } = found(row, 'supplier');

    const open: Dispute[] = [];
    for await (const dispute of everyItem((page) =>
      listDisputes(tx, { ...page, supplier, status: 'open' }),
    ))
      open.push(dispute);
    if (open.length === 0) throw conflict('nothing-to-claim', `${name} has no open disputes.`);

    return claimOf(tx, `claim-${supplier}`, name, open);
  });

async function claimOf(
  db: Database,
  name: string,
  supplier: string,
  disputes: Dispute[],
): Promise<Claim> {
  const { name: organisation, currency, timeZone } = await loadOrganisation(db);

  const items = [];
  for (const dispute of disputes) items.push(await itemOf(db, dispute, currency));

  return { name, organisation, supplier, date: dateIn(timeZone), currency, items };
}

interface BilledCharge {
  cost: string;
  withheld: { amount: string }[] | null;
  lines: number;
  sources: Sources;
}

async function itemOf(db: Database, dispute: Dispute, ourCurrency: string): Promise<ClaimItem> {
  const { serviceId, chargeType, forPeriod, line } = dispute;
  const bill = await requireBatch(db, dispute.batch.id);
  const [charge] = await query<BilledCharge>(
    db,
    sql`SELECT cost, withheld, lines, sources FROM charge WHERE batch_id = ${bill.id} AND id = ${dispute.charge}`,
  );

  const { sums = [], lines = [] } = charge?.sources ?? {};
  const setIds = line ? [lineIdSchema.parse(line.id).setId] : [...sums, ...lines].map(([id]) => id);
  const [{ currency }, rate] = [bill.control, bill.fields[EXCHANGE_RATE]];
  const rows = await rowsOf(db, bill, dispute);

  return {
    ...dispute,
    invoices: await invoicesOver(db, bill, setIds),
    billed: charge
      ? money(sum([charge.cost, ...(charge.withheld ?? []).map(({ amount }) => amount)]))
      : null,
    agreedRate:
      serviceId && (await agreedRateOf(db, { batchId: bill.id, serviceId, chargeType, forPeriod })),
    foreign: currency !== ourCurrency && rate ? { currency, rate } : null,
    rows: rows.map((row) => ({ ...row, ...row.change?.corrected })),
    rowCount: line || !charge ? rows.length : charge.lines,
  };
}

async function invoicesOver(db: Database, bill: BatchRow, setIds: number[]) {
  const sets = await loadLineSets(db, bill.id);
  const own = invoicesOf(
    bill,
    sets.filter(({ id }) => setIds.includes(id)),
  );

  return own.length > 0 ? own : invoicesOf(bill, sets);
}

async function rowsOf(db: Database, bill: BatchRow, { charge, line }: Dispute): Promise<Line[]> {
  if (charge === null) return [];
  if (line === null) return (await listLines(db, bill, { charge, limit: MOST_ROWS })).items;

  const { setId, ordinal } = lineIdSchema.parse(line.id);
  const cursor = writeCursor(`${setId}-${ordinal - 1}`);
  const { items } = await listLines(db, bill, { charge, cursor, limit: 1 });
  return items.filter(({ id }) => id === line.id);
}
