import { inspectFile } from '.';
import { sourceOf } from './read.fixture';

const inspect = (rows) => inspectFile(sourceOf(`${rows.join('\n')}\n`));

describe('a cloud report', () => {
  it.each([
    [
      'aws-cur',
      [
        'lineItem/UsageAccountId,lineItem/LineItemType,lineItem/UnblendedCost',
        '1,Tax,0.04',
        '1,Tax,0.04',
        '1,Usage,1.00',
        '1,EdpDiscount,-0.20',
      ],
      '0.80',
      '0.08',
    ],
    [
      'aws-cur',
      [
        'line_item_usage_account_id,line_item_unblended_cost,line_item_net_unblended_cost,discount_total_discount',
        '1,100,91,-9',
        '1,10,,-1',
        '1,5,,',
      ],
      '105',
      '0',
    ],
    ['focus', ['SubAccountId,ChargeCategory,BilledCost', '1,Usage,100', '1,Tax,10'], '100', '10'],
    [
      'azure-cost',
      [
        'subscriptionId,date,meterCategory,effectivePrice,costInBillingCurrency,billingCurrency',
        'a1,11/02/2026,Storage,0.025,10.00,USD',
      ],
      '10.00',
      '0',
    ],
    [
      'azure-cost',
      [
        'SubscriptionGuid,UsageDateTime,MeterCategory,ResourceRate,PreTaxCost',
        'a1,2026-11-02,Storage,0.025,10.00',
      ],
      '10.00',
      '0',
    ],
    [
      'google-cloud',
      [
        'Invoice number,555',
        'Invoice date,2026-11-30',
        'Currency,USD',
        'Total amount due,$110.01',
        'Billing account ID,Project ID,Cost type,Cost ($)',
        '01A,shop,Usage,100.00',
        '01A,,Tax,10.00',
        ',,Rounding error,0.01',
        ',,Total,110.01',
      ],
      '100.01',
      '10.00',
    ],
    [
      'microsoft-csp',
      [
        'SubscriptionId,ChargeStartDate,ChargeType,UnitPrice,Quantity,Subtotal,TaxTotal,Total',
        's1,11/1/2026,cycleCharge,20,5,100,10,110',
      ],
      '100',
      '10',
    ],
    [
      'microsoft-csp',
      [
        'SubscriptionID,ChargeStartDate,ChargeType,Amount,TotalOtherDiscount,Tax,TotalForCustomer',
        's1,11/1/2026 0:00,Cycle fee,100,20,8,88',
      ],
      '80',
      '8',
    ],
  ])('is recognised as %s, and read without its tax (%#)', async (builtIn, rows, amount, tax) => {
    expect(await inspect(rows)).toMatchObject({ guessed: { builtIn }, amount, tax, problems: [] });
  });

  it('says that it is not final while it has no invoice', async () => {
    const { problems } = await inspect([
      'bill/InvoiceId,lineItem/UsageAccountId,lineItem/UnblendedCost',
      ',1,5',
    ]);
    expect(problems).toMatchObject([{ severity: 'warning', code: 'not-final' }]);
  });
});
