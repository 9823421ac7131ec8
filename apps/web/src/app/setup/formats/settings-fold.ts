import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { ChevronRight } from 'lucide';
import { Icon } from '../../shared/display/icon';
import { FormatDraft } from './format-draft';
import { appliesTo, GROUP_LABELS, type SettingGroup, SETTINGS } from './format-settings';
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

  readonly about = input<string>();
  readonly locked = input.required<boolean>();

  /** It holds a group's boxes, content that edits some paths, or both. With no group it needs a heading. */
  readonly group = input<SettingGroup>();
  readonly heading = input<string>();
  readonly path = input<string | string[]>();

  /** For settings without which the mapped columns make no sense. */
  readonly openInUse = input(false, { transform: booleanAttribute });

  protected readonly icon = ChevronRight;
  protected readonly title = computed(() => {
    const group = this.group();
    return group ? GROUP_LABELS[group] : this.heading();
  });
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

  /** It does not fold itself again, under the hands of someone who has emptied it. */
  protected readonly unfolded = linkedSignal<boolean, boolean>({
    source: () => this.openInUse() && this.inUse(),
    computation: (isWanted, before) => isWanted || before?.value === true,
  });

  protected readonly faulty = computed(() =>
    this.draft
      .faults()
      .some((fault) => this.paths().some((path) => `${fault.path}.`.startsWith(`${path}.`))),
  );
}
