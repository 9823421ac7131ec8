import { computed, inject, Injectable } from '@angular/core';
import type { Problem } from '@preprocessor/contracts';
import { OpenBatch } from '../batch/open-batch';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { InvoiceLines } from './invoice-lines';

/** The form finds these as it is typed, sooner than the server can. */
const FOUND_BY_THE_FORM = new Set([
  'invoice-missing',
  'field-missing',
  'no-lines',
  'no-service',
  'control-total',
  'duplicate-invoice',
]);

/** What the server found in the invoice when it was last sent. */
@Injectable()
export class InvoiceProblems {
  private readonly open = inject(OpenBatch);
  private readonly lines = inject(InvoiceLines);

  readonly loaded = this.open.keepFresh(
    new Loaded(() =>
      this.open.loaded.value()?.invoice
        ? request('GET /batches/:id/problems', {
            params: { id: this.open.id() },
            query: { limit: 1000 },
          })
        : null,
    ),
  );

  private readonly all = computed(() => this.loaded.value()?.items ?? []);

  readonly duplicate = computed(() => this.all().find(({ code }) => code === 'duplicate-invoice'));

  /** The ids of the warnings that a credit may settle a dispute. */
  readonly looseCredits = computed(() =>
    this.all().flatMap(({ id, code }) => (code === 'credit-beside-dispute' ? id : [])),
  );

  /** An error about a service goes as soon as no line names that service. */
  readonly listed = computed(() =>
    this.all().filter(
      ({ code, severity, service }) =>
        !FOUND_BY_THE_FORM.has(code) &&
        (severity === 'warning' || !service || this.lines.identifiers().has(service)),
    ),
  );

  errorAbout(service: string | null): Problem | undefined {
    return this.listed().find(
      (problem) => problem.severity === 'error' && service !== null && problem.service === service,
    );
  }
}
