import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import type { TableFormat } from '@preprocessor/contracts';
import { SignIn } from '../../core/sign-in';
import { keysOf } from '../../shared/display/labels';
import { withTaxName } from '../../shared/display/tax-name';
import { Field } from '../../shared/forms/field';
import { ColumnBox } from './column-box';
import { ConditionList } from './condition-list';
import { FormatDraft } from './format-draft';
import { numberOrText, textOf } from './setting-paths';

const DETAILS: Record<keyof NonNullable<TableFormat['invoice']>, string> = {
  number: 'Invoice number',
  date: 'Invoice date',
  total: 'Total with GST',
  tax: 'Total GST',
  subtotal: 'Total without GST',
  indicativeTotal: 'Total to compare only',
};

/** Each option starts as an incomplete location, which is the only record of the choice. */
const WAYS = [
  { name: 'none', label: 'Not in the file', start: undefined },
  { name: 'label', label: 'After a label', start: { label: '' } },
  { name: 'column', label: 'In a column', start: {} },
];

/** Where in a file each detail of its invoice is. */
@Component({
  selector: 'pp-invoice-places',
  imports: [ColumnBox, ConditionList, Field],
  templateUrl: './invoice-places.html',
  styleUrls: ['../../shared/controls/grid-rows.css', './invoice-places.css'],
  host: { class: 'wide stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class InvoicePlaces {
  private readonly taxName = inject(SignIn).taxName;

  protected readonly draft = inject(FormatDraft);
  protected readonly ways = WAYS;

  protected readonly places = computed(() =>
    keysOf(DETAILS).map((detail) => {
      const path = `invoice.${detail}`;
      const [label, row] = [this.draft.get(`${path}.label`), this.draft.get(`${path}.row`)];
      const way = label !== undefined ? 'label' : this.draft.get(path) ? 'column' : 'none';
      const name = withTaxName(DETAILS[detail], this.taxName());

      return { path, name, way, label: textOf(label), row: textOf(row) };
    }),
  );

  protected choose(path: string, way: string): void {
    this.draft.set(path, WAYS.find(({ name }) => name === way)?.start);
  }

  protected setRow(path: string, text: string): void {
    this.draft.set(`${path}.row`, numberOrText(text));
  }
}
