import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { BatchStatus } from '@preprocessor/contracts';
import { STATUS_LABELS } from './labels';

const TONES: Record<BatchStatus, string> = {
  'awaiting-input': '',
  importing: 'info',
  keying: 'warning',
  pricing: 'info',
  review: 'accent',
  finalising: 'info',
  finalised: 'success',
  rejected: 'danger',
  cancelled: '',
  'needs-attention': 'danger',
};

@Component({
  selector: 'pp-status-badge',
  template: '{{ label() }}',
  host: { class: 'badge dot', '[class]': 'tone()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StatusBadge {
  readonly status = input.required<BatchStatus>();

  protected readonly label = computed(() => STATUS_LABELS[this.status()]);
  protected readonly tone = computed(() => TONES[this.status()]);
}
