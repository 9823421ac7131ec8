import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Settlement } from '@preprocessor/contracts';
import { Amount } from '../shared/display/amount';
import { OUTCOME_LABELS } from '../shared/display/labels';

const STATUSES: Record<Settlement['status'], string> = {
  pending: 'Not yet posted',
  posted: 'Posted',
  void: 'Void',
};

@Component({
  selector: 'pp-settlement-list',
  imports: [Amount, RouterLink],
  templateUrl: './settlement-list.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SettlementList {
  readonly settlements = input.required<Settlement[]>();

  protected readonly outcomes = OUTCOME_LABELS;
  protected readonly statuses = STATUSES;
}
