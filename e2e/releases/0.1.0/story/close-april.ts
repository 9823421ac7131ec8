import { fileOf } from '../../../api/support/client';
import type { Office } from '../../../api/support/office';
import { csv, drop, fetched, invoice, keyed, line, uploaded } from './moves';

/** February is used and left open, March is unused, and April has every kind of input. */
export async function closeApril(office: Office) {
  const { supervisor } = office;
  const post = async (batch) => office.finalise(await batch);
  await drop(office, 'links-04.csv', csv('LINK,RENT,400.00,,'));

  const batches = {
    february: await post(
      keyed(office, 'INVOICES', '2024-02', {
        lines: [line('DESK', '100.00')],
        invoice: invoice('T-FEB', '110.00', '10.00'),
        fields: { order: 'PO-1' },
      }),
    ),
    aprilMobiles: await post(mendedMobiles(office)),
    aprilData: await post(
      uploaded(
        office,
        'MOBILES',
        '2024-04',
        csv('MOBILE-1,DATA,5.00,7.5,GB'),
        invoice('M-2', '5.50', '0.50'),
      ),
    ),
    aprilLateData: await post(
      uploaded(
        office,
        'MOBILES',
        '2024-04',
        csv('MOBILE-1,DATA,10.00,15,GB'),
        invoice('M-3', '11.00', '1.00'),
      ),
    ),
    aprilPower: await post(scannedPowerBill(office)),
    aprilInclusiveFile: await post(
      uploaded(
        office,
        'UTILITIES',
        '2024-04',
        csv('POWER,SUPPLY,99.99,,'),
        invoice('U-1', '99.99', '9.09'),
      ),
    ),
    aprilCloud: await post(
      office.key(await office.upload('CLOUD', '2024-04', csv('SERVER,RENT,100.00,,')), {
        invoice: invoice('C-1', '110.00', '10.00'),
        fields: { exchangeRate: '1.5234' },
      }),
    ),
    aprilRacks: await post(fetched(office, 'RACKS', '2024-04')),
    aprilMasts: await post(fetched(office, 'MASTS', '2024-04')),
    aprilRadio: await office.approve(await fetched(office, 'RADIO', '2024-04')),
    aprilLinks: await fetched(office, 'LINKS', '2024-04'),
  };
  expect(batches.aprilLinks.status).toBe('finalised');

  await supervisor.post('/periods/2024-04/waivers', { batchType: 'SATELLITE', reason: 'No bill' });
  await supervisor.post('/periods/2024-04/close');

  await supervisor.post('/exports');
  for (const kind of ['csv', 'xlsx']) await supervisor.get(`/exports/1/entries.${kind}`);

  return batches;
}

/** A shared service, a corrected line, an excluded line, an excluded service and an adjustment. */
async function mendedMobiles(office: Office) {
  const text = csv(
    'MOBILE-1,RENT,100.00,,',
    'MOBILE-2,RENT,50.01,,',
    'MOBILE-2,DATA,4.00,6,GB',
    'MOBILE-1,CALL,20.00,,',
    'MOBILE-1,FINE,15.00,,',
    'STRANGER,RENT,9.99,,',
  );
  const batch = await office.upload('MOBILES', '2024-04', text);
  const [, , , call, fine] = await office.keyer.list(`/batches/${batch.id}/lines`);

  await office.edit(batch, `lines/${call.id}/correct`, {
    corrected: { service: 'MOBILE-2' },
    reason: 'The wrong handset',
  });
  await office.edit(batch, `lines/${fine.id}/exclude`, { reason: 'Ours to pay' });
  await office.edit(batch, 'unknown-services', { action: 'exclude', reason: 'Not ours' });

  return office.key(batch, {
    adjustments: [line('MOBILE-1', '1.00', { description: 'On the paper bill only' })],
    invoice: invoice('M-1', '220.00', '20.00'),
  });
}

async function scannedPowerBill(office: Office) {
  const batch = await keyed(office, 'POWER', '2024-04', {
    lines: [line(null, '330.00', { date: '2024-04-01', dateTo: '2024-04-30' })],
    linesIncludeTax: true,
    invoice: invoice('P-1', '330.00', '30.00'),
  });
  await office.keyer.post(
    `/batches/${batch.id}/attachments`,
    fileOf('%PDF-1.4\n%%EOF\n', 'bill.pdf'),
  );
  return batch;
}
