import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE = 100;

/** Goes through many items with pauses, so that one large batch does not hold up its process. */
export async function inSlices<Item>(
  items: Iterable<Item>,
  use: (item: Item) => void,
): Promise<void> {
  let count = 0;

  for (const item of items) {
    use(item);
    if (++count % SLICE === 0) await nextTurn();
  }
}
