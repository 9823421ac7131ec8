import type { Routes } from '@angular/router';
import { ExportsPage } from '../exports/exports-page';
import { JournalPage } from '../exports/journal-page';
import { StatementsPage } from '../exports/statements-page';
import { BoardPage } from './board/board-page';
import { MonthEndPage } from './month-end-page';
import { PeriodHistory } from './period-history';

export const monthEndRoutes: Routes = [
  {
    path: '',
    component: MonthEndPage,
    children: [
      { path: '', title: 'Month end', component: BoardPage },
      { path: 'exports', title: 'Exports', component: ExportsPage },
      { path: 'journal', title: 'Journal', component: JournalPage },
      { path: 'statements', title: 'Statements', component: StatementsPage },
      { path: 'history', title: 'History of the period', component: PeriodHistory },
    ],
  },
];
