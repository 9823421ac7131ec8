import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import { partyInputSchema } from '@preprocessor/contracts';
import { Field } from '../../shared/forms/field';
import { CodeAndName, codedControls } from '../../shared/controls/code-and-name';
import { blank, preset } from '../../shared/controls/form-values';

const PAYMENT_DAYS = partyInputSchema.shape.paymentDays.parse(undefined);

export const partyControls = () => ({
  ...codedControls(),
  abn: blank(),
  paymentDays: preset(PAYMENT_DAYS),
});

export const partyForm = () => new FormGroup(partyControls());

@Component({
  selector: 'pp-party-fields',
  imports: [CodeAndName, Field, ReactiveFormsModule],
  template: `
    <pp-code-and-name [controls]="form().controls" />
    <pp-field label="ABN" optional>
      <input inputmode="numeric" [formControl]="form().controls.abn" />
    </pp-field>
    <pp-field label="Days to pay" hint="From an invoice's date to its due date.">
      <input type="number" class="number" required [formControl]="form().controls.paymentDays" />
    </pp-field>
  `,
  host: { class: 'form-grid' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PartyFields {
  readonly form = input.required<{ controls: ReturnType<typeof partyControls> }>();
}
