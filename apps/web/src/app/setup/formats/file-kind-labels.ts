import type { FormatDefinition } from '@preprocessor/contracts';

export const FILE_KIND_LABELS: Record<FormatDefinition['kind'], string> = {
  table: 'Table (CSV or Excel)',
  'fixed-width': 'Fixed width',
  nem: 'NEM meter data',
  ubl: 'E-invoice (UBL or CII)',
};
