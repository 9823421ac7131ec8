import { z } from 'zod';

const WEIGHTS = [10, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19];

/** With one taken from its first digit, an ABN's weighted digits add to a multiple of 89. */
function passesChecksum(abn: string): boolean {
  const sum = WEIGHTS.reduce((total, weight, index) => total + weight * Number(abn[index]), 0);
  return (sum - 10) % 89 === 0;
}

export const abnSchema = z
  .string()
  .overwrite((text) => text.replace(/\s/g, ''))
  .regex(/^\d{11}$/, { error: 'An ABN has 11 digits.', abort: true })
  .refine(passesChecksum, 'This ABN fails its checksum. Look for a mistyped digit.');
