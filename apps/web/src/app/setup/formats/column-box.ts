import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Field } from '../../shared/forms/field';
import { FormatDraft } from './format-draft';
import { FormatSample } from './format-sample';
import { isNamedBy } from './sample-columns';
import { numberOrText, textOf } from './setting-paths';

/** Names a column: from the sample's own, by typing, or by its characters in a fixed-width file. */
@Component({
  selector: 'pp-column-box',
  imports: [Field],
  templateUrl: './column-box.html',
  styles: ':host { display: block; min-width: 0 } .form-grid { gap: 4px 8px }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ColumnBox {
  protected readonly draft = inject(FormatDraft);
  protected readonly columns = inject(FormatSample).columns;

  readonly path = input.required<string>();
  readonly label = input.required<string>();

  protected readonly spanParts = [
    { name: 'start', placeholder: 'Start' },
    { name: 'width', placeholder: 'Width' },
  ];
  protected readonly fault = computed(() => this.draft.faultAt(this.path()));
  protected readonly chosen = computed(() =>
    this.columns().find((column) => isNamedBy(column, this.draft.get(this.path()))),
  );

  protected textAt(path: string): string {
    return textOf(this.draft.get(path));
  }

  protected type(path: string, text: string): void {
    this.draft.set(path, numberOrText(text));
  }

  protected choose(position: string): void {
    this.draft.set(this.path(), this.columns()[Number(position) - 1]?.name);
  }
}
