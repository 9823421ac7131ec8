import type { Office } from '../../../api/support/office';
import { fetched, invoice, keyed, line, reversed } from './moves';

/** A catch-up for April, and every way in which a batch can end. */
export async function postMay(office: Office) {
  const desk = (number: string) =>
    keyed(office, 'INVOICES', '2024-05', {
      lines: [line('DESK', '200.00')],
      invoice: invoice(number, '220.00', '20.00'),
    });

  await office.keyer.change('/stored-charges/RACK-1', {
    prices: [{ from: '2024-04-01', amount: '1200.00' }],
  });
  const mayRacks = await office.finalise(await fetched(office, 'RACKS', '2024-05'));

  const mistyped = await office.finalise(await desk('T-1O1'));
  const mistypedReversal = await reversed(office, mistyped);
  const replacement = await office.settled(
    await office.keyer.post(`/batches/${mistyped.id}/replace`),
  );
  await office.finalise(
    await office.key(replacement, { invoice: invoice('T-101', '220.00', '20.00') }),
  );

  const rejected = await office.submit(await desk('T-102'));
  await office.decide(office.reviewer, 'reject', rejected, { comment: 'Not our order' });

  const cancelled = await desk('T-103');
  await office.keyer.post(`/batches/${cancelled.id}/cancel`, { reason: 'Started by mistake' });

  // Nobody downloads this one, so its file is still to be written.
  await office.supervisor.post('/exports');

  return { mayRacks, mistyped, mistypedReversal, replacement, rejected, cancelled };
}
