import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { Field } from '../../shared/forms/field';
import { FormatDraft } from './format-draft';
import { listAt, textOf } from './setting-paths';

const asItIs = (item: string) => item;

/** A list that is typed in one box, with commas between its items. */
@Component({
  selector: 'pp-list-box',
  imports: [Field],
  template: `
    <pp-field [label]="label()" [hint]="hint()" [error]="fault()">
      <textarea
        #box
        [rows]="rows()"
        [placeholder]="blank() ?? ''"
        [value]="text()"
        (input)="type(box.value)"
      ></textarea>
    </pp-field>
  `,
  styles: 'textarea { min-height: 0 }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ListBox {
  private readonly draft = inject(FormatDraft);

  readonly path = input.required<string>();
  readonly label = input.required<string>();
  readonly hint = input<string>();
  readonly blank = input<string>();
  readonly rows = input(1);

  /** From what is typed to what is stored, and back. */
  readonly read = input(asItIs);
  readonly show = input(asItIs);

  private readonly typed = signal('');
  private readonly items = computed(() => listAt(this.draft.settings(), this.path()).map(textOf));

  /** What was typed stays as it is, for as long as it means the list. */
  protected readonly text = computed(() =>
    this.itemsIn(this.typed()).join() === this.items().join()
      ? this.typed()
      : this.items().map(this.show()).join(', '),
  );

  protected readonly fault = computed(() => {
    const faults = this.items().flatMap((item, at) => {
      const fault = this.draft.faultAt(`${this.path()}.${at}`);
      return fault ? `Found “${item}”. ${fault}` : [];
    });
    return faults[0] ?? this.draft.faultAt(this.path());
  });

  protected type(text: string): void {
    const items = this.itemsIn(text);
    this.typed.set(text);
    this.draft.set(this.path(), items.length > 0 ? items : undefined);
  }

  private itemsIn(text: string): string[] {
    return text
      .split(/[,\n]/)
      .map((item) => item.trim())
      .filter(Boolean)
      .map(this.read());
  }
}
