import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import { type Role, ROLES } from '@preprocessor/contracts';
import { ROLE_LABELS } from '../../shared/display/labels';
import { errorOf } from '../../shared/forms/control-error';
import { Field } from '../../shared/forms/field';
import { CheckList } from '../../shared/controls/check-list';
import { FormSection } from '../../shared/controls/form-section';
import { blank, preset } from '../../shared/controls/form-values';
import { RecordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';

const DUTIES: Record<Role, string> = {
  keyer: 'Uploads files, keys invoices, and adds the set-up that a new invoice needs.',
  reviewer: 'Approves, returns or rejects batches, and reads the ledger.',
  supervisor: 'Gives a supervisor’s approval, and cancels, retries and reverses batches.',
  admin: 'Changes all set-up, including users.',
};

@Component({
  selector: 'pp-user-page',
  imports: [CheckList, Field, FormSection, ReactiveFormsModule, RecordFrame],
  templateUrl: './user-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UserPage {
  protected readonly errorOf = errorOf;
  protected readonly roles = ROLES.map((role) => ({
    value: role,
    label: ROLE_LABELS[role],
    hint: DUTIES[role],
  }));

  protected readonly form = new FormGroup({
    name: blank(),
    username: blank(),
    email: blank(),
    password: preset(''),
    roles: preset<Role[]>([]),
  });

  readonly editor = new RecordEditor(this.form);
}
