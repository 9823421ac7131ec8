import { read } from '../read.fixture';

const UBL = 'urn:oasis:names:specification:ubl:schema:xsd:';
const money = (name, amount, currency = 'AUD') =>
  `<b:${name} currencyID="${currency}">${amount}</b:${name}>`;
const category = (name, id, percent) =>
  `<a:${name}><b:ID>${id}</b:ID><b:Percent>${percent}</b:Percent></a:${name}>`;

const INVOICE = `<?xml version="1.0"?>
<Invoice xmlns="${UBL}Invoice-2" xmlns:a="${UBL}CommonAggregateComponents-2"
  xmlns:b="${UBL}CommonBasicComponents-2" xmlns:cbc="urn:example:other">
  <cbc:ID>not this one</cbc:ID><b:ID>INV-1</b:ID><b:IssueDate>2026-11-30</b:IssueDate>
  <b:DocumentCurrencyCode>AUD</b:DocumentCurrencyCode>
  <a:AccountingSupplierParty><a:Party>
    <b:EndpointID schemeID="0151">12 345 678 901</b:EndpointID>
  </a:Party></a:AccountingSupplierParty>
  <a:AllowanceCharge><b:ChargeIndicator>false</b:ChargeIndicator>
    ${money('Amount', '10.00')}${category('TaxCategory', 'S', '10.0')}</a:AllowanceCharge>
  <a:TaxTotal>${money('TaxAmount', '7.00', 'USD')}</a:TaxTotal>
  <a:TaxTotal>${money('TaxAmount', '11.01')}
    <a:TaxSubtotal>${money('TaxAmount', '11.01')}${category('TaxCategory', 'S', 10)}</a:TaxSubtotal>
  </a:TaxTotal>
  <a:LegalMonetaryTotal>
    ${money('TaxExclusiveAmount', '110.10')}${money('TaxInclusiveAmount', '121.11')}
  </a:LegalMonetaryTotal>
  <a:InvoiceLine>
    <b:InvoicedQuantity unitCode="KWH">400</b:InvoicedQuantity>${money('LineExtensionAmount', '100.05')}
    <a:DocumentReference><b:ID>6001234567</b:ID><b:DocumentTypeCode>130</b:DocumentTypeCode></a:DocumentReference>
    <a:Item><b:Name>Energy</b:Name>${category('ClassifiedTaxCategory', 'S', 10)}</a:Item>
  </a:InvoiceLine>
  <a:InvoiceLine>${money('LineExtensionAmount', '20.05')}
    <a:Item><b:Name>Meter &amp; supply</b:Name>${category('ClassifiedTaxCategory', 'S', 10)}</a:Item>
  </a:InvoiceLine>
</Invoice>`;

const readUbl = (xml) => read(xml, { kind: 'ubl' });

describe('a UBL document', () => {
  it('gives lines that add up to its amount and to its tax', async () => {
    expect(await readUbl(INVOICE)).toMatchObject({
      invoice: { number: 'INV-1', date: '2026-11-30', total: '121.11', tax: '11.01' },
      supplierAbn: '12345678901',
      currency: 'AUD',
      found: [],
      lines: [
        {
          row: 1,
          service: '6001234567',
          quantity: '400',
          unit: 'kWh',
          amount: '100.05',
          tax: '10.00',
        },
        { row: 2, service: 'Meter & supply', amount: '20.05', tax: '2.01' },
        { row: 3, service: null, chargeType: 'ALLOWANCE', amount: '-10.00', tax: '-1.00' },
      ],
    });
  });

  it('is negative throughout as a credit note', async () => {
    const note = INVOICE.replaceAll('InvoicedQ', 'CreditedQ').replaceAll('Invoice', 'CreditNote');
    const { amount, tax, invoice, lines } = await readUbl(note);
    expect([amount, tax, invoice.total, lines[0].quantity]).toEqual([
      '-110.10',
      '-11.01',
      '-121.11',
      '-400',
    ]);
  });

  it('says that it is self-billed and partly prepaid', async () => {
    const xml = INVOICE.replace(/(<\/?)Invoice\b/g, '$1SelfBilledInvoice').replace(
      '</a:LegalMonetaryTotal>',
      `${money('PrepaidAmount', '21.11')}$&`,
    );
    expect(await readUbl(xml)).toMatchObject({
      invoice: { total: '121.11' },
      found: ['warning prepaid', 'warning self-billed'],
    });
  });

  it('is found inside an envelope, in UTF-16', async () => {
    const wrapped = `\uFEFF<Envelope>${INVOICE.replace(/<\?.*\?>/, '')}</Envelope>`;
    expect((await readUbl(Buffer.from(wrapped, 'utf16le'))).amount).toBe('110.10');
  });

  it.each([
    ['a total that disagrees', INVOICE.replace('20.05', '21.05'), 'error total-disagrees'],
    ['a decimal comma', INVOICE.replace('20.05', '20,050'), 'error bad-amount 2'],
    [
      'a line in another currency',
      INVOICE.replace('AUD">20.05', 'USD">20.05'),
      'error bad-currency 2',
    ],
    ['a missing end', INVOICE.slice(0, -30), 'error bad-xml'],
    [
      'a DTD',
      INVOICE.replace('<Invoice', '<!DOCTYPE a [<!ENTITY e "x">]><Invoice'),
      'error bad-xml',
    ],
    ['an unknown entity', INVOICE.replace('&amp;', '&e;'), 'error bad-xml'],
    ['another namespace', '<Invoice xmlns="urn:example"/>', 'error wrong-kind'],
    ['endless nesting', '<a>'.repeat(100), 'error too-large'],
  ])('reports %s', async (_, xml, problem) => {
    expect((await readUbl(xml)).found).toEqual([problem]);
  });
});
