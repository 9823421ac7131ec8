import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { ChevronRight } from 'lucide';
import { Icon } from '../../shared/display/icon';
import { FormatDraft } from './format-draft';
import { appliesTo, type SettingGroup, SETTINGS } from './format-settings';
import { SettingBox } from './setting-box';

/** Settings that most formats leave alone. Folded, it still says whether any is in use. */
@Component({
  selector: 'pp-settings-fold',
  imports: [Icon, SettingBox],
  templateUrl: './settings-fold.html',
  styleUrl: './settings-fold.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SettingsFold {
  private readonly draft = inject(FormatDraft);

  readonly heading = input.required<string>();
  readonly about = input<string>();
  readonly locked = input.required<boolean>();

  /** It holds either a group's boxes, or content that edits one path. */
  readonly group = input<SettingGroup>();
  readonly path = input<string>();

  protected readonly icon = ChevronRight;
  protected readonly settings = computed(() =>
    SETTINGS.filter(
      (setting) => setting.group === this.group() && appliesTo(setting, this.draft.settings()),
    ),
  );

  private readonly paths = computed(() =>
    [this.path() ?? [], this.settings().map(({ path }) => path)].flat(),
  );

  protected readonly inUse = computed(() =>
    this.paths().some((path) => this.draft.get(path) !== undefined),
  );
  protected readonly faulty = computed(() =>
    this.draft
      .faults()
      .some((fault) => this.paths().some((path) => `${fault.path}.`.startsWith(`${path}.`))),
  );
}
