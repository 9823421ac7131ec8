import { inspectFile, proposeFormat } from '..';
import { sourceOf, workbookOf } from '../read.fixture';

const sourceFor = (rows) => sourceOf(Buffer.isBuffer(rows) ? rows : `${rows.join('\n')}\n`);

async function guess(rows) {
  const { lines, problems, guessed } = await inspectFile(sourceFor(rows));
  const parts = ({ service, chargeType, quantity, unit, amount, tax }) =>
    [
      service,
      chargeType !== 'GENERAL' && chargeType,
      quantity && `x${quantity}`,
      unit,
      amount,
      Number(tax) && `+${tax}`,
    ]
      .filter(Boolean)
      .join(' ');

  return {
    lines: lines.map(parts),
    codes: problems.map(({ code }) => code),
    doubts: guessed.doubts,
  };
}

describe('a guess that the evidence settles', () => {
  it.each([
    [
      'quantity times price, whatever the headings',
      [
        'Card number,Odometer,Litres,Price,Owed',
        '7001,45210,50.00,2.20,110.00',
        '7002,81004,30.00,1.87,56.10',
      ],
      ['7001 x50.00 L 110.00', '7002 x30.00 L 56.10'],
    ],
    [
      'a product left of its factors, with no headings',
      ['SIM-01,12.00,8,1.50', 'SIM-02,7.50,3,2.50'],
      ['SIM-01 x8 12.00', 'SIM-02 x3 7.50'],
    ],
    ['a price and no amount', ['Service,Qty,Unit price', 'A1,3,1.50'], ['A1 x3 4.5']],
    [
      'a running balance',
      [
        'A-001,1/11/2026,10.00,110.00',
        'A-002,2/11/2026,5.50,115.50',
        'A-003,3/11/2026,2.00,117.50',
      ],
      ['A-001 10.00', 'A-002 5.50', 'A-003 2.00'],
    ],
    [
      'amount plus tax, with no headings',
      ['A-001,50.00,5.00,55.00', 'A-002,30.00,3.00,33.00'],
      ['A-001 50.00 +5.00', 'A-002 30.00 +3.00'],
    ],
    ['a total that has its tax in it', ['Service,GST,Total', 'A1,5.00,55.00'], ['A1 50.00 +5.00']],
    [
      'tax that is included',
      ['Service,Amount,GST included', 'A1,110.00,10.00'],
      ['A1 100.00 +10.00'],
    ],
    [
      'an account with arrears',
      ['Meter,Previous balance,Payments,New charges,Amount due', 'W1,80.00,-50.00,75.00,105.00'],
      ['W1 75.00'],
    ],
    ['a total that has not', ['Service,GST,Total', 'A1,5.00,50.00'], ['A1 50.00 +5.00']],
    [
      'a discount',
      ['Service,Charge,Discount,Total', 'A1,50.00,5.00,45.00', 'A2,30.00,1.00,29.00'],
      ['A1 45.00', 'A2 29.00'],
    ],
    [
      'columns that add up',
      ['Mobile,Plan,Calls,GST,Total', 'A1,40.00,10.00,5.00,55.00', 'A2,30.00,0.00,3.00,33.00'],
      ['A1 PLAN 40.00 +4.00', 'A1 CALLS 10.00 +1.00', 'A2 PLAN 30.00 +3.00'],
    ],
    [
      'two rows of headings',
      [
        ',Voice,,Data,',
        'Service,Minutes,Cost,MB,Cost',
        'A1,12,3.20,2048,10.00',
        'A2,7,1.00,5,3.10',
      ],
      [
        'A1 VOICE x12 min 3.20',
        'A1 DATA x2048 MB 10.00',
        'A2 VOICE x7 min 1.00',
        'A2 DATA x5 MB 3.10',
      ],
    ],
    ['kWh', ['NMI,Date,kWh', '6001,1/11/2026,12.50'], ['6001 x12.50 kWh 0']],
    [
      'kinds of kWh',
      ['NMI,Peak kWh,Off peak kWh,Total kWh', '6001,12.50,7.00,19.50'],
      ['6001 PEAK x12.50 kWh 0', '6001 OFF PEAK x7.00 kWh 0'],
    ],
    ['seconds', ['Extension,Dialled,Billsec', '4101,0255501234,62'], ['4101 x62 s 0']],
    [
      'half hours',
      [
        `NMI,Date,${Array.from({ length: 48 }, (_, at) => at + 1)}`,
        `6001,1/11/2026,${Array(48).fill('0.25')}`,
      ],
      ['6001 x12.00 kWh 0'],
    ],
    [
      'two reads and a rate',
      ['Meter,Opening reading,Closing reading,Rate (c/kWh)', 'M1,100,350,30'],
      ['M1 x250 75'],
    ],
    [
      'debits and credits',
      ['Tag,Debit,Credit,Balance', 'T1,8.50,,8.50', 'T1,,2.00,6.50'],
      ['T1 8.50', 'T1 -2.00'],
    ],
    [
      'a sign in its own column',
      ['Service,Amount,D/C', 'A1,40.00,D', 'A1,15.00,C'],
      ['A1 40.00', 'A1 -15.00'],
    ],
    [
      'a tax code',
      ['Service,Amount inc GST,Taxable', 'A1,55.00,Y', 'A1,22.00,N'],
      ['A1 50 +5.00', 'A1 22.00'],
    ],
    ['cents', ['Service,Charge (cents)', 'A1,1250'], ['A1 12.5']],
    [
      'a labelled heading',
      [
        'Date,Details,Amount',
        'Mobile number: 0491 570 006 - Depot,,',
        '3/11/2026,Plan,40.00',
        'Subtotal,,40.00',
      ],
      ['0491 570 006 40.00'],
    ],
    [
      'a heading with a figure beside it',
      ['Date,Amount,Page', 'Service: A-1001,,1', '3/11/2026,40.00,1'],
      ['A-1001 40.00'],
    ],
    [
      'a bare heading',
      [
        'Date,Details,Amount',
        '0491570006 (Depot)',
        '3/11/2026,Plan,40.00',
        '0491570156 (Store)',
        '3/11/2026,Plan,9.00',
      ],
      ['0491570006 40.00', '0491570156 9.00'],
    ],
    [
      'a title',
      ['Calls for service 0491570006', 'Date,Called,Amount', '3/11/2026,0255501234,0.50'],
      ['0491570006 0.50'],
    ],
    [
      'parent records',
      [
        'H,BN-1,20261130',
        'S,0491570006,Depot',
        'C,20261103,Plan,40.00',
        'S,0491570156,Store',
        'C,20261103,Plan,30.00',
      ],
      ['0491570006 40.00', '0491570156 30.00'],
    ],
    [
      'titled tables',
      [
        'Calls',
        'Service,Date,Seconds,Amount',
        'A1,3/11/2026,120,0.50',
        'Data',
        'Service,Date,Amount,MB',
        'A1,3/11/2026,10.00,2048',
      ],
      ['A1 CALLS x120 s 0.50', 'A1 DATA 10.00'],
    ],
  ])('reads %s', async (_, rows, lines) => {
    expect(await guess(rows)).toEqual({ lines, codes: [], doubts: [] });
  });

  it('takes the column that holds the services that are set up', async () => {
    const rows = ['Service,Reference,Amount', 'P-100,61491570006,4.00'];
    const { draft, doubts } = await proposeFormat(sourceFor(rows), {}, new Set(['0491570006']));

    expect([draft.columns.service, draft.identifiers, doubts]).toEqual([
      'Reference',
      { australianPhone: true },
      [],
    ]);
  });
});

describe('a guess that is unsure', () => {
  const sheet = [
    ['Service', 'Amount'],
    ['A1', 5],
  ];

  it.each([
    [
      ['Service,Cost,Charge', 'A1,4.00,5.00'],
      ['"Cost"', '"Charge"'],
    ],
    [
      ['Service,Qty,Price', 'A1,3,4.50'],
      ['"Qty" times "Price"', '"Price"'],
    ],
    [
      ['Service,GST,Total', 'A1,1.00,75.00'],
      ['"Total", before tax', '"Total", with its tax'],
    ],
    [
      ['NMI,Peak,Off peak,Total', '6001,400.5,100.25,500.75'],
      ['None: each of "Peak", "Off peak" is a quantity', 'Each of "Peak", "Off peak"'],
    ],
    [
      ['Meter,Nov', 'M1,12.50'],
      ['"Nov"', 'None: "Nov" is a quantity'],
    ],
    [
      ['Service,Access fee,Call charges', 'A1,40.00,3.00'],
      ['Each of "Access fee", "Call charges"', '"Access fee"', '"Call charges"'],
    ],
    [
      ['Service,Amount', 'A1,4.00', ',1.00', 'A2,2.00'],
      ['"Service", carried down over its empty cells', '"Service"'],
    ],
    [['0491570006,0255501234,4.00'], ['Column 1', 'Column 2']],
    [
      ['Service,Type,Amount', 'A1,Plan,4.00', 'A1,Refund,1.00'],
      ['Yes, they are negative', 'No, they are charges'],
    ],
    [
      ['Service,Date,Amount', 'A1,11/02/2026,4.00', 'A1,11/03/2026,4.00'],
      ['The month', 'The day'],
    ],
    [workbookOf({ Oct: sheet, Nov: sheet }), ['All of them', 'Only "Oct"', 'Only "Nov"']],
  ])('asks, and warns, in case %#', async (rows, answers) => {
    const { codes, doubts } = await guess(rows);
    expect([codes, doubts.map(({ readings }) => readings.map(({ answer }) => answer))]).toEqual([
      ['unsure-guess'],
      [answers],
    ]);

    for (const { draft } of doubts[0].readings) {
      expect((await inspectFile(sourceFor(rows), draft)).errorCount).toBe(0);
    }
  });
});
