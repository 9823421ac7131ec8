import type { Routes } from '@angular/router';
import { ReportTable } from '../reports/report-table';
import { REPORTS } from '../reports/reports';
import { SavingsPage } from '../reports/savings-page';
import { EntryList } from './entry-list';
import { LedgerPage } from './ledger-page';

export const ledgerRoutes: Routes = [
  { path: 'savings', title: 'Savings', component: SavingsPage },
  {
    path: '',
    component: LedgerPage,
    children: [
      { path: '', title: 'Ledger', component: EntryList },
      ...REPORTS.map((report) => ({
        path: report.path,
        title: `Report by ${report.label.toLowerCase()}`,
        component: ReportTable,
        data: { report },
      })),
    ],
  },
];
