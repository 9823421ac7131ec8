import { listOf, oneOf, words } from './format-parts';

export const FORMAT_ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'utf-32le',
  'utf-32be',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'iso-8859-15',
  'macintosh',
  'cp850',
  'shift_jis',
  'gb18030',
  'euc-kr',
] as const;
export type FormatEncoding = (typeof FORMAT_ENCODINGS)[number];

/** The settings that every kind of format takes. */
export const fileShape = {
  /** Charge types that cover the whole month, whatever their date. A move shares them by days. */
  monthlyChargeTypes: listOf(words, 'charge types').max(100).optional(),
  encoding: oneOf(FORMAT_ENCODINGS).optional(),
  entry: words.optional(),
};
