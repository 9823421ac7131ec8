import type { Format, FormatDefinition } from '@preprocessor/contracts';
import { FileSpreadsheet } from 'lucide';
import { addLink, byCode, CODE_COLUMN, type SetupKind } from '../setup-kind';

export const FILE_KIND_LABELS: Record<FormatDefinition['kind'], string> = {
  table: 'Table (CSV or Excel)',
  'fixed-width': 'Fixed width',
  nem: 'NEM meter data',
  ubl: 'Peppol (UBL) invoice',
};

export const formats: SetupKind<Format> = {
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
