import { hash } from 'node:crypto';

const asUuid = (hex: string) =>
  `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20, 32)}`;

/** An id in the shape of a UUID that is the same for the same content. */
export const contentId = (content: unknown): string =>
  asUuid(hash('sha256', JSON.stringify(content)));

/** One id for many, which is the same in whatever order and groups they are added. */
export function sumOfIds(ids: string[]): string {
  const total = ids.reduce((sum, id) => sum + BigInt(`0x${id.replaceAll('-', '')}`), 0n);
  return asUuid(BigInt.asUintN(128, total).toString(16).padStart(32, '0'));
}
