import type { Party } from '@preprocessor/contracts';
import { Building2, Truck } from 'lucide';
import { byCode, CODE_COLUMN, type KindAt, servicesLink } from '../setup-kind';

const party = {
  ...byCode,
  page: async () => (await import('./party-page')).PartyPage,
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
  sheet: [
    'Each row needs a name. Where it has no code, one is made up.',
    'A row with the code of a customer, or with no code and its name, changes that customer.',
  ],
  related: ({ code }) => [servicesLink('customer', code)],
};
