import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { AddRow } from '../../shared/controls/row-buttons';
import { ConditionList } from './condition-list';
import { FormatDraft } from './format-draft';
import type { Setting } from './format-settings';
import { RuleHeading } from './rule-heading';
import { SettingBox } from './setting-box';
import { listAt } from './setting-paths';

/** The rules that choose a line's charge type, such as by the number that was dialled. */
@Component({
  selector: 'pp-charge-type-rules',
  imports: [AddRow, ConditionList, RuleHeading, SettingBox],
  template: `
    @for (rule of rules(); track rule.path) {
      <div class="rule stack tight" role="group" [attr.aria-label]="rule.label">
        <pp-rule-heading list="chargeTypeRules" [index]="$index" [label]="rule.label" />
        <pp-condition-list [path]="rule.path + '.where'" [label]="rule.label + ' condition'" />
        @if (draft.faultAt(rule.path + '.where')) {
          <p class="field-error">A rule needs from 1 to 20 conditions.</p>
        }
        <div class="form-grid">
          @for (setting of rule.rounding; track setting.path) {
            <pp-setting-box [setting]="setting" />
          }
        </div>
      </div>
    }

    <button ppAddRow (click)="add()">Add a rule</button>
  `,
  styleUrl: './rule-list.css',
  host: { class: 'wide stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChargeTypeRules {
  protected readonly draft = inject(FormatDraft);

  protected readonly rules = computed(() =>
    listAt(this.draft.settings(), 'chargeTypeRules').map((_, index) => {
      const path = `chargeTypeRules.${index}`;
      const box = { box: 'text', blank: 'As other lines' } as const;
      const rounding: Omit<Setting, 'group'>[] = [
        { ...box, path: `${path}.roundUp.first`, label: 'Round these up to' },
        { ...box, path: `${path}.roundUp.step`, label: 'And in steps of' },
      ];

      return { path, label: `Rule ${index + 1}`, rounding };
    }),
  );

  /** Most rules test the same column as the one before. */
  protected add(): void {
    const column = this.draft.get(`chargeTypeRules.${this.rules().length - 1}.where.0.column`);
    this.draft.add('chargeTypeRules', { chargeType: '', where: [{ column, startsWith: '' }] });
  }
}
