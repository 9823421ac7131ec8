import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { NO_SUPPLIER } from '@preprocessor/contracts';
import { X } from 'lucide';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { Icon } from '../shared/display/icon';
import { RecordPicker } from '../shared/forms/record-picker';
import { LedgerView } from './ledger-view';

const PICKERS = [
  { name: 'customer', kind: 'customers', label: 'Customer' },
  { name: 'supplier', kind: 'suppliers', label: 'Supplier' },
  { name: 'serviceType', kind: 'service-types', label: 'Service type' },
  { name: 'serviceId', kind: 'services', label: 'Service' },
] as const;

@Component({
  selector: 'pp-ledger-filters',
  imports: [Icon, RecordPicker],
  templateUrl: './ledger-filters.html',
  host: { class: 'toolbar', role: 'search' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LedgerFilters {
  protected readonly view = inject(LedgerView);
  protected readonly icon = X;
  protected readonly pickers = PICKERS;
  protected readonly noSupplier = NO_SUPPLIER;

  private readonly costCentres = new Loaded(() =>
    this.view.once(
      request('GET /reports', {
        query: { ...this.view.query(), costCentre: null, by: 'costCentre' },
      }),
    ),
  );

  /** Those that the other filters leave, and the chosen one even if it has no entries. */
  protected readonly costCentreOptions = computed(() => {
    const { costCentre } = this.view.query();
    const used = this.costCentres.value()?.items ?? [];
    const missing = costCentre !== '' && !used.some(({ code }) => code === costCentre);

    return [...used, ...(missing ? [{ code: costCentre, name: costCentre }] : [])].sort((a, b) =>
      a.name.localeCompare(b.name),
    );
  });

  protected readonly batch = new Loaded(() => {
    const { batch } = this.view.query();
    return batch ? request('GET /batches/:id', { params: { id: batch } }) : null;
  });
}
