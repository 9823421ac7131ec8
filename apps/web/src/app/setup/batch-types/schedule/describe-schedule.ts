import type { Schedule } from '@preprocessor/contracts';
import { addMonths } from '@preprocessor/pricing';

export const MONTH_BILLED: Record<Schedule['month'], string> = {
  previous: 'the month just ended',
  current: 'the month under way',
};

export const describeSchedule = ({ day, time, month }: Schedule): string =>
  `${day === 31 ? 'The last day' : `Day ${day}`} at ${time}, for ${MONTH_BILLED[month]}`;

/** The month that a run would bill today. With no schedule, it is the one just ended. */
export const monthToRun = (month: Schedule['month'] | null | undefined, thisMonth: string) =>
  month === 'current' ? thisMonth : addMonths(thisMonth, -1);
