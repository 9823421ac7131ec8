import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { COLUMNS, line, newVendor } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

/** PUMP is taxable, and RATES is GST-free. */
async function utility() {
  const vendor = await newVendor(office);
  await vendor.service('PUMP');
  await vendor.service('RATES', { serviceType: vendor.freeType });
  return vendor;
}

const costsOf = async (batch) =>
  Object.fromEntries((await office.charges(batch)).map(({ service, cost }) => [service, cost]));

describe('tax inside an amount', () => {
  it("is not taken out of a file's line for a GST-free service", async () => {
    const vendor = await utility();
    const batch = await vendor.upload(
      await vendor.fileType({ amountsIncludeTax: true }),
      3,
      ['Service,Type,Amount', 'PUMP,HIRE,330.00', 'RATES,HIRE,770.00'],
      vendor.invoice('1100.00', '30.00'),
    );

    expect(await books.problems(batch)).toEqual([]);
    await office.finalise(batch);
    expect(await books.journal(vendor.month(3))).toEqual({
      cost: '1070.00',
      'gst-paid': '30.00',
      payable: '-1100.00',
      receivable: '1100.00',
      revenue: '-1070.00',
      'gst-collected': '-30.00',
    });
  });

  it('is what the line states, and a blank cell states that there is none', async () => {
    const vendor = await utility();
    await vendor.service('VALVE');
    await vendor.service('DRAIN');
    const columns = { ...COLUMNS, tax: 'GST' };
    const batch = await vendor.upload(
      await vendor.fileType({ amountsIncludeTax: true, columns }),
      3,
      [
        'Service,Type,Amount,GST',
        'PUMP,HIRE,220.00,',
        'VALVE,HIRE,220.00,0.00',
        'DRAIN,HIRE,220.00,7.00',
        'RATES,HIRE,220.00,',
        'RATES,HIRE,55.00,5.00',
      ],
    );

    expect(await costsOf(batch)).toEqual({
      PUMP: '220.00',
      VALVE: '220.00',
      DRAIN: '213.00',
      RATES: '270.00',
    });
  });

  it("is at the format's own rate, but still not in a GST-free service", async () => {
    const vendor = await utility();
    const type = await vendor.fileType({ amountsIncludeTax: true, taxPercent: '15' });
    const rows = ['Service,Type,Amount', 'PUMP,HIRE,230.00', 'RATES,HIRE,230.00'];

    expect(await costsOf(await vendor.upload(type, 3, rows))).toEqual({
      PUMP: '200.00',
      RATES: '230.00',
    });
  });

  it('comes out of an adjustment as it does out of the file', async () => {
    const vendor = await utility();
    await vendor.service('VALVE');
    const batch = await vendor.upload(await vendor.fileType({ amountsIncludeTax: true }), 3, [
      'Service,Type,Amount',
      'PUMP,HIRE,110.00',
    ]);
    const description = 'On the invoice only';
    await office.key(batch, {
      invoice: vendor.invoice('264.00', '15.00'),
      adjustments: [
        line('PUMP', '55.00', { description }),
        line('RATES', '66.00', { description }),
        line('VALVE', '33.00', { description, tax: '0' }),
      ],
    });

    expect(await costsOf(batch)).toEqual({ PUMP: '150.00', RATES: '66.00', VALVE: '33.00' });
    expect((await office.read(batch)).errors).toBe(0);
  });

  it('comes out of keyed lines by the same rule, to the cent on each', async () => {
    const vendor = await utility();
    const lines = [line('PUMP', '10.00'), line('PUMP', '10.00'), line('RATES', '10.00')];
    const batch = await vendor.key(
      await vendor.manualType(),
      3,
      lines,
      vendor.invoice('30.00', '1.82'),
      {
        linesIncludeTax: true,
      },
    );

    expect(await costsOf(batch)).toEqual({ PUMP: '18.18', RATES: '10.00' });
  });

  it('follows a service that is set up after its file was read', async () => {
    const vendor = await newVendor(office);
    const type = await vendor.fileType({ amountsIncludeTax: true });
    const batch = await vendor.upload(type, 3, ['Service,Type,Amount', 'LEVY,HIRE,440.00']);
    await vendor.service('LEVY', { serviceType: vendor.freeType });

    expect(await costsOf(batch)).toEqual({ LEVY: '440.00' });
  });

  it('that the invoice does not bear out is a warning, and is not booked as rounding', async () => {
    const vendor = await utility();
    const batch = await vendor.upload(
      await vendor.fileType({ amountsIncludeTax: true }),
      3,
      ['Service,Type,Amount', 'PUMP,HIRE,660.00'],
      vendor.invoice('660.00', '0.00'),
    );

    expect(await books.problems(batch)).toEqual([
      'warning invoice-difference',
      'warning supplier-gst',
    ]);
    await office.finalise(batch);
    expect(await books.journal(vendor.month(3))).toEqual({
      cost: '600.00',
      unrecovered: '60.00',
      payable: '-660.00',
      receivable: '660.00',
      revenue: '-600.00',
      'gst-collected': '-60.00',
    });
  });
});

describe("a service's tax code", () => {
  it('is held for a posted month, so that a credit returns the GST that was billed', async () => {
    const vendor = await utility();
    const type = await vendor.manualType();
    const post = async (month: number, amount: string, total: string, tax: string) =>
      books.posted(
        await office.finalise(
          await vendor.key(type, month, [line('PUMP', amount)], vendor.invoice(total, tax)),
        ),
      );
    await post(3, '640.00', '704.00', '64.00');
    await office.admin.change(`/service-types/${vendor.code}`, { taxCode: 'FREE' });

    expect(await post(3, '-640.00', '-704.00', '-64.00')).toEqual([
      `${vendor.month(3)} PUMP METRO -640.00 -64.00`,
    ]);
    expect(await post(4, '640.00', '640.00', '0.00')).toEqual([
      `${vendor.month(4)} PUMP METRO 640.00 0.00`,
    ]);
    expect(await books.entries(vendor.month(3))).toMatchObject([
      { taxPercent: '10' },
      { taxPercent: '10' },
    ]);
  });
});

describe('a foreign invoice', () => {
  async function inDollars(tax: string, total: string, more = {}) {
    const vendor = await utility();
    const batch = await vendor.key(
      await vendor.manualType({ currency: 'USD' }),
      3,
      [line('PUMP', '200.00')],
      vendor.invoice(total, tax, more),
      { fields: { exchangeRate: '1.5' } },
    );
    return { batch, march: vendor.month(3) };
  }

  it('has its GST checked', async () => {
    const { batch } = await inDollars('35.00', '235.00');

    expect(await books.problems(batch)).toEqual(['warning supplier-gst']);
  });

  it('has its GST converted, where it states none in our currency', async () => {
    const { batch } = await inDollars('20.00', '220.00');

    expect(await books.problems(batch)).toEqual([]);
    expect(batch.payable).toEqual({ total: '330.00', tax: '30.00' });
  });

  it('has its GST booked as it states it in our currency', async () => {
    const { batch, march } = await inDollars('20.00', '220.00', { ledgerTax: '30.85' });
    await office.finalise(batch);

    expect(await books.journal(march)).toEqual({
      cost: '300.00',
      'gst-paid': '30.85',
      payable: '-330.85',
      receivable: '330.00',
      revenue: '-300.00',
      'gst-collected': '-30.00',
    });
  });

  it('in UBL states that GST in a second tax total', async () => {
    const vendor = await utility();
    const type = await vendor.batchType('semi-manual', {}, { kind: 'ubl' });
    const UBL = 'urn:oasis:names:specification:ubl:schema:xsd:';
    const amount = (name: string, value: string, currency = 'EUR') =>
      `<cbc:${name} currencyID="${currency}">${value}</cbc:${name}>`;
    const standard = '<cbc:ID>S</cbc:ID><cbc:Percent>10</cbc:Percent>';

    const batch = await office.upload(
      type,
      vendor.month(3),
      `<Invoice xmlns="${UBL}Invoice-2" xmlns:cac="${UBL}CommonAggregateComponents-2"
         xmlns:cbc="${UBL}CommonBasicComponents-2">
        <cbc:ID>EU-88</cbc:ID><cbc:IssueDate>${vendor.day(3, 31)}</cbc:IssueDate>
        <cbc:DocumentCurrencyCode>EUR</cbc:DocumentCurrencyCode>
        <cbc:TaxCurrencyCode>AUD</cbc:TaxCurrencyCode>
        <cac:AdditionalDocumentReference><cbc:ID>PUMP</cbc:ID>
          <cbc:DocumentTypeCode>130</cbc:DocumentTypeCode></cac:AdditionalDocumentReference>
        <cac:TaxTotal>${amount('TaxAmount', '50.00')}<cac:TaxSubtotal>${amount('TaxAmount', '50.00')}
          <cac:TaxCategory>${standard}</cac:TaxCategory></cac:TaxSubtotal></cac:TaxTotal>
        <cac:TaxTotal>${amount('TaxAmount', '81.40', 'AUD')}</cac:TaxTotal>
        <cac:LegalMonetaryTotal>${amount('TaxExclusiveAmount', '500.00')}
          ${amount('TaxInclusiveAmount', '550.00')}</cac:LegalMonetaryTotal>
        <cac:InvoiceLine>${amount('LineExtensionAmount', '500.00')}<cac:Item><cbc:Name>Pump</cbc:Name>
          <cac:ClassifiedTaxCategory>${standard}</cac:ClassifiedTaxCategory></cac:Item></cac:InvoiceLine>
      </Invoice>`,
    );

    expect(await office.key(batch, { fields: { exchangeRate: '1.6' } })).toMatchObject({
      errors: 0,
      invoices: [{ number: 'EU-88', total: '550.00', tax: '50.00', ledgerTax: '81.40' }],
      payable: { total: '881.40', tax: '81.40' },
    });
  });
});

itLeavesASoundLedger(office);
