import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
} from '@angular/core';
import { Field } from '../../shared/forms/field';
import { derivedNamesFor, isSameName } from './derived-names';
import { FormatDraft } from './format-draft';
import { FormatSample } from './format-sample';
import { isNamedBy, type SampleColumn } from './sample-columns';
import { isGroup, numberOrText, textOf, withSetting } from './setting-paths';

/**
 * Names a column: a derived one, or else one of the sample's own, by typing, or by its characters
 * in a fixed-width file.
 */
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

  /** Emptying it leaves the setting unfinished, where it would otherwise be removed. */
  readonly needed = input(false, { transform: booleanAttribute });

  protected readonly spanParts = [
    { name: 'start', placeholder: 'Start' },
    { name: 'width', placeholder: 'Width' },
  ];

  private readonly value = computed(() => this.draft.get(this.path()));
  protected readonly text = computed(() => textOf(this.value()));
  protected readonly fault = computed(() => this.draft.faultAt(this.path()));

  protected readonly derived = computed(() => derivedNamesFor(this.draft.settings(), this.path()));
  protected readonly chosenDerived = computed(() =>
    this.derived().find((name) => isSameName(name, this.value())),
  );
  protected readonly chosen = computed(
    () => this.chosenDerived() ?? this.columns().find((column) => isNamedBy(column, this.value())),
  );

  /** Examples come from the lines, so they would mislead about a row above them. */
  protected exampleOf({ example }: SampleColumn): string {
    return example && !this.path().includes('.above.') ? ` · ${example.slice(0, 24)}` : '';
  }

  protected spanText(part: string): string {
    return textOf(this.draft.get(`${this.path()}.${part}`));
  }

  protected typeSpan(part: string, text: string): void {
    const value = this.value();
    const span = withSetting(isGroup(value) ? value : {}, part, numberOrText(text));
    this.set(Object.keys(span).length > 0 ? span : undefined);
  }

  protected type(text: string): void {
    this.set(numberOrText(text));
  }

  /** The options are the sample's columns by position, and then the derived ones. */
  protected choose(position: string): void {
    const isHidden = (name: unknown) => this.derived().some((other) => isSameName(other, name));
    const own = this.columns().map(({ name, position }) => (isHidden(name) ? position : name));

    this.set([...own, ...this.derived()][Number(position) - 1]);
  }

  protected set(column: unknown): void {
    this.draft.set(this.path(), column ?? (this.needed() ? '' : undefined));
  }
}
