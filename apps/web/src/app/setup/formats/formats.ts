import { FileSpreadsheet } from 'lucide';
import { addLink, byCode, CODE_COLUMN, type KindAt } from '../setup-kind';
import { FILE_KIND_LABELS } from './file-kind-labels';

export const formats: KindAt<'formats'> = {
  ...byCode,
  path: 'formats',
  title: 'Formats',
  noun: 'format',
  about: 'How each layout of file is read. A new one is designed from a sample file.',
  icon: FileSpreadsheet,
  page: async () => (await import('./format-page')).FormatPage,
  copyable: true,
  columns: [
    CODE_COLUMN,
    { heading: 'Kind of file', text: ({ definition }) => FILE_KIND_LABELS[definition.kind] },
    { heading: 'Version', text: ({ version }) => String(version) },
  ],
  related: ({ code }) => [addLink('batch-types', 'Add a batch type', { format: code })],
};
