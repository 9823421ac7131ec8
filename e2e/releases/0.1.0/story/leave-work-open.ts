import { fileOf } from '../../../api/support/client';
import type { Office } from '../../../api/support/office';
import { csv, drop, fetched, invoice, keyed, line, uploaded } from './moves';

const [MAY, JUNE] = ['2024-05', '2024-06'];

const desk = (office: Office, period: string, number: string, dollars: number) =>
  keyed(office, 'INVOICES', period, {
    lines: [line('DESK', `${dollars}`)],
    invoice: invoice(number, `${dollars + dollars / 10}`, `${dollars / 10}`),
  });

export async function leaveWorkOpen(office: Office, april) {
  return {
    awaitedUpload: await office.start('MOBILES', JUNE),
    awaitedDrop: await office.start('LINKS', JUNE),
    ...(await withKeyers(office)),
    ...(await withReviewers(office)),
    openReversal: await office.settled(await office.reverse(april.aprilData)),
    ...(await withTheWorker(office)),
  };
}

async function withKeyers(office: Office) {
  const drafted = await office.settled(await office.start('INVOICES', MAY));
  await office.keyer.call('PUT', `/batches/${drafted.id}/draft`, {
    version: 0,
    content: { invoice: { number: 'T-2' } },
  });

  const returned = await office.submit(
    await keyed(office, 'POWER', MAY, {
      lines: [line(null, '440.00', { date: '2024-05-01', dateTo: '2024-05-31' })],
      linesIncludeTax: true,
      invoice: invoice('P-2', '440.00', '40.00'),
    }),
  );
  await office.decide(office.reviewer, 'return', returned, { comment: 'Check the dates' });

  const mobiles = csv('MOBILE-2,RENT,50.00,,', 'MOBILE-2,DATA,8.00,10,GB', 'STRANGER,RENT,2.00,,');
  const unknownService = await uploaded(
    office,
    'MOBILES',
    MAY,
    mobiles,
    invoice('M-4', '66.00', '6.00'),
  );

  await office.keyer.change('/stored-charges/RACK-2', {
    prices: [
      { from: '2024-04-01', amount: '300.00' },
      { from: '2024-05-01', amount: '350.00' },
    ],
  });

  return { drafted, returned, unknownService, openCatchUp: await fetched(office, 'RACKS', JUNE) };
}

async function withReviewers(office: Office) {
  const submit = async (batch) => office.submit(await batch);
  await drop(office, 'links-05.csv', csv('LINK,RENT,600.00,,'));

  const movedOn = await submit(desk(office, MAY, 'T-201', 300));
  await office.supervisor.post(`/batches/${movedOn.id}/move-on`, { reason: 'In dispute' });

  const utilities = csv('POWER,SUPPLY,220.00,,', 'WATER,SUPPLY,550.00,,');

  return {
    movedOn,
    pulled: await fetched(office, 'RADIO', MAY),
    dropped: await fetched(office, 'LINKS', MAY),
    halfApproved: await office.approve(await submit(desk(office, MAY, 'T-202', 20_000))),
    forClosedPeriod: await submit(desk(office, '2024-04', 'T-203', 40)),
    foreign: await submit(
      office.key(await office.upload('CLOUD', MAY, csv('SERVER,RENT,200.00,,')), {
        invoice: invoice('C-2', '220.00', '20.00'),
        fields: { exchangeRate: '1.5' },
      }),
    ),
    inclusiveWithFreeService: await submit(
      uploaded(office, 'UTILITIES', JUNE, utilities, invoice('U-3', '770.00', '20.00')),
    ),
  };
}

/** The worker stops with a step still to take on each of these. */
async function withTheWorker(office: Office) {
  const submitted = await desk(office, JUNE, 'T-301', 50);
  const approved = await office.submit(await desk(office, JUNE, 'T-302', 60));
  const unread = await office.start('CLOUD', JUNE);

  await office.product.stopWorker();
  await office.attempt(office.keyer, 'submit', await office.read(submitted));
  await office.attempt(office.reviewer, 'approve', await office.read(approved));
  await office.keyer.post(`/batches/${unread.id}/files`, fileOf(csv('SERVER,RENT,10.00,,')));

  return { submitted, approved, unread };
}
