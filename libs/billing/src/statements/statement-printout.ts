import { CustomerRow, type Database } from '@preprocessor/database';
import type { Printout } from '@preprocessor/formats';
import { periodName } from '@preprocessor/pricing';
import { loadOrganisation } from '../organisation';
import { amountText } from '../phrases';
import { found } from '../refusal';
import { totalEntries } from '../reports/ledger-entries';

export async function statementPrintout(
  db: Database,
  period: string,
  customer: string,
): Promise<Printout> {
  const { name } = found(await db.findOneBy(CustomerRow, { code: customer }), 'customer');
  const { revenue, tax } = await totalEntries(db, { period, customer });

  return {
    name: `statement-${customer}-${period}`,
    issuer: (await loadOrganisation(db)).name,
    title: 'Statement',
    footer: `${name}, ${periodName(period)}`,
    madeAt: new Date(`${period}-01`),
    blocks: [
      {
        facts: [
          ['Amount', amountText(revenue)],
          ['Tax', amountText(tax)],
        ],
      },
    ],
  };
}
