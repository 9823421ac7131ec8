/** Somewhere to put what is read, or the compiler would leave out the reading. */
const unused = new Int32Array(1);

/**
 * Brings some records of an array into the processor's cache, and changes nothing. Lines reach their
 * records in no order, and each would wait for memory in turn. In a loop this short they wait together.
 */
export function fetchAhead(array: Int32Array, records: Int32Array, width: number, reach = width) {
  let read = 0;

  for (let each = 0; each < records.length; each++) {
    const at = (records[each] ?? 0) * width;
    if (at + reach <= array.length) read ^= (array[at] ?? 0) ^ (array[at + reach - 1] ?? 0);
  }
  unused[0] = read;
}
