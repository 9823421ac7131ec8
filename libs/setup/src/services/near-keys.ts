/** Shorter keys than this are near to too much. */
export const SHORTEST_NEAR_KEY = 4;

/** Longer keys than this are not typed, and have too many neighbours to try. */
const LONGEST_TYPED_KEY = 40;

const DIGITS = Array.from('0123456789');
const LETTERS_AND_DIGITS = [...DIGITS, ...Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ')];

/** The loose keys that are one slip of the hand from this one, or are this one without an affix. */
export function keysNear(key: string): Set<string> {
  const near = new Set<string>();
  if (key.length > LONGEST_TYPED_KEY) return near;

  for (let at = 0; at <= key.length; at++) {
    const [before, after] = [key.slice(0, at), key.slice(at)];

    near.add(before + after.slice(1));
    near.add(before + after.slice(1, 2) + after.slice(0, 1) + after.slice(2));
    for (const character of /^\d+$/.test(key) ? DIGITS : LETTERS_AND_DIGITS) {
      near.add(before + character + after);
      near.add(before + character + after.slice(1));
    }
    near.add(before.length > after.length ? before : after);
  }

  return new Set([...near].filter(({ length }) => length >= SHORTEST_NEAR_KEY));
}
