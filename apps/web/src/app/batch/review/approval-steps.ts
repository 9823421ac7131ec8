import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { type BatchDetail, isOpen } from '@preprocessor/contracts';
import { Amount } from '../../shared/display/amount';
import { ROLE_LABELS } from '../../shared/display/labels';

/** The approvals that the batch's amount calls for, and who has given them. */
@Component({
  selector: 'pp-approval-steps',
  imports: [Amount],
  templateUrl: './approval-steps.html',
  styleUrl: './approval-steps.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ApprovalSteps {
  readonly batch = input.required<BatchDetail>();

  protected readonly roles = ROLE_LABELS;

  /** A step added to the batch type since a batch ended was never asked of it. */
  protected readonly steps = computed(() => {
    const { approvals, status } = this.batch();
    return approvals.filter(({ approvedBy }) => approvedBy ?? isOpen(status));
  });
}
