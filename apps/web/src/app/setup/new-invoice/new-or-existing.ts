import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { type FormControl, ReactiveFormsModule } from '@angular/forms';

@Component({
  selector: 'pp-new-or-existing',
  imports: [ReactiveFormsModule],
  template: `
    @for (isNew of [false, true]; track isNew) {
      <label class="check">
        <input
          type="radio"
          [name]="noun()"
          [attr.name]="noun()"
          [value]="isNew"
          [formControl]="control()"
        />
        {{ isNew ? 'New' : 'Existing' }}
      </label>
    }
  `,
  styles: ':host { display: flex; gap: 16px }',
  host: { role: 'radiogroup', '[attr.aria-label]': '"New or existing " + noun()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NewOrExisting {
  /** Different for each one on a page. */
  readonly noun = input.required<string>();
  readonly control = input.required<FormControl<boolean>>();
}
