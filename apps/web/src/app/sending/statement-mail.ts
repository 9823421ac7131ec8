import { ChangeDetectionStrategy, Component, computed, effect, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { MailedStatement } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { Loaded, reloadOn } from '../core/loaded';
import { request, urlOf } from '../core/request';
import { OpenMonth } from '../month-end/open-month';
import { Dialogs } from '../shared/dialogs/dialogs';
import { LoadState } from '../shared/display/load-state';
import { CountPipe, InstantPipe } from '../shared/display/pipes';
import { RowSelection } from '../shared/lists/row-selection';
import { reloadWhile } from './reload-while';

/** `due` ones are mailed unless others are ticked. The rest go only when a person picks them. */
const STATES: Record<MailedStatement['state'], { label: string; tone: string; due?: true }> = {
  'no-contact': { label: 'No contact', tone: 'warning' },
  unsent: { label: 'Not sent', tone: '', due: true },
  sending: { label: 'Sending', tone: 'info' },
  sent: { label: 'Sent', tone: 'success' },
  changed: { label: 'Changed since it was sent', tone: 'warning', due: true },
  'draft-sent': { label: 'Draft sent, final not', tone: 'warning', due: true },
  failed: { label: 'Not accepted', tone: 'danger' },
  unknown: { label: 'May not have gone', tone: 'danger' },
};

const OUTCOMES = { sending: 'Sending', sent: 'Sent', failed: 'Not sent', unknown: 'Perhaps sent' };

@Component({
  selector: 'pp-statement-mail',
  imports: [CountPipe, InstantPipe, LoadState, RouterLink],
  templateUrl: './statement-mail.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StatementMail {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);

  protected readonly month = inject(OpenMonth);
  protected readonly outcomes = OUTCOMES;

  protected readonly mailing = new Loaded(() => {
    const period = this.month.period();
    return period ? request('GET /periods/:period/letters', { params: { period } }) : null;
  });

  protected readonly rows = computed(() =>
    (this.mailing.value()?.statements ?? []).map((statement) => ({
      ...statement,
      ...STATES[statement.state],
      id: statement.customer,
      mailable: statement.contacts.length > 0 && statement.state !== 'sending',
    })),
  );

  protected readonly picked = new RowSelection(
    computed(() => this.rows().filter(({ mailable }) => mailable)),
  );

  protected readonly toMail = computed(() =>
    this.picked.chosen().length > 0
      ? this.picked.chosen()
      : this.picked.offered().filter(({ due }) => due),
  );

  constructor() {
    reloadOn(this.month.board.value, this.mailing);
    reloadWhile(
      computed(() => this.rows().some(({ state }) => state === 'sending')),
      this.mailing,
    );

    effect(() => {
      this.month.period();
      this.picked.clear();
    });
  }

  protected pdfOf(id: string): string {
    return urlOf(request('GET /letters/:id/statement.pdf', { params: { id } }));
  }

  protected async mail(chosen: MailedStatement[]): Promise<void> {
    const params = { period: this.month.period() ?? '' };
    const statements = chosen.map(({ customer, letters }) => ({
      customer,
      lettersSeen: letters.length,
    }));
    const repeats = chosen.filter(({ letters }) =>
      letters.some(({ status }) => status !== 'failed'),
    );

    const warnings = [
      'Each goes to its customer’s contacts as a PDF.',
      this.mailing.value()?.draft && 'The period is open, so each is marked as a draft.',
      repeats.length > 0 &&
        `A statement for this month may already have gone to ${repeats.map(({ name }) => name).join(', ')}.`,
    ];
    await this.dialogs.confirm({
      heading: `Mail ${chosen.length > 1 ? `${chosen.length} statements` : `the statement of ${chosen[0]?.name ?? ''}`}`,
      message: warnings.filter(Boolean).join(' '),
      action: repeats.length > 0 ? 'Send again' : 'Mail',
      run: async () => {
        await this.api.call('POST /periods/:period/letters', { params, body: { statements } });
        this.picked.clear();
        await this.mailing.reload();
      },
    });
  }
}
