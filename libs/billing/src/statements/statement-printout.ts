import type { Database } from '@preprocessor/database';
import type { PrintedBlock, Printout } from '@preprocessor/formats';
import { dateName, periodName, sum, ZERO } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import { poolsOn } from './bands';
import { amountsOf, poolsTable, servicesTable } from './service-rows';
import { openStatement, type Statement } from './statement';
import { type Subtotal, subtotalsOf } from './summary';
import { summaryBlocks } from './summary-blocks';

/** What one customer is charged for a period, to print once. Its services are read as it prints. */
export async function statementPrintout(
  db: Database,
  period: string,
  customer: string,
): Promise<Printout> {
  const statement = await openStatement(db, period, customer);
  const { name, organisation, currency, isDraft, date } = statement;

  return {
    name: isDraft ? `${name}-draft` : name,
    issuer: organisation,
    title: `Statement for ${periodName(period)}`,
    ...(isDraft && { stamp: 'DRAFT' }),
    footer: `Amounts are in ${currency}. Prepared for ${statement.customer.name}`,
    madeAt: new Date(date),
    blocks: blocksOf(db, statement),
  };
}

async function* blocksOf(db: Database, statement: Statement): AsyncGenerator<PrintedBlock> {
  const { period, isDraft } = statement;
  const subtotals = await subtotalsOf(db, statement);
  const own = subtotals.filter((each) => each.period === period);

  yield leadOf(statement, own);
  if (isDraft)
    yield { note: `This is a draft. It can change until ${periodName(period)} is closed.` };

  if (own.length === 0) {
    yield { note: `Nothing is charged for ${periodName(period)}.` };
    return;
  }
  yield* summaryBlocks(statement, subtotals);

  yield { heading: 'Services' };
  yield servicesTable(db, statement, own);

  const pools = await poolsOn(db, statement);
  if (pools.length === 0) return;

  yield { heading: 'Pooled plans' };
  yield { note: 'Your services’ usage is priced together. Each bears its part, as listed above.' };
  yield poolsTable(pools);
}

function leadOf(statement: Statement, own: Subtotal[]): PrintedBlock {
  const { period, customer, currency, taxName, date } = statement;
  const [, tax, total] = amountsOf(own);
  const others = sum(own.map(({ forOtherMonths }) => forOtherMonths));
  const month = sum(own.map(({ revenue }) => revenue)).minus(others);

  const sums: [string, string][] = [[periodName(period), amountText(month)]];
  if (!others.eq(ZERO)) sums.push(['Other months', amountText(others)]);

  return {
    addressee: customer.name,
    particulars: [
      ...(customer.abn ? [`ABN ${customer.abn.replace(/\B(?=(\d{3})+$)/g, ' ')}`] : []),
      `Account ${customer.code}`,
      `Dated ${dateName(date)}`,
    ],
    sums: [...sums, [taxName, tax]],
    total: [`Total with ${taxName}, ${currency}`, total],
  };
}
