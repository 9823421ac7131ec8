import type { Party } from '@preprocessor/contracts';
import { Building2, Truck } from 'lucide';
import { byCode, CODE_COLUMN, type KindAt, servicesLink } from '../setup-kind';

const party = {
  ...byCode,
  columns: [
    CODE_COLUMN,
    { heading: 'ABN', text: ({ abn }: Party) => abn?.replace(/\B(?=(\d{3})+$)/g, ' ') ?? null },
  ],
};

export const suppliers: KindAt<'suppliers'> = {
  ...party,
  path: 'suppliers',
  title: 'Suppliers',
  noun: 'supplier',
  about: 'The third parties that bill us.',
  icon: Truck,
  page: async () => (await import('./supplier-page')).SupplierPage,
  keyersAdd: true,
  related: ({ code }) => [servicesLink('supplier', code)],
};

export const customers: KindAt<'customers'> = {
  ...party,
  path: 'customers',
  title: 'Customers',
  noun: 'customer',
  about: 'Those whom we charge.',
  icon: Building2,
  page: async () => (await import('./customer-page')).CustomerPage,
  sheet: [
    'Each row needs a name. Where it has no code, one is made up.',
    'A row with the code of a customer, or with no code and its name, changes that customer.',
  ],
  related: ({ code }) => [servicesLink('customer', code)],
};
