import { fileOf } from '../../../api/support/client';
import type { Office } from '../../../api/support/office';
import { csv, fetched, invoice, keyed, line, reversed, uploaded } from './moves';

const MAY = '2024-05';

/** Ledgers that break billing rules which this release did not have. They are never rewritten. */
export async function postWrongly(office: Office) {
  const post = async (batch) => office.finalise(await batch);
  const job = () =>
    keyed(office, 'JOBS', MAY, {
      lines: [line('LABOUR', '80.00')],
      invoice: invoice('JOB-42', '88.00', '8.00'),
    });
  const data = (quantity: string) => ({ chargeType: 'DATA', quantity, unit: 'GB' });

  await office.keyer.change('/stored-charges/MAST', {
    prices: [{ from: '2024-04-01', amount: '600.00' }],
  });

  return {
    payableWithoutGst: await post(
      office.upload(
        'UNDATED',
        MAY,
        'Service,Type,Amount,Invoice,Total,GST\nDESK,CALL,1000.00,T-7,1100.00,100.00\n',
      ),
    ),
    payableOfTwoInvoices: await post(twoInvoices(office)),
    gstFromFreeService: await post(
      uploaded(
        office,
        'UTILITIES',
        MAY,
        csv('POWER,SUPPLY,110.00,,', 'WATER,SUPPLY,1100.00,,'),
        invoice('U-2', '1210.00', '10.00'),
      ),
    ),
    catchUpToWrongCustomer: await post(fetched(office, 'MASTS', MAY)),
    ownInvoice: await post(job()),
    ownInvoiceAgain: await post(job()),
    sharesBeyondPoolPrice: await post(
      keyed(office, 'INVOICES', MAY, {
        lines: [line('SIM-1', '50.00', data('100')), line('SIM-2', '-49.50', data('-99'))],
        invoice: invoice('T-SIM', '0.55', '0.05'),
      }),
    ),
    ...(await reversalBeforeOriginal(office)),
  };
}

async function twoInvoices(office: Office) {
  const file = (row: string) => `Service,Type,Amount,Invoice,Date,Total,GST\n${row}\n`;

  const batch = await office.upload(
    'DATED',
    MAY,
    file('DESK,MOVE,300.00,T-8,2024-05-31,330.00,30.00'),
  );
  const second = file('DESK,REPAIR,500.00,T-9,2024-05-31,550.00,50.00');
  await office.settled(
    await office.keyer.post(`/batches/${batch.id}/files`, fileOf(second, 'more.csv')),
  );
  await office.key(batch, { invoice: null });

  const { id } = (await office.problems(batch)).find(({ code }) => code === 'several-invoices');
  return office.edit(batch, `problems/${id}/override`, { reason: 'Both are new' });
}

async function reversalBeforeOriginal(office: Office) {
  const postedInJune = await keyed(office, 'INVOICES', MAY, {
    lines: [line('DESK', '700.00')],
    invoice: invoice('T-104', '770.00', '70.00'),
  });
  await office.supervisor.post(`/batches/${postedInJune.id}/move-on`, { reason: 'In dispute' });
  await office.finalise(postedInJune);

  return { postedInJune, reversedInMay: await reversed(office, postedInJune) };
}
