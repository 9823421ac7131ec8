/** An invoice number as it is compared: without case, spaces or punctuation. */
export const invoiceKeyOf = (number: string): string =>
  number
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
