import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { FORMAT_FIELDS, type FormatField } from '@preprocessor/contracts';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { ColumnBox } from './column-box';
import { FormatDraft } from './format-draft';
import { FormatSample } from './format-sample';
import { EDITOR_LABELS, FIELD_LABELS, PART_FIELDS } from './format-settings';

@Component({
  selector: 'pp-column-mapping',
  imports: [ColumnBox, TaxNamePipe],
  template: `
    <h2>
      Columns <span class="sub">{{ advice() }}</span>
    </h2>

    @for (field of fields; track field) {
      <div class="grid-row">
        <span class="beside" aria-hidden="true">{{ labels[field] | taxName }}</span>
        @if (isInParts(field)) {
          <span class="beside muted">See “{{ partsLabel }}”, below.</span>
        } @else {
          <pp-column-box
            [path]="'columns.' + field"
            [label]="labels[field] + ' column' | taxName"
          />
        }
      </div>
    }
  `,
  styleUrl: '../../shared/controls/grid-rows.css',
  host: { class: 'stack tight', '[style.--tracks]': '"88px minmax(0, 1fr)"' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ColumnMapping {
  private readonly draft = inject(FormatDraft);
  private readonly sample = inject(FormatSample);

  protected readonly fields = FORMAT_FIELDS;
  protected readonly labels = FIELD_LABELS;
  protected readonly partsLabel = EDITOR_LABELS.parts;

  protected readonly advice = computed(() => {
    if (this.draft.kind() === 'fixed-width')
      return 'Each one’s first character, counted from 1, and its width.';
    return this.sample.file()
      ? 'A service, and an amount or a quantity, are enough.'
      : 'Each one’s heading, or its position counted from 1.';
  });

  /** A column that is named here all the same stays in view, with its error. */
  protected isInParts(field: FormatField): boolean {
    const isSet = (path: string) => this.draft.get(path) !== undefined;
    return PART_FIELDS.includes(field) && isSet('parts') && !isSet(`columns.${field}`);
  }
}
