import { proposeFormat } from '../guess/propose-format';
import { read, sourceOf } from '../read.fixture';

/** Writes `A/B` as nested elements around the content. */
const at = (path, ...content) =>
  path.split('/').reduceRight((inner, name) => `<${name}>${inner}</${name}>`, content.join(''));
const rate = (percent) => at('CategoryCode', 'S') + at('RateApplicablePercent', percent);
const property = (name, value) =>
  at('ApplicableProductCharacteristic', at('Description', name), at('Value', value));

const line = (name, amount, percent, more) =>
  at(
    'IncludedSupplyChainTradeLineItem',
    at('SpecifiedTradeProduct', at('Name', name), more),
    at('SpecifiedLineTradeDelivery', '<BilledQuantity unitCode="KWH">200</BilledQuantity>'),
    at(
      'SpecifiedLineTradeSettlement',
      at('ApplicableTradeTax', rate(percent)),
      at('SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount', amount),
    ),
  );

const invoice = ({ type = '380', items = ['', ''], totals = '' } = {}) =>
  `<CrossIndustryInvoice xmlns="urn:un:unece:uncefact:data:standard:CrossIndustryInvoice:100">
  ${at('ExchangedDocument', at('ID', 'C-1'), at('TypeCode', type), at('IssueDateTime/DateTimeString', '20261130'))}
  ${at(
    'SupplyChainTradeTransaction',
    line('Peak', '100.00', 19, items[0]),
    line('Off peak', '50.00', 7, items[1]),
    at(
      'ApplicableHeaderTradeAgreement/AdditionalReferencedDocument',
      at('IssuerAssignedID', 'NMI 6000000017'),
      at('TypeCode', '130'),
    ),
    at(
      'ApplicableHeaderTradeSettlement',
      at('InvoiceCurrencyCode', 'EUR'),
      at('ApplicableTradeTax', at('CalculatedAmount', '17.10'), rate(19)),
      at('ApplicableTradeTax', at('CalculatedAmount', '3.50'), rate(7)),
      at(
        'SpecifiedTradeAllowanceCharge',
        at('ChargeIndicator/Indicator', 'false'),
        at('ActualAmount', '10.00'),
        at('CategoryTradeTax', rate(19)),
      ),
      at(
        'SpecifiedTradeSettlementHeaderMonetarySummation',
        at('TaxBasisTotalAmount', '140.00'),
        '<TaxTotalAmount currencyID="AUD">34.00</TaxTotalAmount>',
        '<TaxTotalAmount currencyID="EUR">20.60</TaxTotalAmount>',
        at('GrandTotalAmount', '160.60'),
        totals,
      ),
    ),
  )}</CrossIndustryInvoice>`;

const readCii = (xml, settings = {}) => read(xml, { kind: 'ubl', ...settings });

describe('a CII invoice', () => {
  it('gives lines, an allowance and tax by category', async () => {
    expect(await readCii(invoice())).toMatchObject({
      found: [],
      currency: 'EUR',
      invoice: { number: 'C-1', date: '2026-11-30', total: '160.60', tax: '20.60' },
      lines: [
        { service: 'NMI 6000000017', quantity: '200', unit: 'kWh', amount: '100.00', tax: '19.00' },
        { amount: '50.00', tax: '3.50' },
        { chargeType: 'ALLOWANCE', amount: '-10.00', tax: '-1.90' },
      ],
    });
  });

  it.each([
    ['381', '-160.60', []],
    ['389', '160.60', ['warning self-billed']],
    ['261', '-160.60', ['warning self-billed']],
  ])('of type %s totals %s', async (type, total, found) => {
    expect(await readCii(invoice({ type }))).toMatchObject({ invoice: { total }, found });
  });

  it('says that it is partly prepaid, and still totals its charges', async () => {
    const totals = at('TotalPrepaidAmount', '60.00') + at('DuePayableAmount', '100.60');
    expect(await readCii(invoice({ totals }))).toMatchObject({
      invoice: { total: '160.60' },
      problems: [{ code: 'prepaid', message: expect.stringContaining('leaving 100.60 to pay') }],
    });
  });
});

describe("an e-invoice's services and charge types", () => {
  const items = [property('Service number', '+61 491 570 006'), property('Service number', 'X1')];

  it('come from where the format says', async () => {
    const { lines } = await readCii(invoice({ items }), {
      serviceFrom: { property: 'service NUMBER' },
      identifiers: { australianPhone: true },
      servicePrefix: 'x',
      chargeTypeFrom: 'name',
    });
    expect(lines.map(({ service, chargeType }) => [service, chargeType])).toEqual([
      ['0491570006', 'PEAK'],
      ['1', 'OFF PEAK'],
      [null, 'ALLOWANCE'],
    ]);
  });

  it.each([
    [invoice(), { servicePrefix: 'NMI ', chargeTypeFrom: 'name' }],
    [invoice({ items }), { serviceFrom: { property: 'Service number' } }],
    [invoice().replace('NMI ', 'NMI-').replace('Off peak', 'Nov 2026'), {}],
  ])('are proposed only where the file makes them plain (%#)', async (xml, settings) => {
    expect((await proposeFormat(sourceOf(xml))).definition).toEqual({ kind: 'ubl', ...settings });
  });
});
