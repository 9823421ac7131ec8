import { computed, inject, type Signal } from '@angular/core';
import { InvoiceLines } from '../invoice-lines';
import { InvoiceProblems } from '../invoice-problems';
import { ServiceDirectory } from '../service-directory';
import { type ColumnKey, COLUMNS } from './columns';
import type { Place, Row } from './rows';

/** What each cell shows. The one being typed in shows just what is typed, and is not yet judged. */
export function gridView(editing: Signal<Place | null>) {
  const lines = inject(InvoiceLines);
  const problems = inject(InvoiceProblems);
  const services = inject(ServiceDirectory);

  function noteOn(row: Row, column: ColumnKey): string | undefined {
    if (column === 'description' && row.keptFromCustomer) return 'Kept from customer';
    if (column !== 'service') return row.last?.[column] && `was ${row.last[column]}`;

    const identifier = row.cells.service;
    const service = identifier ? services.named(identifier) : undefined;
    if (service === null) return 'Not set up';
    return service?.name === identifier ? undefined : service?.name;
  }

  return computed(() =>
    lines.read().map(({ proposed, faults, missing }, index) => {
      const row = lines.rows()[index] ?? { cells: {} };
      const refused = problems.errorAbout(lines.serviceOf(row)) && {
        service: 'See Problems, below.',
      };
      const errors = { ...refused, ...(lines.demanded() && missing), ...faults };

      const cells = lines.columns().map((column) => {
        const typing = editing()?.row === index && editing()?.column === column;
        const proposal = typing ? undefined : proposed[column];

        return {
          place: { row: index, column },
          ...COLUMNS[column],
          text: proposal ?? row.cells[column] ?? '',
          proposed: proposal !== undefined,
          note: typing && column === 'service' ? undefined : noteOn(row, column),
          error: typing ? undefined : errors[column],
        };
      });
      return {
        cells,
        kept: row.keptFromCustomer ?? false,
        errors: cells.filter(({ error }) => error),
      };
    }),
  );
}
