import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { type FormControl, ReactiveFormsModule } from '@angular/forms';
import { SignIn } from '../../core/sign-in';
import { Field } from '../../shared/forms/field';
import { AmountInput } from '../../shared/forms/parsed-input';

/** The GST as an invoice in another currency states it in ours (billing rule 12). */
@Component({
  selector: 'pp-ledger-tax-field',
  imports: [AmountInput, Field, ReactiveFormsModule],
  template: `
    @let ours = signIn.organisation()?.currency;
    @if (currency() !== ours) {
      <pp-field optional [label]="signIn.taxName() + ' in ' + ours" hint="If the invoice states it">
        <input ppAmount="cents" [formControl]="control()" />
      </pp-field>
    }
  `,
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LedgerTaxField {
  readonly currency = input.required<string>();
  readonly control = input.required<FormControl<string | null>>();

  protected readonly signIn = inject(SignIn);
}
