import { TAKEN_BACK } from '../lines/line-groups';

/**
 * What an item's charges say of it, each thing once. Where meter data was revised they may disagree,
 * as on the month's peak, so only what they all say stands.
 */
export function standingWords(descriptions: string[]): string[] {
  if (!descriptions.some((each) => each.includes(TAKEN_BACK))) return descriptions;

  const said = descriptions
    .map((each) => each.split('; ').filter((part) => part !== TAKEN_BACK))
    .filter(({ length }) => length > 0);
  return [...new Set(said.flat())].filter((part) => said.every((parts) => parts.includes(part)));
}
