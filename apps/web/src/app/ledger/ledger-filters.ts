import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { NO_SUPPLIER } from '@preprocessor/contracts';
import { X } from 'lucide';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { REPORTS } from '../reports/reports';
import { Icon } from '../shared/display/icon';
import { RecordPicker } from '../shared/forms/record-picker';
import { LedgerView } from './ledger-view';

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
  protected readonly reports = REPORTS;
  protected readonly noSupplier = NO_SUPPLIER;

  protected readonly batch = new Loaded(() => {
    const { batch } = this.view.query();
    return batch ? request('GET /batches/:id', { params: { id: batch } }) : null;
  });
}
