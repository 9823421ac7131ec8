import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { decimal, money, periodName } from '@preprocessor/pricing';
import { Api } from '../core/api';
import { Loaded } from '../core/loaded';
import { Notices } from '../core/notices';
import { request } from '../core/request';
import type { OpenMonth } from '../month-end/open-month';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { Amount } from '../shared/display/amount';
import { CountPipe, PeriodPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';
import { Field } from '../shared/forms/field';
import { Submission } from '../shared/forms/submission';

const MONTHS = new Intl.ListFormat('en-AU');

const named = (rows: { period: string }[]) =>
  MONTHS.format(rows.map(({ period }) => periodName(period)));

/** Asks which periods an export takes, starting from the one on show, and in which layout. */
@Component({
  selector: 'pp-make-export-dialog',
  imports: [Amount, CountPipe, DialogFrame, Field, PeriodPipe, ReactiveFormsModule, TaxNamePipe],
  templateUrl: './make-export-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MakeExportDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject(DialogRef);
  private readonly notices = inject(Notices);
  private readonly month = inject<OpenMonth>(DIALOG_DATA);
  private readonly shown = this.month.period() ?? '';

  protected readonly submission = new Submission();
  protected readonly ticked = signal([this.shown]);
  protected readonly layout = new FormControl(this.month.unexported.value()?.lastLayout ?? null);
  protected readonly layouts = new Loaded(() =>
    request('GET /export-layouts', { query: { active: true, limit: 200 } }),
  );

  protected readonly waiting = computed(() => this.month.unexported.value()?.periods ?? []);
  protected readonly taken = computed(() =>
    this.waiting().filter(({ period }) => this.ticked().includes(period)),
  );

  protected readonly takenNames = computed(() => named(this.taken()));
  protected readonly stillOpen = computed(() =>
    named(this.taken().filter(({ status }) => status === 'open')),
  );
  protected readonly leftBehind = computed(() =>
    named(this.waiting().filter((row) => row.period < this.shown && !this.taken().includes(row))),
  );
  protected readonly revenue = computed(() =>
    money(this.taken().reduce((total, { revenue }) => total.plus(revenue), decimal('0'))),
  );

  protected toggle(period: string): void {
    this.ticked.update((all) =>
      all.includes(period) ? all.filter((other) => other !== period) : [...all, period],
    );
  }

  protected make(): void {
    const body = { periods: this.taken().map(({ period }) => period), layout: this.layout.value };

    void this.submission.run(async () => {
      const { number } = await this.month.change(this.api.call('POST /exports', { body }));
      this.notices.done(`Export ${number} is ready to download.`);
      this.dialog.close();
    });
  }
}
