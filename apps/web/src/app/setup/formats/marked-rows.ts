import { ChangeDetectionStrategy, Component } from '@angular/core';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { ConditionList } from './condition-list';
import { ROW_MARKS } from './format-settings';

/** The conditions that tell a credit, a row of tax and the like from the other rows. */
@Component({
  selector: 'pp-marked-rows',
  imports: [ConditionList, TaxNamePipe],
  template: `
    @for (mark of marks; track mark.path) {
      <div class="rule stack tight" role="group" [attr.aria-label]="mark.label | taxName">
        <p>
          {{ mark.label | taxName }} <span class="sub">{{ mark.hint | taxName }}</span>
        </p>
        <pp-condition-list [path]="mark.path" [label]="mark.label + ' condition' | taxName" />
      </div>
    }
  `,
  styleUrl: './rule-list.css',
  host: { class: 'wide stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MarkedRows {
  protected readonly marks = ROW_MARKS;
}
