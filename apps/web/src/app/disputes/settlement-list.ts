import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Settlement } from '@preprocessor/contracts';
import { Amount } from '../shared/display/amount';

const OUTCOMES: Record<Settlement['outcome'], string> = {
  credit: 'Credited',
  charge: 'Charged to the customer',
  'write-off': 'Written off',
};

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

  protected readonly outcomes = OUTCOMES;
  protected readonly statuses = STATUSES;
}
