import { read, utils } from '@e965/xlsx';
import { withDatabase } from '@preprocessor/database';
import { DateTime } from 'luxon';
import { eventually } from './support/eventually';
import { useOffice } from './support/office';
import { pagesOf } from './support/pdf-pages';
import { withTemporal } from './support/temporal';
import { COLUMNS, line, newVendor } from './support/vendor';

const office = useOffice();

const dispute = (batch, service: string, amount?: string) =>
  office.edit(batch, 'disputes', { service, chargeType: 'HIRE', amount, reason: 'Not ordered' });
const change = ({ id }, body, person = office.keyer) => person.patch(`/disputes/${id}`, body);
const runSql = (text: string) => withDatabase(office.product.databaseUrl, (db) => db.query(text));

async function inDays(days: number) {
  const { timeZone } = await office.admin.get('/organisation');
  return DateTime.now().setZone(timeZone).plus({ days }).toISODate();
}

/** A posted bill with a dispute of each amount, on a service of its own. */
async function disputed(...amounts: string[]) {
  const vendor = await newVendor(office);
  const lines = amounts.map((_, at) => line(`S${at}`, `${1000 / amounts.length}`));
  for (const { service } of lines) await vendor.service(service);

  const bill = await vendor.key(
    await vendor.manualType(),
    9,
    lines,
    vendor.invoice('1100.00', '100.00'),
  );
  const disputes = [];
  for (const [at, amount] of amounts.entries())
    disputes.push(await dispute(bill, `S${at}`, amount));

  return { vendor, bill: await office.finalise(bill), disputes };
}

describe('the register', () => {
  it('adds up by supplier and age, and pages by age or amount', async () => {
    const { vendor, disputes } = await disputed('9.00', '100.50', '20.00', '3.25');
    for (const [at, days] of [30, 31, 91, 90].entries()) {
      await runSql(`SET LOCAL session_replication_role = replica;
        UPDATE dispute SET raised_at = now() - interval '${days} days 2 hours' WHERE id = '${disputes[at].id}'`);
    }

    const { suppliers } = await office.reviewer.get('/dispute-totals');
    expect(suppliers.find(({ supplier }) => supplier === vendor.code)).toMatchObject({
      disputes: 4,
      outstanding: '132.75',
      byAge: [
        { age: '0-30', outstanding: '9.00' },
        { age: '31-60', outstanding: '100.50' },
        { age: '61-90', outstanding: '3.25' },
        { age: 'over-90', outstanding: '20.00' },
      ],
    });

    async function amountsBy(query: string) {
      const path = `/disputes?supplier=${vendor.code}&limit=3&${query}`;
      const { items, next } = await office.keyer.get(path);
      const rest = next ? await office.keyer.list(`${path}&cursor=${next}`) : [];
      return [...items, ...rest].map(({ amount }) => amount);
    }
    expect(await amountsBy('order=age')).toEqual(['20.00', '3.25', '100.50', '9.00']);
    expect(await amountsBy('order=amount')).toEqual(['100.50', '20.00', '9.00', '3.25']);
    expect(await amountsBy('age=31-60')).toEqual(['100.50']);
  });

  it('keeps comments and changes, and gives a replacement the reference and date', async () => {
    const {
      bill,
      disputes: [raised],
    } = await disputed('50.00');
    const followUpOn = await inDays(9);
    await change(raised, { reference: 'CASE-7' });
    await change(raised, { followUpOn });
    await change(raised, { followUpOn, reference: 'CASE-7' });
    await office.reviewer.post(`/disputes/${raised.id}/comments`, { comment: 'Rang them' });

    expect(await office.keyer.list(`/disputes/${raised.id}/history`)).toMatchObject([
      { action: 'raised' },
      { changes: [{ field: "Supplier's reference", before: null, after: 'CASE-7' }] },
      { changes: [{ field: 'Follow up on', before: null }] },
      { action: 'commented', comment: 'Rang them' },
    ]);
    await expect(change(raised, { followUpOn: await inDays(-1) })).rejects.toThrow(
      'or a later day',
    );

    await office.approve(
      await office.supervisor.post(`/batches/${bill.id}/reverse`, { reason: 'Wrong' }),
    );
    const fresh = await office.keyer.post(`/batches/${bill.id}/replace`);
    const [copy] = (await office.keyer.get(`/batches/${fresh.id}/disputes`)).disputes;
    expect(copy).toMatchObject({ reference: 'CASE-7', followUpOn });
    expect((await office.keyer.send('GET', `/disputes/${raised.id}/claim.pdf`)).status).toBe(409);

    await office.edit(await office.settled(fresh), `disputes/${copy.id}/withdraw`);
    expect((await office.keyer.send('GET', `/disputes/${copy.id}/history`)).status).toBe(404);
  });
});

describe('a follow-up', () => {
  const onWorkflow = ({ id }, use) =>
    withTemporal(office, ({ workflow }) => use(workflow.getHandle(`follow-up-${id}`)));
  const reaches = (raised, status: string) =>
    eventually(() =>
      onWorkflow(raised, (handle) =>
        handle.describe().then(
          (run) => run.status.name === status,
          () => false,
        ),
      ),
    );
  async function waitsOnTimer(raised) {
    await reaches(raised, 'RUNNING');
    await eventually(() =>
      onWorkflow(
        raised,
        async (handle) => (await handle.fetchHistory()).events.at(-1).timerStartedEventAttributes,
      ),
    );
  }
  const noticesOf = async (person, { id }) =>
    (await person.list('/notices')).filter((notice) => notice.dispute?.id === id);
  const arrive = async ({ id }) =>
    runSql(`UPDATE dispute_follow_up SET due_on = '${await inDays(0)}' WHERE dispute_id = '${id}'`);

  it('moves with its date, and tells whoever raised it and whoever set it, once', async () => {
    const {
      vendor,
      bill,
      disputes: [raised],
    } = await disputed('50.00');
    const due = () => office.keyer.list(`/disputes?supplier=${vendor.code}&followUpDue=true`);

    await change(raised, { followUpOn: await inDays(3) });
    await waitsOnTimer(raised);
    await change(raised, { followUpOn: null });
    await reaches(raised, 'COMPLETED');
    await change(raised, { followUpOn: await inDays(3) });
    await waitsOnTimer(raised);
    expect([await due(), await noticesOf(office.keyer, raised)]).toEqual([[], []]);

    await change(raised, { followUpOn: await inDays(0) }, office.supervisor);
    await reaches(raised, 'COMPLETED');
    await withTemporal(office, async ({ workflow }) => {
      const { workflowId, type, taskQueue } = await workflow
        .getHandle(`follow-up-${raised.id}`)
        .describe();
      await workflow.execute(type, { workflowId, taskQueue, args: [raised.id] });
    });

    for (const person of [office.keyer, office.supervisor]) {
      expect(await noticesOf(person, raised)).toMatchObject([
        {
          kind: 'reminder',
          batch: { id: bill.id },
          text: expect.stringContaining('50.00 is outstanding'),
        },
      ]);
    }
    expect(await due()).toMatchObject([{ id: raised.id, followUpDue: true }]);
  });

  it('starts again if Temporal loses it, and says nothing of a settled dispute', async () => {
    const {
      disputes: [open, settled],
    } = await disputed('50.00', '60.00');
    for (const raised of [open, settled]) {
      await change(raised, { followUpOn: await inDays(3) });
      await waitsOnTimer(raised);
    }
    await office.approve(
      await office.supervisor.post(`/disputes/${settled.id}/concede`, {
        outcome: 'write-off',
        reason: 'Refused',
      }),
    );
    await arrive(open);
    await arrive(settled);

    await onWorkflow(open, (handle) => handle.terminate());
    await onWorkflow(settled, (handle) => handle.signal('followUpChanged'));
    await reaches(open, 'COMPLETED');
    await reaches(settled, 'COMPLETED');

    expect(await noticesOf(office.keyer, open)).toHaveLength(1);
    expect(await noticesOf(office.keyer, settled)).toEqual([]);
    expect((await office.keyer.get(`/disputes/${settled.id}`)).followUpDue).toBe(false);
  });
});

describe('a claim', () => {
  async function claimAt(path: string) {
    const download = async (kind: string) =>
      (await office.keyer.send('GET', `${path}/claim.${kind}`)).bytes;
    const { Sheets } = read(await download('xlsx'));
    return { pages: pagesOf(await download('pdf')), rows: utils.sheet_to_json(Sheets['Sheet1']) };
  }

  it('has the invoice, rows, agreed rate and amounts, and nothing of our customers', async () => {
    const vendor = await newVendor(office);
    await office.admin.change(`/suppliers/${vendor.code}`, { name: 'Tāmaki Łącza' });
    for (const service of ['A', 'B']) await vendor.service(service, { name: 'Depot' });
    await vendor.plan({ model: 'markup', percent: '10' });
    await office.admin.post('/contract-rates', {
      supplier: vendor.code,
      service: vendor.idOf('A'),
      chargeType: 'HIRE',
      from: vendor.month(1),
      monthly: '200',
    });

    const rows = [
      Object.values(COLUMNS).join(),
      ...Array(120).fill('A,HIRE,2.50'),
      'B,HIRE,7.00',
      'B,HIRE,13.00',
    ];
    const invoice = vendor.invoice('352.00', '32.00', { number: 'INV-88' });
    const bill = await vendor.upload(await vendor.fileType(), 9, rows, invoice);
    const raised = await dispute(bill, 'A', '100.00');
    const last = (await office.keyer.list(`/batches/${bill.id}/lines?service=B`)).at(-1);
    await office.edit(bill, 'disputes/several', { items: [{ line: last.id }], reason: 'Twice' });
    await office.finalise(bill);
    await change(raised, { reference: 'CASE-7' });
    await office.keyer.post(`/disputes/${raised.id}/comments`, { comment: 'Between us' });

    const claim = await claimAt(`/suppliers/${vendor.code}`);
    const agreed = expect.stringMatching(/300\.00 is billed.*200\.00/);
    expect(claim.rows).toMatchObject([
      {
        Supplier: 'Tāmaki Łącza',
        'Your reference': 'CASE-7',
        Invoice: 'INV-88',
        'Invoice date': vendor.day(12),
        Service: 'A',
        Rows: expect.stringMatching(
          /csv: 2, 3, .* 101\. Only the first 100 of 120 rows are listed/,
        ),
        'Agreed rate': agreed,
        Billed: 300,
        Disputed: 100,
        Outstanding: 100,
        Reason: 'Not ordered',
      },
      { Service: 'B', Rows: expect.stringMatching(/csv: 123\.$/), Billed: 20, Disputed: 13 },
    ]);

    const text = claim.pages.join(' ');
    expect(text).toEqual(agreed);
    for (const words of [
      'To Tāmaki Łącza',
      'Credit claimed AUD 113.00',
      'Invoice INV-88',
      'Billed AUD 300.00',
      'Only the first 100 of 120 rows',
    ])
      expect(text).toContain(words);
    expect(claim.pages[1]).toMatch(/^File Row Date .* Page 2( of 2)?$/);
    expect(JSON.stringify(claim)).not.toMatch(/METRO|Depot|220|Between us/i);
  });

  it("is also in a foreign bill's currency, and is refused if nothing is open", async () => {
    const vendor = await newVendor(office);
    await vendor.service('A');
    const type = await vendor.manualType({ currency: 'USD' });
    const bill = await vendor.key(type, 9, [line('A', '100')], vendor.invoice('100.00', '0.00'), {
      fields: { exchangeRate: '1.5' },
    });
    const { id } = await dispute(bill, 'A', '60.00');

    const { pages, rows } = await claimAt(`/disputes/${id}`);
    expect(pages[0]).toContain('Billed USD 100.00 (AUD 150.00) Disputed USD 40.00 (AUD 60.00)');
    expect(rows).toMatchObject([{ Disputed: 60, 'Disputed in invoice currency': 40 }]);
    await expect(office.keyer.get(`/suppliers/${vendor.code}/claim.pdf`)).rejects.toThrow(
      'has no open disputes',
    );
  });
});
