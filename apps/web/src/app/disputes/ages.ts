import type { DisputeAge } from '@preprocessor/contracts';

export const AGE_LABELS: Record<DisputeAge, string> = {
  '0-30': 'Up to 30 days',
  '31-60': '31 to 60 days',
  '61-90': '61 to 90 days',
  'over-90': 'Over 90 days',
};
