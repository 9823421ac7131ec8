import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import { Field } from '../../shared/forms/field';
import { CodeAndName, codedControls } from '../../shared/controls/code-and-name';
import { blank } from '../../shared/controls/form-values';

export const partyForm = () => new FormGroup({ ...codedControls(), abn: blank() });

@Component({
  selector: 'pp-party-fields',
  imports: [CodeAndName, Field, ReactiveFormsModule],
  template: `
    <pp-code-and-name [controls]="form().controls" />
    <pp-field label="ABN" optional>
      <input inputmode="numeric" [formControl]="form().controls.abn" />
    </pp-field>
  `,
  host: { class: 'form-grid' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PartyFields {
  readonly form = input.required<ReturnType<typeof partyForm>>();
}
