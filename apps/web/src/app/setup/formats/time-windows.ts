import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { TARIFF_DAYS, type TariffDay } from '@preprocessor/contracts';
import { AddRow } from '../../shared/controls/row-buttons';
import { FormatDraft } from './format-draft';
import type { Setting } from './format-settings';
import { RuleHeading } from './rule-heading';
import { SettingBox } from './setting-box';
import { listAt, settingAt } from './setting-paths';

const DAY_LABELS: Record<TariffDay, string> = {
  mon: 'Mon',
  tue: 'Tue',
  wed: 'Wed',
  thu: 'Thu',
  fri: 'Fri',
  sat: 'Sat',
  sun: 'Sun',
  holiday: 'Holidays',
};

/** Every half hour between one midnight and the next. */
const TIMES = Array.from({ length: 47 }, (_, index): [string, string] => {
  const time = new Date((index + 1) * 30 * 60_000).toISOString().slice(11, 16);
  return [time, time];
});

/** The days and times of a meter's time of use, or of its demand. */
@Component({
  selector: 'pp-time-windows',
  imports: [AddRow, RuleHeading, SettingBox],
  templateUrl: './time-windows.html',
  styleUrl: './rule-list.css',
  host: { class: 'wide stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TimeWindows {
  protected readonly draft = inject(FormatDraft);

  readonly list = input.required<'timeOfUse' | 'demand'>();

  protected readonly days = TARIFF_DAYS;
  protected readonly dayLabels = DAY_LABELS;
  protected readonly isDemand = computed(() => this.list() === 'demand');

  protected readonly windows = computed(() =>
    listAt(this.draft.settings(), this.list()).map((window, index) => {
      const path = `${this.list()}.${index}`;
      const days = settingAt(window, 'days') ? listAt(window, 'days') : [...TARIFF_DAYS];
      const label = `${this.isDemand() ? 'Demand' : 'Window'} ${index + 1}`;

      return { path, label, days, boxes: this.boxesAt(path) };
    }),
  );

  protected toggle(path: string, ticked: unknown[], toggled: TariffDay): void {
    const days = TARIFF_DAYS.filter((day) => ticked.includes(day) !== (day === toggled));
    this.draft.set(`${path}.days`, days.length === TARIFF_DAYS.length ? undefined : days);
  }

  private boxesAt(path: string): Omit<Setting, 'group'>[] {
    const times = [
      { path: `${path}.from`, label: 'From', box: TIMES, blank: 'Midnight' },
      { path: `${path}.to`, label: 'Until', box: TIMES, blank: 'Midnight' },
    ];
    const perDay = {
      path: `${path}.perDay`,
      label: 'It is priced for each day',
      hint: 'Its plan’s unit is then kW-day, and otherwise kW.',
      box: 'off' as const,
    };

    return this.isDemand() ? [...times, perDay] : times;
  }
}
