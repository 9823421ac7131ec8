import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { Field } from '../../shared/forms/field';
import { CHOICES } from './layout-choices';
import type { DefinitionForm } from './layout-form';

@Component({
  selector: 'pp-layout-choice',
  imports: [Field, ReactiveFormsModule],
  template: `
    <pp-field [label]="choice().label" [formGroup]="form()">
      <select [formControlName]="name()">
        @for (option of choice().options; track $index) {
          <option [ngValue]="option[0]">{{ option[1] }}</option>
        }
      </select>
    </pp-field>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LayoutChoice {
  readonly form = input.required<DefinitionForm>();
  readonly name = input.required<keyof typeof CHOICES>();

  protected readonly choice = computed(() => CHOICES[this.name()]);
}
