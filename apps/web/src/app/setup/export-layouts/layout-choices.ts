import type { LayoutDefinition } from '@preprocessor/contracts';

type Choices = {
  [Name in keyof LayoutDefinition]?: { label: string; options: [LayoutDefinition[Name], string][] };
};

/** The settings that are chosen from a list. */
export const CHOICES = {
  kind: {
    label: 'Kind of file',
    options: [
      ['delimited', 'Delimited'],
      ['fixed-width', 'Fixed width'],
    ],
  },
  summed: {
    label: 'Rows',
    options: [
      [false, 'One for each entry'],
      [true, 'Summed by the columns'],
    ],
  },
  headings: {
    label: 'Headings',
    options: [
      [true, 'A row of headings'],
      [false, 'None'],
    ],
  },
  separator: {
    label: 'Separator',
    options: [
      [',', 'Comma'],
      [';', 'Semicolon'],
      ['\t', 'Tab'],
      ['|', 'Bar |'],
      [':', 'Colon'],
      ['~', 'Tilde ~'],
      ['^', 'Caret ^'],
      ['!', 'Exclamation mark'],
      ['#', 'Hash #'],
      ['*', 'Asterisk *'],
    ],
  },
  quoting: {
    label: 'Quotes',
    options: [
      ['needed', 'Where needed'],
      ['text', 'Around all but figures'],
      ['always', 'Around everything'],
      ['never', 'Never'],
    ],
  },
  lineEnding: {
    label: 'Line endings',
    options: [
      ['crlf', 'Windows (CR LF)'],
      ['lf', 'Unix (LF)'],
    ],
  },
  encoding: {
    label: 'Characters',
    options: [
      ['utf-8', 'Any (UTF-8)'],
      ['ascii', 'ASCII, one byte each'],
    ],
  },
  decimalMark: {
    label: 'Amounts',
    options: [
      ['point', '1234.50'],
      ['comma', '1234,50'],
      ['none', '123450 (cents)'],
    ],
  },
  sign: {
    label: 'Signs',
    options: [
      ['leading', '-5 and 5'],
      ['trailing', '5- and 5'],
      ['always-leading', '-5 and +5'],
      ['always-trailing', '5- and 5+'],
      ['brackets', '(5) and 5'],
      ['cr', '5CR and 5'],
    ],
  },
} satisfies Choices;
