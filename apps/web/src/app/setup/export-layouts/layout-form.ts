import { FormControl, FormGroup } from '@angular/forms';
import {
  type EntryField,
  type LayoutColumn,
  type LayoutDefinition,
  layoutDefinitionSchema,
  type LayoutField,
} from '@preprocessor/contracts';
import { blank, blanksAsNull, preset } from '../../shared/controls/form-values';
import { Rows } from '../../shared/controls/rows';

const FIRST_COLUMNS: LayoutField[] = [
  'customer',
  'service',
  'chargeType',
  'period',
  'revenue',
  'tax',
];

const DEFAULTS = layoutDefinitionSchema.parse({ columns: [{ field: 'customer' }] });

const setting = <Name extends keyof LayoutDefinition>(name: Name) => preset(DEFAULTS[name]);

const columnForm = (field: LayoutField = 'constant') =>
  new FormGroup({
    field: preset<LayoutField>(field),
    heading: blank(),
    text: blank(),
    width: new FormControl<number | null>(null),
    align: new FormControl<LayoutColumn['align']>(null),
  });
export type ColumnRows = Rows<ReturnType<typeof columnForm>>;

export function definitionForm() {
  const unused = [...FIRST_COLUMNS];

  return new FormGroup({
    kind: setting('kind'),
    separator: setting('separator'),
    quoting: setting('quoting'),
    headings: setting('headings'),
    lineEnding: setting('lineEnding'),
    encoding: setting('encoding'),
    dateFormat: setting('dateFormat'),
    monthFormat: setting('monthFormat'),
    decimalMark: setting('decimalMark'),
    sign: setting('sign'),
    quantityPlaces: setting('quantityPlaces'),
    summed: setting('summed'),
    sortBy: new Rows(() => preset<EntryField>('customer')),
    header: new Rows(() => columnForm()),
    columns: new Rows(() => columnForm(unused.shift()), FIRST_COLUMNS.length),
    trailer: new Rows(() => columnForm()),
    fileName: setting('fileName'),
  });
}
export type DefinitionForm = ReturnType<typeof definitionForm>;

/** A tab is a separator, and not an empty box. */
export const definitionIn = (typed: ReturnType<DefinitionForm['getRawValue']>) => ({
  ...blanksAsNull(typed),
  separator: typed.separator,
});
