import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { dateSchema } from '@preprocessor/contracts';
import { parseDate } from '@preprocessor/formats/values';
import { dateName } from '@preprocessor/pricing';
import { Api } from '../../core/api';
import { ApiError } from '../../core/api-error';
import { AddRow } from '../../shared/controls/row-buttons';
import { FormatDraft } from './format-draft';
import { ListBox } from './list-box';
import { listAt, textOf } from './setting-paths';

/** The organisation's holidays are copied and not referred to, so that a file always reads the same. */
@Component({
  selector: 'pp-tariff-holidays',
  imports: [AddRow, ListBox],
  template: `
    <pp-list-box
      path="holidays"
      label="Holidays"
      hint="Put commas between them. A holiday does not count as its day of the week."
      blank="None"
      [rows]="2"
      [read]="read"
      [show]="show"
    />
    <button ppAddRow (click)="copy()">Add the organisation’s holidays</button>
    <p class="muted small" role="status">{{ outcome() }}</p>
  `,
  host: { class: 'wide stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TariffHolidays {
  private readonly api = inject(Api);
  private readonly draft = inject(FormatDraft);

  protected readonly outcome = signal('');

  protected readonly read = (text: string) => {
    const parsed = parseDate(text);
    return parsed.ok ? parsed.value : text;
  };
  protected readonly show = (date: string) =>
    dateSchema.safeParse(date).success ? dateName(date) : date;

  protected async copy(): Promise<void> {
    try {
      const { holidays } = await this.api.call('GET /organisation');
      const own = listAt(this.draft.settings(), 'holidays').map(textOf);
      const added = holidays.filter((date) => !own.includes(date));

      if (added.length > 0) this.draft.set('holidays', [...own, ...added].sort());
      this.outcome.set(
        added.length > 0
          ? `Added ${added.length}. Add them again when the organisation has more.`
          : 'There are none to add. They are set under Organisation.',
      );
    } catch (error) {
      this.outcome.set(ApiError.from(error).message);
    }
  }
}
