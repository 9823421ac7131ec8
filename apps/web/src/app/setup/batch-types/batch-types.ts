import type { ApprovalStep } from '@preprocessor/contracts';
import { Layers } from 'lucide';
import { formatAmount } from '../../shared/display/figures';
import { INPUT_LABELS, ROLE_LABELS } from '../../shared/display/labels';
import { byCode, CODE_COLUMN, type KindAt } from '../setup-kind';
import { describeSchedule } from './schedule/describe-schedule';

const describeStep = ({ role, above }: ApprovalStep) =>
  above ? `${ROLE_LABELS[role]} above ${formatAmount(above)}` : ROLE_LABELS[role];

export const batchTypes: KindAt<'batch-types'> = {
  ...byCode,
  path: 'batch-types',
  title: 'Batch types',
  noun: 'batch type',
  about: 'Each recurring input: where its lines come from, how it is checked, and who approves it.',
  icon: Layers,
  page: async () => (await import('./batch-type-page')).BatchTypePage,
  keyersAdd: true,
  copyable: true,
  columns: [
    CODE_COLUMN,
    {
      heading: 'Input',
      text: ({ input }) => INPUT_LABELS[input],
      sub: ({ schedule, formatName }) => {
        if (!schedule) return formatName;
        return schedule.paused ? 'Paused' : describeSchedule(schedule);
      },
    },
    { heading: 'Supplier', text: ({ supplierName }) => supplierName ?? 'Our own services' },
    {
      heading: 'Approval',
      text: ({ approvals }) => approvals.map(describeStep).join(', then '),
      sub: ({ autoApproveUnder }) =>
        autoApproveUnder && `Automatic under ${formatAmount(autoApproveUnder)}`,
    },
  ],
  related: ({ code, input }) => [
    ...(input === 'automatic-stored'
      ? [{ label: 'Its stored charges', path: '/stored-charges', query: { batchType: code } }]
      : []),
    { label: 'Its batches', path: '/batches', query: { batchType: code } },
  ],
};
