import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Dispute, DisputeStatus } from '@preprocessor/contracts';

export const DISPUTE_STATUS_LABELS: Record<DisputeStatus, string> = {
  open: 'Open',
  pending: 'Not yet posted',
  settled: 'Settled',
  void: 'Void',
};

const TONES: Record<DisputeStatus, string> = {
  open: 'accent',
  pending: 'info',
  settled: 'success',
  void: '',
};

@Component({
  selector: 'pp-dispute-status',
  template: '{{ labels[dispute().status] }}',
  host: { class: 'badge dot', '[class]': 'tones[dispute().status]' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DisputeStatusBadge {
  readonly dispute = input.required<Dispute>();

  protected readonly labels = DISPUTE_STATUS_LABELS;
  protected readonly tones = TONES;
}
