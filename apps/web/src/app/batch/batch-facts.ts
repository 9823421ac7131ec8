import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { type BatchDetail, isWorkedOut } from '@preprocessor/contracts';
import { SignIn } from '../core/sign-in';
import { Amount } from '../shared/display/amount';
import { formatDate } from '../shared/display/calendar';
import { isNil } from '../shared/display/figures';
import { INPUT_LABELS } from '../shared/display/labels';
import { DayPipe, InstantPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';
import { BatchHistory } from './history/batch-history';
import { listedInvoices } from './listed-invoices';
import { ApprovalSteps } from './review/approval-steps';

@Component({
  selector: 'pp-batch-facts',
  imports: [Amount, ApprovalSteps, DayPipe, InstantPipe, TaxNamePipe],
  templateUrl: './batch-facts.html',
  styles:
    'pp-approval-steps { display: block; padding: 12px 16px; border-top: 1px solid var(--line) }',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchFacts {
  private readonly signIn = inject(SignIn);

  readonly batch = input.required<BatchDetail>();

  /** False while the keying form shows the invoice and the keyed fields. */
  readonly withInvoice = input.required<boolean>();

  protected readonly history = inject(BatchHistory);
  protected readonly inputs = INPUT_LABELS;
  protected readonly isWorkedOut = isWorkedOut;

  protected readonly invoices = computed(() => listedInvoices(this.batch()));
  protected readonly ledgerCurrency = computed(() => this.signIn.organisation()?.currency);

  /** Only where no one invoice already says it. */
  protected readonly showsPayable = computed(() => {
    const { invoices, control, payable } = this.batch();
    const stated = invoices.length === 1 && invoices[0]?.total !== undefined;
    return !isNil(payable.total) && (!stated || control.currency !== this.ledgerCurrency());
  });

  protected readonly fields = computed(() => {
    const { fieldDefinitions, fields } = this.batch();
    return fieldDefinitions.flatMap(({ key, label, type }) => {
      const value = fields[key];
      return value ? [{ label, value: type === 'date' ? formatDate(value) : value }] : [];
    });
  });

  protected readonly editors = computed(() =>
    this.batch()
      .editors.map(({ name }) => name)
      .join(', '),
  );

  /** During a review, the steps are beside the decision instead. */
  protected readonly approved = computed(() => {
    const { status, approvals } = this.batch();
    return status !== 'review' && approvals.some(({ approvedBy }) => approvedBy);
  });
}
