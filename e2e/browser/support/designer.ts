import type { Portal } from './portal';

export const unfold = (admin: Portal, heading: string) =>
  admin.page.locator('summary', { hasText: heading }).click();

/** An option's text is its heading and then an example, so it is found by a part. */
export async function mapColumn(admin: Portal, label: string, heading: string) {
  const option = admin.field(label).getByRole('option', { name: heading });
  await admin.field(label).selectOption(await option.getAttribute('value'));
}
