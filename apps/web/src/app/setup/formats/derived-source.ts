import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { AddRow, RemoveRow } from '../../shared/controls/row-buttons';
import { Field } from '../../shared/forms/field';
import { ColumnBox } from './column-box';
import { ConditionList } from './condition-list';
import { sourceOf, SOURCES } from './derived-recipes';
import { FormatDraft } from './format-draft';
import { listAt, numberOrText, textOf } from './setting-paths';

const NO_SOURCE = {
  column: undefined,
  firstOf: undefined,
  above: undefined,
  title: undefined,
  // A run of columns starts at `column`.
  through: undefined,
};

/** Where a derived column's value comes from. */
@Component({
  selector: 'pp-derived-source',
  imports: [AddRow, ColumnBox, ConditionList, Field, RemoveRow],
  templateUrl: './derived-source.html',
  styleUrls: ['../../shared/controls/grid-rows.css', './labelled-rows.css'],
  host: { class: 'stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DerivedSource {
  protected readonly draft = inject(FormatDraft);

  readonly path = input.required<string>();
  readonly label = input.required<string>();

  protected readonly sources = SOURCES;
  protected readonly source = computed(() => sourceOf(this.draft.get(this.path())));
  protected readonly columnPath = computed(
    () => ['column', 'above.column'].filter((key) => this.has(key)).map((key) => this.at(key))[0],
  );
  protected readonly choices = computed(() =>
    listAt(this.draft.settings(), this.at('firstOf')).map((_, at) => this.at(`firstOf.${at}`)),
  );

  protected at(key: string): string {
    return `${this.path()}.${key}`;
  }

  protected has(key: string): boolean {
    return this.draft.get(this.at(key)) !== undefined;
  }

  protected text(key: string): string {
    return textOf(this.draft.get(this.at(key)));
  }

  protected choose(label: string): void {
    const start = SOURCES.find((source) => source.label === label)?.start;
    for (const [key, value] of Object.entries({ ...NO_SOURCE, ...start })) {
      this.draft.set(this.at(key), value);
    }
  }

  protected setRow(text: string): void {
    this.draft.set(this.at('above.row'), numberOrText(text) ?? '');
  }
}
