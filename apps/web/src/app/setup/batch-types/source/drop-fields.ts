import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { patternFor, periodName } from '@preprocessor/pricing';
import { Field } from '../../../shared/forms/field';
import { watched } from '../../../shared/controls/form-values';
import type { SourceForm } from './source-form';

const PLACEHOLDERS = 'Use {YYYY}, {YY}, {MM} or {MMM} for the period, and * for anything.';

/** Which files to take from a folder or an SFTP server, and when. */
@Component({
  selector: 'pp-drop-fields',
  imports: [Field, ReactiveFormsModule],
  templateUrl: './drop-fields.html',
  styles: '.times { --columns: 3 }',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DropFields {
  readonly form = input.required<SourceForm>();

  /** The month of the example. */
  readonly period = input.required<string | null>();

  protected readonly source = watched(this.form);

  protected readonly patternHint = computed(() => {
    const [{ pattern }, period] = [this.source(), this.period()];
    if (!pattern || !period) return PLACEHOLDERS;

    return `For ${periodName(period)}, this is “${patternFor(pattern, period)}”. ${PLACEHOLDERS}`;
  });
}
