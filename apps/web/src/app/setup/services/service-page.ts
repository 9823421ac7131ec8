import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { Allocation } from '@preprocessor/contracts';
import { firstDay, periodOf } from '@preprocessor/pricing';
import { SignIn } from '../../core/sign-in';
import { RebillOffer } from '../../rebill/rebill-offer';
import { Dialogs } from '../../shared/dialogs/dialogs';
import { isPeriod } from '../../shared/display/calendar';
import { AllocationsEditor } from '../../shared/forms/allocations-editor';
import { Field } from '../../shared/forms/field';
import { DateInput } from '../../shared/forms/parsed-input';
import { RecordPicker } from '../../shared/forms/record-picker';
import { FormSection } from '../../shared/controls/form-section';
import { blank, blanksAsNull, preset } from '../../shared/controls/form-values';
import { LinesInput } from '../../shared/controls/lines-input';
import { AppliesFrom, fixedPeriodsOf } from '../record/applies-from';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';
import { MoveDialog, type MoveRequest } from './move-dialog';

@Component({
  selector: 'pp-service-page',
  imports: [
    AllocationsEditor,
    AppliesFrom,
    DateInput,
    Field,
    FormSection,
    LinesInput,
    ReactiveFormsModule,
    RebillOffer,
    RecordFrame,
    RecordPicker,
  ],
  templateUrl: './service-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ServicePage {
  private readonly dialogs = inject(Dialogs);
  private readonly thisMonth = inject(SignIn).currentPeriod();

  protected readonly form = new FormGroup({
    identifier: blank(),
    name: blank(),
    serviceType: blank(),
    supplier: blank(),
    activeFrom: preset<string | null>(firstDay(this.thisMonth)),
    activeTo: blank(),
    aliases: preset<string[]>([]),
    allocations: preset<Allocation[]>([]),
  });

  readonly editor = recordEditor('services', this.form, () =>
    blanksAsNull(this.form.getRawValue()),
  );

  protected readonly fixed = fixedPeriodsOf(this.editor, 'GET /services/:id/fixed-periods');

  protected firstMonth(): string {
    const month = periodOf(this.form.controls.activeFrom.value ?? '');
    return isPeriod(month) ? month : this.thisMonth;
  }

  protected async move(): Promise<void> {
    if (this.editor.unsaved() && !(await this.saveFirst())) return;

    const request: MoveRequest = { service: this.editor.loaded, posted: this.fixed() ?? [] };
    await this.dialogs.open(MoveDialog, request, { width: '640px' });
  }

  /** A move is made on the saved service, and edits that were saved after it could undo it. */
  private async saveFirst(): Promise<boolean> {
    const agreed = await this.dialogs.confirm({
      heading: 'Save your changes first?',
      message: 'The service has unsaved changes, and a move is made on what is saved.',
      action: 'Save and go on',
      run: () => Promise.resolve(),
    });

    return agreed && this.editor.save();
  }
}
