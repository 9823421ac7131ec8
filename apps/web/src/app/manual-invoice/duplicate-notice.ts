import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { RouterLink } from '@angular/router';
import { debounceTime } from 'rxjs';
import { OpenBatch } from '../batch/open-batch';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { Field } from '../shared/forms/field';
import { InvoiceLines } from './invoice-lines';
import { InvoiceProblems } from './invoice-problems';
import { KeyedInvoice } from './keyed-invoice';

const PAUSE_MS = 200;

/** Says, as the number is typed, that another batch has it, and takes the reason to go on. */
@Component({
  selector: 'pp-duplicate-notice',
  imports: [Field, RouterLink],
  templateUrl: './duplicate-notice.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DuplicateNotice {
  private readonly problems = inject(InvoiceProblems);

  protected readonly open = inject(OpenBatch);
  protected readonly invoice = inject(KeyedInvoice);
  protected readonly demanded = inject(InvoiceLines).demanded;

  private readonly typed = computed(() => this.invoice.header().invoice?.number?.trim());
  private readonly number = toSignal(toObservable(this.typed).pipe(debounceTime(PAUSE_MS)));

  private readonly found = this.open.keepFresh(
    new Loaded(() =>
      this.number()
        ? request('GET /batches/:id/duplicate-invoice', {
            params: { id: this.open.id() },
            query: { number: this.number() ?? null },
          })
        : null,
    ),
  );
  protected readonly other = computed(() => this.found.value()?.batch);

  /** The server's problem, if it is about the same batch. */
  protected readonly problem = computed(() => {
    const problem = this.problems.duplicate();
    return problem?.otherBatch?.id === this.other()?.id ? problem : undefined;
  });

  /** A reason given for one batch does not excuse a clash with another. */
  protected readonly reason = computed(() => {
    const override = this.invoice.override();
    return override && override.batch === this.other()?.id ? override.reason : '';
  });
}
