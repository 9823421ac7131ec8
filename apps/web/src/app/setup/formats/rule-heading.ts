import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { ArrowUp } from 'lucide';
import { RemoveRow } from '../../shared/controls/row-buttons';
import { Icon } from '../../shared/display/icon';
import { Field } from '../../shared/forms/field';
import { FormatDraft } from './format-draft';
import { listAt, textOf } from './setting-paths';

/** The charge type of one rule or window, and the buttons that move it up its list and remove it. */
@Component({
  selector: 'pp-rule-heading',
  imports: [Field, Icon, RemoveRow],
  template: `
    <div class="grid-row">
      <span class="beside" aria-hidden="true">{{ label() }}</span>
      <pp-field
        hideLabel
        [label]="label() + ' charge type'"
        [error]="draft.faultAt(path() + '.chargeType')"
      >
        <input
          #box
          autocomplete="off"
          placeholder="Charge type"
          [value]="chargeType()"
          (input)="draft.set(path() + '.chargeType', box.value)"
        />
      </pp-field>
      <button
        type="button"
        class="button quiet icon"
        [attr.aria-label]="'Move ' + label().toLowerCase() + ' up'"
        [disabled]="index() === 0"
        (click)="moveUp()"
      >
        <pp-icon [icon]="up" />
      </button>
      <button
        ppRemoveRow
        [attr.aria-label]="'Remove ' + label().toLowerCase()"
        (click)="draft.set(path(), undefined)"
      ></button>
    </div>
  `,
  styleUrl: '../../shared/controls/grid-rows.css',
  host: { '[style.--tracks]': '"auto minmax(0, 1fr) 32px 32px"' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RuleHeading {
  protected readonly draft = inject(FormatDraft);

  readonly list = input.required<string>();
  readonly index = input.required<number>();
  readonly label = input.required<string>();

  protected readonly up = ArrowUp;
  protected readonly path = computed(() => `${this.list()}.${this.index()}`);
  protected readonly chargeType = computed(() =>
    textOf(this.draft.get(`${this.path()}.chargeType`)),
  );

  protected moveUp(): void {
    const items = [...listAt(this.draft.settings(), this.list())];
    items.splice(this.index() - 1, 0, ...items.splice(this.index(), 1));
    this.draft.set(this.list(), items);
  }
}
