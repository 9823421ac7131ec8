import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { type AbstractControl, FormControl, ReactiveFormsModule } from '@angular/forms';
import { passwordSchema } from '@preprocessor/contracts';
import { Field } from '../shared/forms/field';

function longEnough({ value }: AbstractControl<string>) {
  const [fault] = passwordSchema.safeParse(value).error?.issues ?? [];
  return fault ? { message: fault.message } : null;
}

/** A new password and its repetition, for a form to hold. */
export function newPasswordControls() {
  const password = new FormControl('', { nonNullable: true, validators: longEnough });
  const repeated = new FormControl('', {
    nonNullable: true,
    validators: ({ value }) =>
      value === password.value ? null : { message: 'The two passwords differ.' },
  });
  password.valueChanges.subscribe(() => repeated.updateValueAndValidity());

  return { password, repeated };
}

@Component({
  selector: 'pp-new-password',
  imports: [Field, ReactiveFormsModule],
  template: `
    <pp-field label="New password" hint="At least 8 characters.">
      <input type="password" autocomplete="new-password" [formControl]="controls().password" />
    </pp-field>
    <pp-field label="New password again">
      <input type="password" autocomplete="new-password" [formControl]="controls().repeated" />
    </pp-field>
  `,
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NewPassword {
  readonly controls = input.required<ReturnType<typeof newPasswordControls>>();
}
