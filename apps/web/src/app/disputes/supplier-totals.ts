import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { DisputeTotals } from '@preprocessor/contracts';
import { Amount } from '../shared/display/amount';
import { isNil } from '../shared/display/figures';
import { CountPipe } from '../shared/display/pipes';
import { AGE_LABELS } from './ages';
import { ClaimLinks } from './claim-links';

/** What is outstanding, by supplier and age. Each figure leads to its disputes. */
@Component({
  selector: 'pp-supplier-totals',
  imports: [Amount, ClaimLinks, CountPipe, RouterLink],
  templateUrl: './supplier-totals.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SupplierTotals {
  readonly totals = input.required<DisputeTotals>();

  protected readonly ages = AGE_LABELS;
  protected readonly isNil = isNil;
}
