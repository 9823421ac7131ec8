import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { FORMAT_FIELDS } from '@preprocessor/contracts';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { FormatDraft } from './format-draft';
import { FormatSample } from './format-sample';
import { FIELD_LABELS } from './format-settings';
import { isNamedBy } from './sample-columns';
import { listAt, settingAt } from './setting-paths';

const RULER_STEP = 10;

/** The sample's first rows as they are, with the mapped columns marked. */
@Component({
  selector: 'pp-sample-rows',
  imports: [TaxNamePipe],
  templateUrl: './sample-rows.html',
  styleUrl: './sample-rows.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SampleRows {
  private readonly sample = inject(FormatSample);

  protected readonly draft = inject(FormatDraft);
  protected readonly rows = computed(() => this.sample.opened().value?.rows ?? []);

  /** The row's columns, and those of each of its charges. */
  private readonly holders = computed(() => [
    this.draft.get('columns'),
    ...listAt(this.draft.settings(), 'parts').map((part) => ({
      amount: settingAt(part, 'amount'),
      quantity: settingAt(part, 'quantity'),
    })),
  ]);

  protected readonly columns = computed(() =>
    this.sample.columns().map((column) => ({
      ...column,
      fields: FORMAT_FIELDS.filter((field) =>
        this.holders().some((holder) => isNamedBy(column, settingAt(holder, field))),
      ).map((field) => FIELD_LABELS[field]),
    })),
  );

  protected readonly spans = computed(() =>
    FORMAT_FIELDS.flatMap((field) => {
      const [start, width] = ['start', 'width'].map((part) =>
        this.draft.get(`columns.${field}.${part}`),
      );
      return typeof start === 'number' && typeof width === 'number'
        ? { label: FIELD_LABELS[field], start, width }
        : [];
    }),
  );

  /** `····+···10····+···20`, where a number's last digit stands over that character. */
  protected readonly ruler = computed(() => {
    const width = Math.max(0, ...this.rows().map(({ cells }) => cells[0]?.length ?? 0));
    const steps = Array.from(
      { length: Math.ceil(width / RULER_STEP) },
      (_, index) => (index + 1) * RULER_STEP,
    );
    return steps.map((step) => `····+${String(step).padStart(5, '·')}`).join('');
  });
}
