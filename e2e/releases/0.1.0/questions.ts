import type { Office } from '../../api/support/office';
import type { Question } from '../support/answers';
import type { Keys } from '../support/keys';

const USED_PERIODS = ['2024-02', '2024-04', '2024-05', '2024-06'];

const LISTS = [
  ...['suppliers', 'customers', 'service-types', 'services', 'rate-plans', 'price-rules'],
  ...['batch-types', 'stored-charges', 'users', 'organisation', 'formats/TABLE'],
  ...['customers.csv', 'services.csv', 'stored-charges.csv'],
  ...['batches', 'tasks?view=all', 'exports', 'exports/pending'],
];

const ofPeriod = (period: string) => [
  ...['ledger', 'ledger/totals', 'ledger.csv'].map((route) => `${route}?period=${period}`),
  ...['customer', 'supplier', 'serviceType'].map((by) => `reports?period=${period}&by=${by}`),
  ...['', '/history', '/journal', '/journal.csv'].map((part) => `periods/${period}${part}`),
  ...['METRO', 'REGIONAL', 'TRAMS'].map((it) => `periods/${period}/statements/${it}/statement.csv`),
];

/** The reads whose answers are kept. None of them depends on the day on which it is asked. */
export async function questionsFor(office: Office, keys: Keys): Promise<Question[]> {
  const paths = [...LISTS, ...USED_PERIODS.flatMap(ofPeriod)];
  const downloads = ['exports/1/entries.csv', 'exports/1/entries.xlsx'];

  for (const id of Object.values(keys.batches)) {
    const { files, attachments, input } = await office.read({ id });
    const parts = ['', '/charges', '/lines', '/problems', '/problems.csv', '/history', '/draft'];
    if (input === 'automatic-stored') parts.push('/reconciliation');
    for (const charge of await office.charges({ id })) parts.push(`/charges/${charge.id}`);

    paths.push(...parts.map((part) => `batches/${id}${part}`));
    downloads.push(...files.map((file) => `batches/${id}/files/${file.id}`));
    downloads.push(...attachments.map((scan) => `batches/${id}/attachments/${scan.id}`));
  }

  return [
    ...paths.map((path) => ({ as: path.endsWith('/draft') ? 'keyer' : 'supervisor', path })),
    ...downloads.map((path) => ({ as: 'supervisor', path, exact: true })),
    ...Object.keys(keys.people).flatMap((as) =>
      ['tokens', 'notices', 'tasks'].map((path) => ({ as, path })),
    ),
  ].map((question) => ({ ...question, path: `/${question.path}` }));
}
