import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { BoardRow } from '@preprocessor/contracts';
import { CalendarCheck } from 'lucide';
import { Amount } from '../../shared/display/amount';
import { EmptyState } from '../../shared/display/empty-state';
import { isNil } from '../../shared/display/figures';
import { INPUT_LABELS, keysOf } from '../../shared/display/labels';
import { LoadState } from '../../shared/display/load-state';
import { DayPipe, InstantPipe, PeriodPipe } from '../../shared/display/pipes';
import { UrlFilters } from '../../shared/lists/url-filters';
import { Remedies } from '../closing/remedies';
import { OpenMonth } from '../open-month';
import { AccrueButton } from './accrue-button';
import { BoardBatch } from './board-batch';
import { BoardFigures } from './board-figures';
import { StartButton } from './start-button';

const STATES: Record<BoardRow['state'], { label: string; tone: string; outstanding?: boolean }> = {
  late: { label: 'Late', tone: 'danger', outstanding: true },
  missing: { label: 'Missing', tone: 'warning', outstanding: true },
  'in-progress': { label: 'In progress', tone: 'info', outstanding: true },
  accrued: { label: 'Accrued', tone: 'accent' },
  waived: { label: 'Waived', tone: '' },
  finalised: { label: 'Finalised', tone: 'success' },
};

@Component({
  selector: 'pp-board-page',
  imports: [
    AccrueButton,
    Amount,
    BoardBatch,
    BoardFigures,
    DayPipe,
    EmptyState,
    InstantPipe,
    LoadState,
    PeriodPipe,
    RouterLink,
    StartButton,
  ],
  templateUrl: './board-page.html',
  styleUrl: './board-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BoardPage {
  protected readonly month = inject(OpenMonth);
  protected readonly remedies = inject(Remedies);
  protected readonly filters = new UrlFilters({ show: '' });

  protected readonly icon = CalendarCheck;
  protected readonly states = STATES;
  protected readonly inputs = INPUT_LABELS;
  protected readonly isNil = isNil;

  private readonly all = computed(() => this.month.board.value()?.rows ?? []);

  protected readonly outstandingOnly = computed(() => this.filters.values().show === 'outstanding');

  /** They stay in the order of their names, so that no button moves from under the pointer. */
  protected readonly rows = computed(() =>
    this.all().filter(({ state }) => !this.outstandingOnly() || STATES[state].outstanding),
  );

  protected readonly tally = computed(() =>
    keysOf(STATES)
      .map((key) => ({
        ...STATES[key],
        count: this.all().filter(({ state }) => state === key).length,
      }))
      .filter(({ count }) => count > 0),
  );

  protected lacksBatch({ state }: BoardRow): boolean {
    return state !== 'in-progress' && state !== 'finalised';
  }
}
