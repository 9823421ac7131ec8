import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { line, newVendor } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

/** A vendor whose files state their invoice on every row. A row is `amount,number,total,GST`. */
async function stating({ dated = true } = {}) {
  const vendor = await newVendor(office);
  await vendor.service('LIFT');
  const type = await vendor.fileType({
    invoice: {
      number: { column: 'Bill' },
      total: { column: 'Payable' },
      tax: { column: 'Tax' },
      ...(dated && { date: { column: 'Issued' } }),
    },
  });

  const fileOf = (rows: string[], chargeType = 'HIRE') => [
    'Service,Type,Amount,Bill,Payable,Tax,Issued',
    ...rows.map((row) => `LIFT,${chargeType},${row},${vendor.day(3, 31)}`),
  ];
  return {
    vendor,
    type,
    fileOf,
    upload: (month: number, ...rows: string[]) => vendor.upload(type, month, fileOf(rows)),
  };
}

describe('the payable', () => {
  it('is the invoice that a file states, though it has no date', async () => {
    const { vendor, upload } = await stating({ dated: false });
    const batch = await office.finalise(await upload(3, '450.00,L-1,495.00,45.00'));

    expect(batch.invoices).toEqual([{ number: 'L-1', total: '495.00', tax: '45.00' }]);
    expect(await books.journal(vendor.month(3))).toMatchObject({
      payable: '-495.00',
      'gst-paid': '45.00',
    });
  });

  it('is the sum of the invoices that two files state', async () => {
    const { vendor, upload, fileOf } = await stating();
    const batch = await upload(3, '450.00,L-1,495.00,45.00');
    await vendor.addFile(batch, fileOf(['120.00,L-2,132.00,12.00']));
    expect(await books.problems(batch)).toEqual(['error several-invoices']);

    await books.override(batch, 'several-invoices');
    expect(await office.finalise(batch)).toMatchObject({
      invoices: [{ number: 'L-1' }, { number: 'L-2' }],
      payable: { total: '627.00', tax: '57.00' },
    });
    expect((await books.journal(vendor.month(3))).payable).toBe('-627.00');
  });

  it('is the sum of two invoices that one file states, each counted once', async () => {
    const { upload } = await stating();
    const batch = await upload(
      3,
      '400.00,L-1,495.00,45.00',
      '120.00,L-2,132.00,12.00',
      '50.00,L-1,495.00,45.00',
    );
    expect(await books.problems(batch)).toEqual(['warning several-invoices']);
    expect((await office.finalise(batch)).payable).toEqual({ total: '627.00', tax: '57.00' });
  });

  it('counts once an invoice that comes in two files', async () => {
    const { vendor, upload, fileOf } = await stating();
    const batch = await upload(3, '400.00,L-1,495.00,45.00');
    await vendor.addFile(batch, fileOf(['50.00,L-1,495.00,45.00']));

    expect((await office.finalise(batch)).payable).toEqual({ total: '495.00', tax: '45.00' });
  });
});

describe('an invoice number', () => {
  it('of our own is a duplicate the second time, until a keyer gives a reason', async () => {
    const vendor = await newVendor(office, { own: true });
    await vendor.service('WORKSHOP');
    const invoiceNumbered = async (number: string) =>
      vendor.key(
        await vendor.manualType(),
        3,
        [line('WORKSHOP', '60.00')],
        vendor.invoice('66.00', '6.00', { number }),
      );
    const first = await office.finalise(await invoiceNumbered('WO-17'));
    const second = await invoiceNumbered('wo 17');

    expect(await books.problem(second, 'duplicate-invoice')).toMatchObject({
      severity: 'error',
      otherBatch: { id: first.id },
    });
    expect((await books.override(second, 'duplicate-invoice')).errors).toBe(0);
  });

  it('that a file states with no date is checked for duplicates', async () => {
    const { upload } = await stating({ dated: false });
    await office.finalise(await upload(3, '450.00,L-1,495.00,45.00'));

    expect(await books.problems(await upload(4, '460.00,L-1,506.00,46.00'))).toEqual([
      'error duplicate-invoice',
    ]);
  });

  it("is checked though it is the second of a batch's invoices", async () => {
    const { upload } = await stating();
    const both = await upload(3, '450.00,L-1,495.00,45.00', '20.00,L-2,22.00,2.00');
    await office.finalise(both);

    expect(await books.problems(await upload(3, '20.00,L-2,22.00,2.00'))).toEqual([
      'error duplicate-invoice',
    ]);
  });

  it('goes with the file that stated it, and does not hide the next one', async () => {
    const { vendor, upload, fileOf } = await stating();
    await office.finalise(await upload(3, '450.00,L-1,495.00,45.00'));

    const batch = await upload(4, '450.00,L-9,495.00,45.00');
    await office.edit(batch, `files/${batch.files[0].id}/remove`, { reason: 'Not ours' });
    const replaced = await vendor.addFile(batch, fileOf(['450.00,L-1,495.00,45.00'], 'SERVICING'));

    expect(replaced.invoice.number).toBe('L-1');
    expect(await books.problems(batch)).toEqual(['error duplicate-invoice']);
  });

  it("that is keyed differently from the file's is a warning", async () => {
    const { vendor, upload } = await stating();
    const batch = await upload(3, '450.00,L-1,495.00,45.00');
    const keyAs = (number: string) =>
      office.key(batch, { invoice: vendor.invoice('495.00', '45.00', { number }) });

    expect((await keyAs('L-7')).invoices).toMatchObject([{ number: 'L-7' }]);
    expect(await books.problems(batch)).toEqual(['warning invoice-mismatch']);

    await keyAs('l 1');
    expect(await books.problems(batch)).toEqual([]);
  });

  it("that is keyed over a file's does not hide that the file's is a duplicate", async () => {
    const { vendor, upload } = await stating();
    await office.finalise(await upload(3, '450.00,L-1,495.00,45.00'));
    const batch = await upload(4, '460.00,L-1,506.00,46.00');
    await office.key(batch, { invoice: vendor.invoice('506.00', '46.00') });

    expect(await books.problems(batch)).toEqual([
      'error duplicate-invoice',
      'warning invoice-mismatch',
    ]);
  });
});

itLeavesASoundLedger(office);
