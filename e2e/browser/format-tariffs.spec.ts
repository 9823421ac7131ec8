import type { Format, Organisation } from '@preprocessor/contracts';

import { unfold } from './support/designer';
import { expect, test } from './support/portal-test';
import { SetUpScreen } from './support/set-up-screen';

test('the designer rates calls and sorts meter data, and keeps both through an edit', async ({
  admin: api,
  signInAs,
}) => {
  const { revision } = await api.get<Organisation>('/organisation');
  await api.patch('/organisation', { revision, holidays: ['2026-11-03'], taxName: 'VAT' });

  const admin = await signInAs('admin');
  const setUp = new SetUpScreen(admin);
  const totals = async () => (await admin.rowsOf('Totals')).map((row) => row.slice(1, 3).join(' '));

  await test.step('calls', async () => {
    await setUp.list('Formats');
    await setUp.follow('New format');
    await setUp.chooseFile(
      'Choose a sample file',
      'calls.csv',
      'Service,Dialled,Quantity,Unit',
      'A1,0355501234,5,s',
      'A1,0491570110,32,s',
    );
    await expect(admin.field('VAT column')).toBeVisible();
    await expect(admin.figure('Lines')).toHaveText('2');

    await unfold(admin, 'Rules for the charge type');
    await admin.press('Add a rule');
    await admin.field('Rule 1 condition 1 column').selectOption('2');
    await admin.field('Rule 1 condition 1 test').selectOption('starts with one of');
    await admin.fill({ 'Rule 1 charge type': 'NATIONAL', 'Rule 1 condition 1 text': '0, 13' });
    await admin.press('Add a rule');
    await admin.fill({ 'Rule 2 charge type': 'MOBILE', 'Rule 2 condition 1 text': '04' });
    await unfold(admin, 'Rounding up');
    await admin.fill({ 'Round up to at least': '30', 'Then in steps of': '6' });

    await admin.press('Totals');
    await expect.poll(totals).toEqual(['NATIONAL 30 s', 'MOBILE 36 s']);
    await admin.expectAccessible();
    await admin.fill({ Name: 'Calls' });
    await setUp.add('format');
  });

  await test.step('meter data', async () => {
    await setUp.list('Formats');
    await setUp.follow('New format');
    const days = [20261102, 20261103].map((date) => `300,${date},${'1,'.repeat(48)}A`);
    await setUp.chooseFile(
      'Choose a sample file',
      'meter.csv',
      '100,NEM12',
      '200,N1,,,E1,,M1,kWh,30',
      ...days,
      '900',
    );

    await unfold(admin, 'Time of use');
    await admin.press('Add a window');
    await admin.press('Add a window');
    await admin.fill({ 'Window 1 charge type': 'OFF-PEAK', 'Window 2 charge type': 'PEAK' });
    const peak = admin.page.getByRole('group', { name: 'Window 2' });
    for (const day of ['Sat', 'Sun', 'Holidays']) await peak.getByLabel(day).uncheck();
    await peak.getByLabel('From').selectOption('16:00');
    await peak.getByLabel('Until').selectOption('20:00');
    await admin.press('Move window 2 up');

    await unfold(admin, 'Peak demand');
    await admin.press('Add a demand charge');
    await admin.fill({ 'Demand 1 charge type': 'DEMAND' });
    await admin.page.getByLabel('It is priced for each day').check();
    await unfold(admin, 'Clock and holidays');
    await admin.field('Times are on the clock of').selectOption('Melbourne');
    await admin.page.getByRole('textbox', { name: 'Holidays' }).pressSequentially('25/12/26');
    await admin.press('Add the organisation’s holidays');
    await unfold(admin, 'Supply, exports and channels');
    await admin.fill({ 'Charge type for daily supply': 'SUPPLY' });
    await unfold(admin, 'When a service changes hands');
    await admin.field('Charge types that cover the month').pressSequentially('DEMAND, SUPPLY');

    await admin.press('Totals');
    await expect
      .poll(totals)
      .toEqual(['OFF-PEAK 88 kWh', 'PEAK 8 kWh', 'SUPPLY 2 day', 'DEMAND 4 kW-day']);
    await admin.expectAccessible();
    await admin.fill({ Name: 'Meters' });
    await setUp.add('format');
  });

  await test.step('an edit', async () => {
    await setUp.open('Formats', 'Meters');
    await unfold(admin, 'Supply, exports and channels');
    await admin.fill({ 'Charge type for exports': 'FEED-IN' });
    await setUp.save();

    expect((await api.get<Format>('/formats/METERS')).definition).toEqual({
      kind: 'nem',
      timeOfUse: [
        {
          chargeType: 'PEAK',
          days: ['mon', 'tue', 'wed', 'thu', 'fri'],
          from: '16:00',
          to: '20:00',
        },
        { chargeType: 'OFF-PEAK' },
      ],
      demand: [{ chargeType: 'DEMAND', perDay: true }],
      timeZone: 'Australia/Melbourne',
      holidays: ['2026-11-03', '2026-12-25'],
      supplyChargeType: 'SUPPLY',
      exportChargeType: 'FEED-IN',
      monthlyChargeTypes: ['DEMAND', 'SUPPLY'],
    });
  });
});
