import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { LedgerTotals } from '@preprocessor/contracts';
import { decimal, money } from '@preprocessor/pricing';
import { SignIn } from '../core/sign-in';
import { Amount } from '../shared/display/amount';
import { CountPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';

@Component({
  selector: 'pp-ledger-figures',
  imports: [Amount, CountPipe, TaxNamePipe],
  templateUrl: './ledger-figures.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LedgerFigures {
  readonly totals = input.required<LedgerTotals>();

  protected readonly organisation = inject(SignIn).organisation;
  protected readonly margin = computed(() =>
    money(decimal(this.totals().revenue).minus(this.totals().cost)),
  );
}
