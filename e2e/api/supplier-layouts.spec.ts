import { useOffice } from './support/office';
import { newVendor } from './support/vendor';

const office = useOffice();

describe("a file's rows of tax", () => {
  it('are its part of an invoice that spans files, and are never marked up', async () => {
    const vendor = await newVendor(office);
    await vendor.service('A');
    await vendor.plan({ model: 'markup', percent: '10' });
    const type = await vendor.fileType({ invoice: { number: { column: 'Bill' } } });

    const first = await vendor.upload(type, 9, [
      'Service,Type,Amount,Bill',
      'A,USAGE,100,X1',
      'A,Tax,10,X1',
    ]);
    const batch = await vendor.addFile(first, [
      'Service,Type,Amount,Bill',
      'A,USAGE,50,X1',
      'A,Tax,5,X1',
    ]);

    expect(await office.finalise(batch)).toMatchObject({
      totals: { cost: '150.00', revenue: '165.00' },
      payable: { total: '165.00', tax: '15.00' },
    });
  });
});

describe('a row of several parts', () => {
  it('is imported as a line for each', async () => {
    const vendor = await newVendor(office);
    await vendor.service('A');
    const parts = ['Plan', 'Calls'].map((name) => ({ chargeType: name, amount: name }));
    const type = await vendor.fileType({ columns: { service: 'Service' }, parts });

    expect(await vendor.upload(type, 9, ['Service,Plan,Calls', 'A,40,3'])).toMatchObject({
      totals: { lines: 2, cost: '43.00' },
      files: [{ rowsRead: 1, lines: 2 }],
    });
  });
});

describe('a batch type with no format', () => {
  it("goes by the supplier's services, and warns of what it is unsure of", async () => {
    const vendor = await newVendor(office);
    await vendor.service('CCT-77');

    const batch = await vendor.upload(await vendor.batchType('semi-manual'), 9, [
      'Service,Ref,Cost,Charge',
      'Fibre,CCT-77,4.00,5.00',
    ]);
    const { items } = await office.keyer.get(`/batches/${batch.id}/problems`);

    expect(batch.totals.cost).toBe('4.00');
    expect(
      items
        .filter(({ code }) => /guess|service/.test(code))
        .map(({ code }) => code)
        .sort(),
    ).toEqual(['format-guessed', 'unsure-guess']);
  });
});

describe('a replacement', () => {
  it("keeps a keyer's change on its row, where the file now gives fewer lines", async () => {
    const vendor = await newVendor(office);
    await vendor.service('A');
    const rows = ['Service,Type,Amount', 'A,PLAN,40', 'A,Subtotal,40', 'A,DATA,7', 'A,CALLS,2'];
    const old = await vendor.upload(await vendor.fileType({ totalRows: false }), 9, rows);

    const { items } = await office.keyer.get(`/batches/${old.id}/lines`);
    const data = items.find(({ chargeType }) => chargeType === 'DATA');
    await office.keyer.post(`/batches/${old.id}/lines/${data.id}/exclude`, {
      revision: old.revision,
      reason: 'Not ours',
    });
    await office.supervisor.post(`/batches/${old.id}/cancel`, { reason: 'Again' });

    // The same format then reads as an older reader's would today.
    await office.sql(
      `UPDATE line_set SET format_definition = format_definition - 'totalRows' WHERE batch_id = $1`,
      [old.id],
    );
    const fresh = await office.settled(await office.keyer.post(`/batches/${old.id}/replace`));

    expect(fresh.totals).toMatchObject({ cost: '49.00', unrecovered: '7.00' });
  });
});
