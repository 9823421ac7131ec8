import type { RatePlan } from '@preprocessor/contracts';
import { compareText, describePlan, periodName } from '@preprocessor/pricing';
import { ChartLine } from 'lucide';
import { addLink, byCode, CODE_COLUMN, type KindAt } from '../setup-kind';

/** The version that starts last, in words, with its month. */
export function describeLatest({ versions }: RatePlan): string | null {
  const latest = versions.toSorted((a, b) => compareText(a.from, b.from)).at(-1);
  return latest ? `From ${periodName(latest.from)}: ${describePlan(latest)}` : null;
}

export const ratePlans: KindAt<'rate-plans'> = {
  ...byCode,
  path: 'rate-plans',
  title: 'Rate plans',
  noun: 'rate plan',
  about: 'How usage or cost becomes revenue. A price rule puts a plan to work.',
  icon: ChartLine,
  page: async () => (await import('./rate-plan-page')).RatePlanPage,
  copyable: true,
  columns: [CODE_COLUMN, { heading: 'Latest version', text: describeLatest }],
  related: ({ code }) => [
    { label: 'Its price rules', path: '/setup/price-rules', query: { search: code } },
    addLink('price-rules', 'Add a price rule', { ratePlan: code }),
  ],
};
