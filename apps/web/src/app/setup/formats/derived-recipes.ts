// An empty text stands for a box that is still to be filled: it is the only record of the choice.

import type { DerivedColumn, FormatField } from '@preprocessor/contracts';
import type { Values } from '../../shared/controls/form-values';
import { settingAt } from './setting-paths';

/** Where a derived column's value comes from. Its settings belong to the first source they show. */
export const SOURCES = [
  {
    label: 'A heading above, after a label',
    shownBy: 'above.label',
    start: { above: { label: '' } },
  },
  {
    label: 'A parent record above',
    shownBy: 'above.where',
    start: { above: { column: '', where: [{ equals: '' }] } },
  },
  { label: 'One cell above', shownBy: 'above.row', start: { above: { column: '', row: '' } } },
  { label: 'A column, filled down', shownBy: 'above', start: { above: { column: '' } } },
  { label: 'The heading above, alone in its row', title: 'heading', start: { title: 'heading' } },
  { label: 'The sheet’s name', title: 'sheet', start: { title: 'sheet' } },
  { label: 'The first column that is filled', shownBy: 'firstOf', start: { firstOf: ['', ''] } },
  { label: 'A column', shownBy: 'column', start: { column: '' } },
];

export const sourceOf = (derived: unknown) =>
  SOURCES.find(({ shownBy, title }) =>
    shownBy ? settingAt(derived, shownBy) !== undefined : settingAt(derived, 'title') === title,
  );

interface Step {
  key: keyof DerivedColumn;
  label: string;
  takes: 'text' | 'figure' | 'column';
}

/** What can be done to the value, in the order in which it is done. */
export const STEPS: Step[] = [
  { key: 'after', label: 'Keep what is after', takes: 'text' },
  { key: 'before', label: 'Keep what is before', takes: 'text' },
  { key: 'through', label: 'Add all up to', takes: 'column' },
  { key: 'plus', label: 'Plus', takes: 'column' },
  { key: 'minus', label: 'Less', takes: 'column' },
  { key: 'times', label: 'Times', takes: 'column' },
  { key: 'scale', label: 'Times the number', takes: 'figure' },
];

export interface Recipe {
  label: string;
  name: string;
  /** The field that it is usually for. */
  field?: FormatField;
  start: Values;
}

export const RECIPES: Recipe[] = [
  {
    label: 'Carry a value down from a heading',
    name: 'From the heading',
    field: 'service',
    start: { above: { label: '' } },
  },
  {
    label: 'Carry a value down from a parent record',
    name: 'From the parent',
    field: 'service',
    start: { above: { column: '', where: [{ equals: '' }] } },
  },
  {
    label: 'Fill a column’s gaps from above',
    name: 'Filled down',
    start: { above: { column: '' } },
  },
  { label: 'Use the sheet’s name', name: 'Sheet', field: 'service', start: { title: 'sheet' } },
  {
    label: 'Debit less credit',
    name: 'Debit less credit',
    field: 'amount',
    start: { column: '', minus: '', blankIsZero: true },
  },
  {
    label: 'Quantity times price',
    name: 'Quantity times price',
    field: 'amount',
    start: { column: '', times: '' },
  },
  {
    label: 'The difference of two reads',
    name: 'Difference of reads',
    field: 'quantity',
    start: { column: '', minus: '' },
  },
  {
    label: 'Add up a run of columns',
    name: 'Sum of columns',
    field: 'quantity',
    start: { column: '', through: '' },
  },
  {
    label: 'Cents to dollars',
    name: 'In dollars',
    field: 'amount',
    start: { column: '', scale: '0.01' },
  },
  { label: 'Keep a part of a cell', name: 'Part of a cell', start: { column: '', after: '' } },
  { label: 'Something else', name: 'Extra', start: { column: '' } },
];
