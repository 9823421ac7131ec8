import { InvoiceForm, setUpUtility, startBatch } from './support/manual-invoice';
import { expect, test } from './support/portal-test';

test('the grid answers to a spreadsheet’s keys', async ({ admin, apiAs, signInAs }) => {
  await setUpUtility(admin);
  const keyer = await signInAs('keyer');
  const form = await InvoiceForm.open(keyer, await startBatch(await apiAs('keyer'), 'SITES'));
  const press = async (...keys: string[]) => {
    for (const key of keys) await keyer.page.keyboard.press(key);
  };

  await test.step('services are offered by identifier or name', async () => {
    await form.type('S-1\n30/11/26\n11\nsite');
    await expect(keyer.page.getByRole('listbox').getByRole('option')).toHaveText([
      /SITE-BAY/,
      /SITE-NORTH/,
    ]);
    await keyer.expectAccessible();

    await press('ArrowDown', 'Enter');
    await form.type('power\tLights\t\t\t\t\t\t10\ntap\t');
    await form.expectLines('SITE-NORTH|POWER|Lights||||||10.00|1.00', 'WATER-1|||||||||');
  });

  await test.step('arrows move, typing replaces, and Escape puts back', async () => {
    await press('ArrowRight', 'Control+d', 'ArrowUp');
    await form.type('Fans');
    await expect(form.cell('Description', 1)).toHaveValue('Fans');

    await press('Escape', 'F2', 'ArrowLeft');
    await form.type('ing ga');
    await form.expectLines(
      'SITE-NORTH|POWER|Lighting gas||||||10.00|1.00',
      'WATER-1||Lights|||||||',
    );
  });

  await test.step('lines are added and removed, and that can be undone', async () => {
    await press('Alt+Enter');
    await expect(form.cell('Service', 2)).toBeFocused();
    await press('ArrowUp', 'Alt+Delete', 'Alt+Delete');
    await form.expectLines('WATER-1||Lights|||||||');

    await press('Control+z', 'Control+z');
    await expect(form.cell('Description', 1)).toHaveValue('Lighting gas');
  });

  await test.step('a line with no amount is pointed out', async () => {
    await press('Control+Enter');
    await expect(form.cell('Amount', 3)).toBeFocused();
    await expect(form.cell('Amount', 3)).toHaveAccessibleDescription(/Key the amount/);
  });
});

test('a block from Excel is pasted, mended and submitted with GST in its amounts', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpUtility(admin, {
    fields: [{ key: 'order', label: 'Order', type: 'text', required: true }],
  });
  const api = await apiAs('keyer');
  const batch = await startBatch(api, 'SITES');
  const keyer = await signInAs('keyer');
  const form = await InvoiceForm.open(keyer, batch);

  await keyer.fill({
    'Invoice number': 'S-2',
    'Invoice date': '30/11/2026',
    'Total with GST': '1,370.00',
  });
  await keyer.field('Amounts include GST').check();
  await form.cell('Service', 1).click();
  await form.paste(
    [
      'Service\tDescription\tDate\tAmount',
      'SITE-NORTH\t"Cooling\nand fans"\t3/11/2026\t$1,320.00',
      'WATER-1\tWater\t31/11/2026\t61',
      'SITE-WEST\tRebate\t5-Nov-26\t(11.00)',
      '',
    ].join('\r\n'),
  );
  await form.expectLines(
    'SITE-NORTH||Cooling and fans|3 Nov 2026|||||1,320.00|120.00',
    'WATER-1||Water|31/11/2026|||||61.00|0.00',
    'SITE-WEST||Rebate|5 Nov 2026|||||-11.00|-1.00',
  );
  await expect(form.cell('From', 2)).toHaveAccessibleDescription(/31\/11\/2026/);
  await expect(keyer.field('Of which GST')).toHaveValue('119.00');

  await form.cell('From', 2).fill('30/11/2026');
  await form.cell('GST', 1).fill('119.99');
  await keyer.press('Submit for review');
  await expect(keyer.field('Order')).toBeFocused();

  await form.type('PO-7');
  await keyer.press('Submit for review');
  await expect(keyer.batch.problems).toContainText(['SITE-WEST is not set up']);
  await expect(form.cell('Service', 3)).toHaveAttribute('aria-invalid', 'true');
  await keyer.expectAccessible();

  await keyer.pick('Service, line 3', 'SITE-BAY');
  await keyer.batch.submit();
  expect(await api.batchIn('review', batch.id)).toMatchObject({
    invoice: { total: '1370.00', tax: '118.99' },
    fields: { order: 'PO-7' },
    totals: { lines: 3, cost: '1251.01' },
  });
});
