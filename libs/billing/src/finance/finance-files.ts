import {
  type FinanceFile,
  type FinanceFileQuery,
  financeFileSchema,
  type FinanceLayout,
} from '@preprocessor/contracts';
import { Database, inSnapshot } from '@preprocessor/database';
import type { Sheet } from '@preprocessor/formats';
import { money, periodName, sum, ZERO } from '@preprocessor/pricing';
import { amountIn } from '../lines/line-totals';
import { loadOrganisation } from '../organisation';
import { accountsFor } from '../periods/accounts';
import { loadPeriods } from '../periods/periods';
import { found, malformedField } from '../refusal';
import { accrualJournals } from './accrual-journals';
import { batchDocuments } from './batch-documents';
import { type Document, totalOf } from './document';
import type { Layout, Row } from './layout';
import { MYOB } from './myob';
import { partsOf } from './parts';
import { PLAIN } from './plain';
import { salesOf } from './sales';
import { XERO } from './xero';

const LAYOUTS: Record<FinanceLayout, Layout> = { plain: PLAIN, xero: XERO, myob: MYOB };

type Kind = FinanceFile['kind'];

/** Between them the three kinds book the period's journal, and no amount is in two. */
const loadDocuments = (db: Database, period: string) =>
  inSnapshot(db, async (tx) => {
    const accounts = await accountsFor(tx, period);
    const { bills, journals } = await batchDocuments(tx, period, accounts);

    return {
      bills,
      sales: await salesOf(tx, period, accounts),
      journal: [...journals, ...(await accrualJournals(tx, period, accounts))],
      isClosed: (await loadPeriods(tx)).isClosed(period),
      currency: (await loadOrganisation(tx)).currency,
    };
  });

export async function listFinanceFiles(
  db: Database,
  period: string,
  layout: FinanceLayout,
): Promise<FinanceFile[]> {
  const documents = await loadDocuments(db, period);
  const debitsIn = ({ lines }: Document) => amountIn(lines.filter(({ amount }) => amount.gt(ZERO)));

  return financeFileSchema.shape.kind.options.flatMap((kind) =>
    partsOf(documents[kind], LAYOUTS[layout][kind]).map((part, at) => ({
      kind,
      part: at + 1,
      reopenings: part[0].reopenings,
      documents: part.length,
      total: money(sum(part.map(kind === 'journal' ? debitsIn : totalOf))),
    })),
  );
}

export async function financeSheet(
  db: Database,
  period: string,
  kind: Kind,
  { layout = 'plain', part }: FinanceFileQuery,
): Promise<Sheet<Row>> {
  const { isClosed, currency, ...documents } = await loadDocuments(db, period);
  const file = LAYOUTS[layout][kind];
  const parts = partsOf(documents[kind], file);

  if (part === undefined && parts.length > 1) {
    throw malformedField(
      'part',
      `This file for ${periodName(period)} comes in ${parts.length} parts, to be loaded once each. Ask for part 1 to ${parts.length}.`,
    );
  }
  const wanted =
    part === undefined ? (parts[0] ?? []) : found(parts[part - 1], 'part of this file');

  return {
    name: [
      kind,
      period,
      layout,
      parts.length > 1 ? `part-${part ?? 1}` : [],
      isClosed ? [] : 'draft',
    ]
      .flat()
      .join('-'),
    columns: file.columns,
    items: wanted.flatMap((document) =>
      document.lines.map((line) => ({ document, line, currency })),
    ),
    endsGroup: file.isSpaced ? ({ document, line }) => line === document.lines.at(-1) : undefined,
  };
}
