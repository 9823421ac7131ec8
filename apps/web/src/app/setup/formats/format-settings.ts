import { EVERY, FORMAT_ENCODINGS, type FormatField } from '@preprocessor/contracts';
import type { Values } from '../../shared/controls/form-values';

export const GROUP_LABELS = {
  file: 'Opening the file',
  amounts: 'Amounts',
  values: 'Dates and durations',
  identifiers: 'Service identifiers',
  constants: 'Constants',
  rounding: 'Rounding up',
  meter: 'Supply, exports and channels',
  clock: 'Clock and holidays',
  moves: 'When a service changes hands',
};
export type SettingGroup = keyof typeof GROUP_LABELS;

export const EDITOR_LABELS = {
  derivedColumns: 'Extra columns',
  parts: 'Several charges in a row',
  marks: 'Credits and other special rows',
};

/** One setting that is a single box. Columns, rules, windows and the like have editors of their own. */
export interface Setting {
  path: string;
  group: SettingGroup;
  label: string;
  hint?: string;
  /** `on` is a tick box that is ticked unless the format says otherwise. Pairs are choices. */
  box: 'text' | 'list' | 'number' | 'off' | 'on' | [value: string, label: string][];
  /** What a tick stores, if not true. */
  ticked?: string | number;
  /** What an empty box means. */
  blank?: string;
  /** By default, it applies to tables and to fixed-width files. */
  when?: (settings: Values) => boolean;
}

export const FIELD_LABELS: Record<FormatField, string> = {
  service: 'Service',
  date: 'Date',
  chargeType: 'Charge type',
  description: 'Description',
  quantity: 'Quantity',
  unit: 'Unit',
  amount: 'Amount',
  tax: 'GST',
  currency: 'Currency',
};

/** The fields that each of a row's several charges has for itself. */
export const PART_FIELDS: FormatField[] = ['amount', 'quantity'];

export const ROW_MARKS = [
  {
    path: 'creditWhere',
    label: 'Credit rows',
    hint: 'Their figures are negative, however written.',
  },
  { path: 'taxWhere', label: 'GST rows', hint: 'Their amount is tax, and not a charge.' },
  { path: 'taxFreeWhere', label: 'GST-free rows', hint: 'Every other row then bears GST.' },
  {
    path: 'draftWhere',
    label: 'Draft rows',
    hint: 'They bring a warning that the file is not final.',
  },
];

const always = () => true;
const isMeter = ({ kind }: Values) => kind === 'nem';
const isEInvoice = ({ kind }: Values) => kind === 'ubl';
const isTable = ({ kind }: Values) => kind === 'table';
const hasHeadings = (settings: Values) => isTable(settings) && settings['header'] !== false;

/** Whether the format names its own columns, which a standard layout does not. */
export const isMapped = (settings: Values) =>
  isTable(settings) || settings['kind'] === 'fixed-width';

const DETECTED = 'Detected';

const inGroup = (group: SettingGroup, settings: Omit<Setting, 'group'>[]): Setting[] =>
  settings.map((setting) => ({ ...setting, group }));

const FILE = inGroup('file', [
  { path: 'header', label: 'It has a row of headings', box: 'on', when: isTable },
  {
    path: 'headerRows',
    label: 'The headings take two rows',
    hint: 'Such as Calls, above Quantity and Amount.',
    box: 'off',
    ticked: 2,
    when: hasHeadings,
  },
  {
    path: 'severalTables',
    label: 'It has several tables',
    hint: 'Each begins with its own row of headings.',
    box: 'off',
    when: hasHeadings,
  },
  {
    path: 'headerRow',
    label: 'Headings are on row',
    box: 'number',
    blank: DETECTED,
    when: hasHeadings,
  },
  { path: 'skipRows', label: 'Rows to skip at the top', box: 'number', blank: 'None' },
  {
    path: 'separator',
    label: 'Separator',
    blank: DETECTED,
    when: isTable,
    box: [
      [',', 'Comma'],
      [';', 'Semicolon'],
      ['\t', 'Tab'],
      ['|', 'Bar |'],
      [' ', 'Space'],
      ...[':', '~', '^', '#', '!', '*'].map(asChoice),
    ],
  },
  {
    path: 'encoding',
    label: 'Encoding',
    box: FORMAT_ENCODINGS.map(asChoice),
    blank: DETECTED,
    when: always,
  },
  { path: 'sheet', label: 'Read every sheet', box: 'off', ticked: EVERY, when: isTable },
  {
    path: 'sheet',
    label: 'Sheet',
    hint: 'Its name or position.',
    box: 'number',
    blank: DETECTED,
    when: (settings) => isTable(settings) && settings['sheet'] !== EVERY,
  },
  {
    path: 'skipSheets',
    label: 'Sheets to leave unread',
    hint: 'Put commas between their names.',
    box: 'list',
    blank: 'None',
    when: isTable,
  },
  { path: 'entry', label: 'Read every file within a zip', box: 'off', ticked: EVERY, when: always },
  {
    path: 'entry',
    label: 'File within a zip',
    box: 'text',
    blank: DETECTED,
    when: ({ entry }) => entry !== EVERY,
  },
]);

const AMOUNTS = inGroup('amounts', [
  { path: 'amountsIncludeTax', label: 'Amounts include GST', box: 'off' },
  {
    path: 'taxPercent',
    label: 'GST, in per cent',
    box: 'text',
    blank: 'The month’s rate',
    when: (settings) =>
      isMapped(settings) && (settings['amountsIncludeTax'] === true || 'taxFreeWhere' in settings),
  },
  {
    path: 'flipSign',
    label: 'Flip the sign',
    hint: 'The file shows charges as negative.',
    box: 'off',
  },
  {
    path: 'blankIsZero',
    label: 'An empty amount is zero',
    hint: 'Otherwise it is an error.',
    box: 'off',
  },
  {
    path: 'totalRows',
    label: 'Recognise total rows',
    hint: 'A total row is checked against the lines, and is not one of them.',
    box: 'on',
  },
  {
    path: 'decimalMark',
    label: 'Decimal mark',
    box: [
      ['.', 'Point: 1,234.50'],
      [',', 'Comma: 1.234,50'],
    ],
    blank: DETECTED,
  },
  ...(['amount', 'tax', 'quantity'] as const).map((field) => ({
    path: `impliedDecimals.${field}`,
    label: `Implied decimals: ${FIELD_LABELS[field]}`,
    hint: field === 'amount' ? 'With 2, 1250 is 12.50.' : undefined,
    box: 'number' as const,
    blank: 'None',
  })),
]);

const VALUES = inGroup('values', [
  {
    path: 'dateOrder',
    label: '03/11/2026 is',
    box: [
      ['MDY', '11 March'],
      ['DMY', '3 November'],
    ],
    blank: '3 November (usual)',
  },
  {
    path: 'shortDurations',
    label: 'A duration of 2:30 is',
    box: [
      ['m:ss', '2 min 30 s'],
      ['h:mm', '2 h 30 min'],
    ],
    blank: 'An error',
  },
  {
    path: 'timeZone',
    label: 'Unix times are dated in',
    hint: 'Such as 1793664000.',
    box: Intl.supportedValuesOf('timeZone').map(asChoice),
    blank: 'UTC',
  },
]);

const IDENTIFIERS = inGroup('identifiers', [
  {
    path: 'servicePrefix',
    label: 'Drop from their start',
    hint: 'Such as NMI.',
    box: 'text',
    blank: 'Nothing',
    when: isEInvoice,
  },
  {
    path: 'identifiers.australianPhone',
    label: 'They are Australian phone numbers',
    hint: '+61 491 570 006 and 491570006 are both 0491570006.',
    box: 'off',
  },
  { path: 'identifiers.removeSpaces', label: 'Remove spaces', box: 'off' },
  { path: 'identifiers.upperCase', label: 'Put them in capitals', box: 'off' },
  {
    path: 'identifiers.padTo',
    label: 'Pad with zeros to',
    hint: 'A number of digits.',
    box: 'number',
    blank: 'No padding',
  },
]).map((setting) => ({ when: (settings: Values) => !isMeter(settings), ...setting }));

const CONSTANTS = inGroup(
  'constants',
  (['service', 'chargeType', 'description', 'quantity', 'unit', 'currency'] as const).map(
    (path) => ({
      path,
      label: `Constant ${FIELD_LABELS[path].toLowerCase()}`,
      box: 'text',
    }),
  ),
);

const ROUNDING = inGroup('rounding', [
  { path: 'roundUp.first', label: 'Round up to at least', box: 'text', blank: 'No rounding' },
  { path: 'roundUp.step', label: 'Then in steps of', box: 'text' },
]);

const METER = inGroup('meter', [
  {
    path: 'supplyChargeType',
    label: 'Charge type for daily supply',
    hint: 'Adds a line of 1 day for each meter and day.',
    box: 'text',
    blank: 'None',
    when: isMeter,
  },
  {
    path: 'exportChargeType',
    label: 'Charge type for exports',
    hint: 'Give it a negative price for a feed-in credit.',
    box: 'text',
    blank: 'B1, B2 and so on',
    when: isMeter,
  },
  {
    path: 'channels',
    label: 'Channels for time of use and demand',
    hint: 'Put commas between them.',
    box: 'list',
    blank: 'E1',
    when: isMeter,
  },
]);

const CLOCK = inGroup('clock', [
  {
    path: 'timeZone',
    label: 'Times are on the clock of',
    hint: 'Market time is UTC+10 all year. A city’s clock follows its daylight saving.',
    box: ['Adelaide', 'Brisbane', 'Darwin', 'Hobart', 'Melbourne', 'Perth', 'Sydney'].map(
      (city) => [`Australia/${city}`, city],
    ),
    blank: 'The market',
    when: isMeter,
  },
]);

const MOVES = inGroup('moves', [
  {
    path: 'monthlyChargeTypes',
    label: 'Charge types that cover the month',
    hint: 'Put commas between them.',
    box: 'list',
    blank: 'None',
    when: always,
  },
]);

export const SETTINGS = [
  FILE,
  AMOUNTS,
  VALUES,
  IDENTIFIERS,
  CONSTANTS,
  ROUNDING,
  METER,
  CLOCK,
  MOVES,
].flat();

export const appliesTo = ({ when }: Setting, settings: Values): boolean =>
  when?.(settings) ?? isMapped(settings);

function asChoice(value: string): [string, string] {
  return [value, value];
}
