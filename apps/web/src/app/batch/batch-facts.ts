import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { BatchDetail } from '@preprocessor/contracts';
import { Amount } from '../shared/display/amount';
import { formatDate } from '../shared/display/calendar';
import { INPUT_LABELS } from '../shared/display/labels';
import { DayPipe, InstantPipe } from '../shared/display/pipes';

@Component({
  selector: 'pp-batch-facts',
  imports: [Amount, DayPipe, InstantPipe],
  templateUrl: './batch-facts.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchFacts {
  readonly batch = input.required<BatchDetail>();

  /** False while the keying form shows the invoice and the keyed fields. */
  readonly withInvoice = input.required<boolean>();

  protected readonly inputs = INPUT_LABELS;

  protected readonly fields = computed(() => {
    const { fieldDefinitions, fields } = this.batch();
    return fieldDefinitions.flatMap(({ key, label, type }) => {
      const value = fields[key];
      return value ? [{ label, value: type === 'date' ? formatDate(value) : value }] : [];
    });
  });

  protected readonly people = computed(() => {
    const { editors, approvals } = this.batch();
    return {
      editors: editors.map(({ name }) => name).join(', '),
      approvers: approvals.flatMap(({ approvedBy }) => approvedBy?.name ?? []).join(', '),
    };
  });
}
