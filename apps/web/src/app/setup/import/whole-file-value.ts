import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  output,
  signal,
} from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import type { SheetField } from '@preprocessor/contracts';
import { Field } from '../../shared/forms/field';
import { DateInput } from '../../shared/forms/parsed-input';
import { RecordPicker } from '../../shared/forms/record-picker';
import { SETUP_KIND } from '../setup-kind';

/** One value of a field for a whole file. Null is none, and empty is "our own" for a supplier. */
@Component({
  selector: 'pp-whole-file-value',
  imports: [DateInput, Field, ReactiveFormsModule, RecordPicker],
  templateUrl: './whole-file-value.html',
  host: { class: 'row' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class WholeFileValue {
  readonly field = input.required<SheetField>();
  readonly takes = input.required<NonNullable<SheetField['takes']>>();
  readonly chosen = output<string | null>();

  protected readonly control = new FormControl<string | null>(null);
  protected readonly mayBeOurOwn = inject(SETUP_KIND).path === 'services';
  protected readonly isOurOwn = signal(false);

  protected readonly kind = computed(() => {
    const takes = this.takes();
    return takes === 'date' || takes === 'text' ? null : takes;
  });

  protected send(): void {
    const { value, valid } = this.control;
    this.chosen.emit(this.isOurOwn() ? '' : valid && value !== '' ? value : null);
  }

  protected chooseOurOwn(isOurOwn: boolean): void {
    this.isOurOwn.set(isOurOwn);
    this.control.reset({ value: null, disabled: isOurOwn });
    this.send();
  }
}
