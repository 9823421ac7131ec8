import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink, RouterLinkActive } from '@angular/router';
import { SAME_PATH } from '../month-end/same-path';
import { REPORTS } from '../reports/reports';

const TABS = [
  { path: '/ledger', label: 'Entries' },
  ...REPORTS.map(({ path, label }) => ({
    path: `/ledger/${path}`,
    label: `By ${label.toLowerCase()}`,
  })),
  { path: '/ledger/savings', label: 'Savings' },
];

@Component({
  selector: 'pp-ledger-tabs',
  imports: [RouterLink, RouterLinkActive],
  templateUrl: './ledger-tabs.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LedgerTabs {
  protected readonly tabs = TABS;
  protected readonly samePath = SAME_PATH;
}
