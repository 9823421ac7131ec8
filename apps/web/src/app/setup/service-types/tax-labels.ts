import type { TaxCode } from '@preprocessor/contracts';

export const TAX_LABELS: Record<TaxCode, string> = { GST: 'GST applies', FREE: 'GST-free' };
