import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { Field } from '../../shared/forms/field';
import { FormatDraft } from './format-draft';
import type { Setting } from './format-settings';
import { ListBox } from './list-box';
import { numberOrText, textOf } from './setting-paths';

@Component({
  selector: 'pp-setting-box',
  imports: [Field, ListBox, TaxNamePipe],
  templateUrl: './setting-box.html',
  host: { '[class.wide]': 'isTickBox() || setting().box === "list"' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SettingBox {
  private readonly draft = inject(FormatDraft);

  readonly setting = input.required<Omit<Setting, 'group'>>();

  private readonly value = computed(() => this.draft.get(this.setting().path));
  private readonly tickedByDefault = computed(() => this.setting().box === 'on');

  protected readonly text = computed(() => textOf(this.value()));
  protected readonly fault = computed(() => this.draft.faultAt(this.setting().path));
  protected readonly isTickBox = computed(
    () => this.tickedByDefault() || this.setting().box === 'off',
  );
  protected readonly ticked = computed(
    () => (this.value() ?? this.tickedByDefault()) === (this.setting().ticked ?? true),
  );

  /** A value that came from the API is offered too, even if it is not a usual one. */
  protected readonly choices = computed(() => {
    const [{ box }, text] = [this.setting(), this.text()];
    if (typeof box === 'string') return null;
    return !text || box.some(([value]) => value === text) ? box : [...box, [text, text]];
  });

  protected tick(ticked: boolean): void {
    const { path, ticked: stored = ticked } = this.setting();
    this.draft.set(path, ticked === this.tickedByDefault() ? undefined : stored);
  }

  protected type(text: string): void {
    const { path, box } = this.setting();
    this.draft.set(path, box === 'number' ? numberOrText(text) : text || undefined);
  }
}
