import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { EINVOICE_FIELDS, type EInvoiceField } from '@preprocessor/contracts';
import { Field } from '../../shared/forms/field';
import { FormatDraft } from './format-draft';
import { textOf } from './setting-paths';

const LABELS: Record<EInvoiceField, string> = {
  documentReference: 'The invoiced object’s reference',
  itemId: 'The supplier’s code for the item',
  buyerItemId: 'Your code for the item',
  name: 'The item’s name',
  description: 'The item’s description',
  note: 'The line’s note',
  accountingCost: 'Your accounting reference',
};

/** The place in an e-invoice that names a line's service, or its charge type. */
@Component({
  selector: 'pp-einvoice-source',
  imports: [Field],
  templateUrl: './einvoice-source.html',
  host: { class: 'stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EInvoiceSource {
  protected readonly draft = inject(FormatDraft);

  readonly path = input.required<'serviceFrom' | 'chargeTypeFrom'>();
  readonly label = input.required<string>();

  /** What no choice means. */
  readonly blank = input.required<string>();

  protected readonly fields = EINVOICE_FIELDS;
  protected readonly labels = LABELS;
  protected readonly source = computed(() => this.draft.get(this.path()));
  protected readonly isProperty = computed(() => typeof this.source() === 'object');
  protected readonly property = computed(() => textOf(this.draft.get(`${this.path()}.property`)));

  protected choose(choice: string): void {
    this.draft.set(this.path(), choice === 'property' ? { property: '' } : choice || undefined);
  }
}
