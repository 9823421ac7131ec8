import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RemoveRow } from '../../shared/controls/row-buttons';
import { Field } from '../../shared/forms/field';
import { AddMenu } from './add-menu';
import { ColumnBox } from './column-box';
import { STEPS } from './derived-recipes';
import { FormatDraft } from './format-draft';
import { SettingBox } from './setting-box';
import { textOf } from './setting-paths';

/** How a derived column's value is cut as text, and then worked on as a figure. */
@Component({
  selector: 'pp-derived-steps',
  imports: [AddMenu, ColumnBox, Field, RemoveRow, SettingBox],
  templateUrl: './derived-steps.html',
  styleUrls: ['../../shared/controls/grid-rows.css', './labelled-rows.css'],
  host: { class: 'stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DerivedSteps {
  protected readonly draft = inject(FormatDraft);

  readonly path = input.required<string>();
  readonly label = input.required<string>();

  private readonly steps = computed(() =>
    STEPS.map((step) => {
      const path = `${this.path()}.${step.key}`;
      const value = this.draft.get(path);
      const name = `${this.label()}: ${step.label.toLowerCase()}`;

      return { ...step, path, name, text: textOf(value), isTaken: value !== undefined };
    }),
  );

  protected readonly taken = computed(() => this.steps().filter(({ isTaken }) => isTaken));

  /** Only the columns of a table can be added up as a run. */
  protected readonly offered = computed(() => {
    const mayRun =
      this.draft.kind() === 'table' && this.draft.get(`${this.path()}.column`) !== undefined;
    return this.steps().filter(({ key, isTaken }) => !isTaken && (mayRun || key !== 'through'));
  });

  protected readonly isFigure = computed(() => this.taken().some(({ takes }) => takes !== 'text'));
  protected readonly blankIsZero = computed(() => ({
    path: `${this.path()}.blankIsZero`,
    label: 'An empty cell counts as zero',
    box: 'off' as const,
  }));
}
