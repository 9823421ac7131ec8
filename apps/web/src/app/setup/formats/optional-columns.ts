import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { FORMAT_FIELDS, type FormatField } from '@preprocessor/contracts';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { FormatDraft } from './format-draft';
import { FIELD_LABELS } from './format-settings';
import { listAt } from './setting-paths';

@Component({
  selector: 'pp-optional-columns',
  imports: [TaxNamePipe],
  template: `
    @for (field of fields; track field) {
      <label class="check">
        <input type="checkbox" [checked]="optional().includes(field)" (change)="toggle(field)" />
        {{ labels[field] | taxName }}
      </label>
    }
  `,
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OptionalColumns {
  private readonly draft = inject(FormatDraft);

  protected readonly fields = FORMAT_FIELDS.filter((field) => field !== 'amount');
  protected readonly labels = FIELD_LABELS;
  protected readonly optional = computed(() => listAt(this.draft.settings(), 'optionalColumns'));

  protected toggle(toggled: FormatField): void {
    const fields = this.fields.filter(
      (field) => this.optional().includes(field) !== (field === toggled),
    );
    this.draft.set('optionalColumns', fields.length > 0 ? fields : undefined);
  }
}
