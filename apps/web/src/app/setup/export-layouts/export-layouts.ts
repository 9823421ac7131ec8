import { FileOutput } from 'lucide';
import { LEDGER_ROLES } from '../../shell/navigation';
import { byCode, CODE_COLUMN, type KindAt } from '../setup-kind';

export const exportLayouts: KindAt<'export-layouts'> = {
  ...byCode,
  path: 'export-layouts',
  title: 'Export layouts',
  noun: 'export layout',
  about:
    'How the file for the billing system is written. A supervisor chooses one for each export.',
  icon: FileOutput,
  page: async () => (await import('./export-layout-page')).ExportLayoutPage,
  readers: LEDGER_ROLES,
  copyable: true,
  columns: [
    CODE_COLUMN,
    {
      heading: 'Kind of file',
      text: ({ definition }) => (definition.kind === 'delimited' ? 'Delimited' : 'Fixed width'),
    },
    { heading: 'Rows', text: ({ definition }) => (definition.summed ? 'Summed' : 'One an entry') },
    { heading: 'File name', text: ({ definition }) => definition.fileName },
  ],
};
