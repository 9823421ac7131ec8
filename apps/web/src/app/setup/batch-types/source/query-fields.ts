import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { FORMAT_FIELDS } from '@preprocessor/contracts';
import { Field } from '../../../shared/forms/field';
import { watched } from '../../../shared/controls/form-values';
import { FIELD_LABELS } from '../../formats/format-settings';
import type { SourceForm } from './source-form';

/** A database's query, and which of its columns gives each part of a line. */
@Component({
  selector: 'pp-query-fields',
  imports: [Field, ReactiveFormsModule],
  templateUrl: './query-fields.html',
  styles: `
    textarea {
      font:
        var(--text-small) / 18px ui-monospace,
        monospace;
    }
    .columns {
      --columns: 3;
    }
  `,
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class QueryFields {
  readonly form = input.required<SourceForm>();
  readonly headings = input.required<string[]>();

  private readonly source = watched(this.form);

  protected readonly fields = FORMAT_FIELDS;
  protected readonly labels = FIELD_LABELS;

  /** What is already chosen is offered too, since there are no headings until there is a test. */
  protected readonly offered = computed(() => {
    const chosen = Object.values(this.source().columns).filter((column) => column !== null);
    return [...new Set([...this.headings(), ...chosen])];
  });
}
