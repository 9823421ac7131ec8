import { InvoiceForm, setUpUtility, startBatch } from './support/manual-invoice';
import { expect, test } from './support/portal-test';

test('a scan is judged by its content, and shown to the keyer and the reviewer', async ({
  admin,
  apiAs,
  signInAs,
}) => {
  await setUpUtility(admin);
  const batch = await startBatch(await apiAs('keyer'), 'SITES');
  const keyer = await signInAs('keyer');
  const form = await InvoiceForm.open(keyer, batch);
  const attach = (control: string, name: string, buffer: Buffer) =>
    keyer.page.getByLabel(control).setInputFiles({ name, buffer, mimeType: 'application/pdf' });

  await form.type('S-5\n30/11/26\n11\nSITE-BAY\t\t\t\t\t\t\t\t10\t');

  await test.step('a web page called a PDF is refused', async () => {
    await attach('Attach the scan', 'page.pdf', Buffer.from('<html><p>An invoice</p></html>'));
    await expect(keyer.page.getByRole('alert')).toContainText('not a PDF, a PNG or a JPEG');
  });

  await test.step('a picture called a PDF is shown as a picture', async () => {
    await attach('Attach the scan', 'picture.pdf', await keyer.page.screenshot());
    await expect(keyer.page.getByRole('img', { name: 'picture.pdf' })).toHaveJSProperty(
      'naturalWidth',
      1280,
    );

    await expect(keyer.button('Submit for review')).toBeInViewport({ ratio: 1 });
    await expect(keyer.field('Invoice number')).toBeInViewport({ ratio: 1 });
    await keyer.expectAccessible();
  });

  await test.step('a PDF is served as one, in a sandbox, and can be removed', async () => {
    await attach('Attach another', 'letter.png', Buffer.from('%PDF-1.4\n'));
    await expect(keyer.button('Remove letter.png')).toBeVisible();

    const url = await keyer.page
      .getByRole('link', { name: 'Open', exact: true })
      .getAttribute('href');
    expect((await keyer.page.request.get(url!)).headers()).toMatchObject({
      'content-type': 'application/pdf',
      'x-content-type-options': 'nosniff',
      'content-security-policy': expect.stringMatching(/default-src 'none'.*sandbox$/),
    });

    await keyer.press('Remove letter.png');
    await keyer.answer('Remove scan');
  });

  await keyer.batch.submit();
  const reviewer = await signInAs('reviewer');
  await reviewer.batch.open(batch);
  await expect(reviewer.page.getByRole('img', { name: 'picture.pdf' })).toBeVisible();
  await expect(reviewer.button('Remove picture.pdf')).toBeHidden();
});
