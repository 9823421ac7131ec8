import { createHash, hash } from 'node:crypto';
import { inSlices } from './in-slices';

const asUuid = (hex: string) =>
  `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20, 32)}`;

/** An id in the shape of a UUID that is the same for the same content. */
export const contentId = (content: unknown): string =>
  asUuid(hash('sha256', JSON.stringify(content)));

/** The same for a long list, which is never held as one text. */
export async function contentIdOfEach<Item>(
  items: Item[],
  contentOf: (item: Item) => unknown,
): Promise<string> {
  const digest = createHash('sha256');
  await inSlices(items, (item) => digest.update(JSON.stringify(contentOf(item))));
  return asUuid(digest.digest('hex'));
}
