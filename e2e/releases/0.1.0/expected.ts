import { fileOf } from '../../api/support/client';
import type { OpenBatch } from '../support/expectations';
import { csv, drop, invoice, line } from './story/moves';

const [MAY, JUNE] = ['2024-05', '2024-06'];

export const CHANGED_ANSWERS: RegExp[] = [
  // A late batch and a reversal that will post in May now stand in the way of closing it.
  /^\/periods\/2024-05 json.obstacles: had 8 items, has 10$/,
  // The reason now covers someone who asked for a re-bill.
  /json.cannotDecide: was "You uploaded, keyed or edited this batch/,
];

/** What the release posted wrongly, which `verify` reports and leaves. */
export const NOTES = [
  'Batch 20 puts 100.00 in rounding.',
  'Batch 26 is posted in 2024-05, before the batch that it reverses.',
  'Batch 18: its payable is 1000.00, where 1100.00 is due.',
  'Batch 18: the GST in its payable is 0.00, where 100.00 is due.',
  'Batch 19: its payable is 800.00, where 880.00 is due.',
  'Batch 19: the GST in its payable is 0.00, where 80.00 is due.',
];

export const REPRICED = ['inclusiveWithFreeService'];

export const OPEN_BATCHES: Record<string, OpenBatch> = {
  approved: { status: 'finalising', postsIn: JUNE, entries: ['DESK RENT TRAMS 60.00 6.00'] },
  submitted: { status: 'pricing', postsIn: JUNE, entries: ['DESK RENT TRAMS 50.00 5.00'] },
  unread: {
    status: 'importing',
    complete: async (office, batch) =>
      office.key(await office.settled(batch), {
        invoice: invoice('C-3', '11.00', '1.00'),
        fields: { exchangeRate: '1.6' },
      }),
    postsIn: JUNE,
    entries: ['SERVER RENT TRAMS 16.00 1.60'],
  },

  halfApproved: { status: 'review', postsIn: MAY, entries: ['DESK RENT TRAMS 20000.00 2000.00'] },
  movedOn: { status: 'review', postsIn: JUNE, entries: ['DESK RENT TRAMS 300.00 30.00'] },
  forClosedPeriod: { status: 'review', postsIn: MAY, entries: ['DESK RENT TRAMS 40.00 4.00'] },
  pulled: { status: 'review', postsIn: MAY, entries: ['RADIO AIRTIME TRAMS 75.00 7.50'] },
  dropped: { status: 'review', postsIn: MAY, entries: ['LINK RENT REGIONAL 600.00 60.00'] },
  foreign: { status: 'review', postsIn: MAY, entries: ['SERVER RENT TRAMS 300.00 30.00'] },

  // The release took 50.00 of GST out of the GST-free 550.00.
  inclusiveWithFreeService: {
    status: 'review',
    postsIn: JUNE,
    entries: ['POWER SUPPLY METRO 200.00 20.00', 'WATER SUPPLY REGIONAL 550.00 0.00'],
  },

  // The pool falls from 22.5 GB at 50.50 to 15 GB at 35.00.
  openReversal: {
    status: 'review',
    postsIn: MAY,
    entries: ['MOBILE-1 DATA METRO -16.25 -1.63', 'MOBILE-1 DATA METRO 0.75 0.08'],
  },

  drafted: {
    status: 'keying',
    complete: (office, batch) =>
      office.key(batch, {
        lines: [line('DESK', '70.00')],
        invoice: invoice('T-2', '77.00', '7.00'),
      }),
    postsIn: MAY,
    entries: ['DESK RENT TRAMS 70.00 7.00'],
  },
  returned: { status: 'keying', postsIn: MAY, entries: ['POWER RENT METRO 400.00 40.00'] },

  // 50.00 marked up to 55.00, and 10 GB at 22.50, are each shared 60 to 40.
  unknownService: {
    status: 'keying',
    complete: (office, batch) =>
      office.edit(batch, 'unknown-services', { action: 'exclude', reason: 'Not ours' }),
    postsIn: MAY,
    entries: [
      'MOBILE-2 RENT METRO 33.00 3.30',
      'MOBILE-2 RENT REGIONAL 22.00 2.20',
      'MOBILE-2 DATA METRO 13.50 1.35',
      'MOBILE-2 DATA REGIONAL 9.00 0.90',
    ],
  },

  // June's 350.00 and 50.00 for May. RACK-1's April was caught up in May, and is not again.
  openCatchUp: {
    status: 'keying',
    postsIn: JUNE,
    entries: [
      'RACK-1 RENT METRO 1200.00 120.00',
      'RACK-2 RENT REGIONAL 350.00 35.00',
      'RACK-2 RENT REGIONAL 50.00 5.00',
    ],
  },

  awaitedUpload: {
    status: 'awaiting-input',
    async complete(office, batch) {
      await office.keyer.post(`/batches/${batch.id}/files`, fileOf(csv('MOBILE-1,RENT,80.00,,')));
      await office.key(await office.settled(batch), { invoice: invoice('M-5', '88.00', '8.00') });
    },
    postsIn: JUNE,
    entries: ['MOBILE-1 RENT METRO 88.00 8.80'],
  },
  awaitedDrop: {
    status: 'awaiting-input',
    complete: (office) => drop(office, 'links-06.csv', csv('LINK,RENT,450.00,,')),
    postsIn: JUNE,
    entries: ['LINK RENT REGIONAL 450.00 45.00'],
  },
};

export const ACCOUNTS = {
  admin: { lasting: ['Script'], told: [] },
  keyer: { lasting: [], told: [] },
  changed: { lasting: ['Own'], told: [/someone else set: "Given"\./] },
  overwritten: { lasting: ['Own'], told: [/^Your password was set by/] },
  linked: { lasting: ['Own'], told: [/^Your password was set by/] },
};
