import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { Person } from '@preprocessor/contracts';
import { Field } from '../shared/forms/field';
import { required } from '../shared/forms/validators';

export const reassignmentForm = () =>
  new FormGroup({
    to: new FormControl<string | null>(null),
    reason: new FormControl('', { nonNullable: true, validators: required }),
  });

/** Whom to give work to, and why. */
@Component({
  selector: 'pp-reassignment-fields',
  imports: [Field, ReactiveFormsModule],
  templateUrl: './reassignment-fields.html',
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReassignmentFields {
  readonly form = input.required<ReturnType<typeof reassignmentForm>>();
  readonly people = input.required<Person[]>();
}
