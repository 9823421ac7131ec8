import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { AddRow, RemoveRow } from '../../shared/controls/row-buttons';
import { Field } from '../../shared/forms/field';
import { ColumnBox } from './column-box';
import { FormatDraft } from './format-draft';
import { FIELD_LABELS, PART_FIELDS } from './format-settings';
import { listAt, settingAt, textOf } from './setting-paths';

/** The charges that one row holds, such as a column for each charge type. */
@Component({
  selector: 'pp-row-parts',
  imports: [AddRow, ColumnBox, Field, RemoveRow],
  templateUrl: './row-parts.html',
  styleUrls: ['../../shared/controls/grid-rows.css', './labelled-rows.css', './rule-list.css'],
  host: { class: 'wide stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RowParts {
  protected readonly draft = inject(FormatDraft);

  protected readonly fields = PART_FIELDS;
  protected readonly labels = FIELD_LABELS;

  protected readonly parts = computed(() =>
    listAt(this.draft.settings(), 'parts').map((part, index) => ({
      path: `parts.${index}`,
      label: `Charge ${index + 1}`,
      chargeType: textOf(settingAt(part, 'chargeType')),
      unit: textOf(settingAt(part, 'unit')),
    })),
  );

  /** The row's own amount and quantity become those of its first charge. */
  protected add(): void {
    const path = `parts.${this.parts().length}`;
    this.draft.add('parts', {});

    for (const field of PART_FIELDS) {
      const column = this.draft.get(`columns.${field}`);
      if (column === undefined) continue;

      this.draft.set(`${path}.${field}`, column);
      this.draft.set(`columns.${field}`, undefined);
    }
  }
}
