import { batchTypeInputSchema, batchTypeQuerySchema, batchTypeSchema } from '../setup/batch-types';
import {
  contractRateInputSchema,
  contractRateQuerySchema,
  contractRateSchema,
} from '../setup/contract-rates';
import { exportLayoutInputSchema, exportLayoutSchema } from '../setup/export-layouts';
import { formatInputSchema, formatSchema } from '../setup/formats';
import {
  customerInputSchema,
  customerSchema,
  partyInputSchema,
  partySchema,
} from '../setup/parties';
import {
  priceRuleInputSchema,
  priceRuleSchema,
  ratePlanInputSchema,
  ratePlanSchema,
} from '../setup/rate-plans';
import { setupQuerySchema } from '../setup/records';
import { serviceTypeInputSchema, serviceTypeSchema } from '../setup/service-types';
import { serviceInputSchema, serviceQuerySchema, serviceSchema } from '../setup/services';
import {
  storedChargeInputSchema,
  storedChargeQuerySchema,
  storedChargeSchema,
} from '../setup/stored-charges';
import { userInputSchema, userSchema } from '../setup/users';
import { type RecordContract, recordRoutes, sheetRoutes } from './record-routes';

export const RECORDS = {
  suppliers: {
    noun: 'supplier',
    path: 'suppliers',
    key: 'code',
    schemas: { input: partyInputSchema, stored: partySchema, filter: setupQuerySchema },
    editors: ['admin'],
    adders: ['keyer'],
  },
  customers: {
    noun: 'customer',
    path: 'customers',
    key: 'code',
    schemas: { input: customerInputSchema, stored: customerSchema, filter: setupQuerySchema },
    editors: ['admin'],
  },
  serviceTypes: {
    noun: 'service type',
    path: 'service-types',
    key: 'code',
    schemas: { input: serviceTypeInputSchema, stored: serviceTypeSchema, filter: setupQuerySchema },
    editors: ['admin'],
    adders: ['keyer'],
  },
  services: {
    noun: 'service',
    path: 'services',
    key: 'id',
    schemas: { input: serviceInputSchema, stored: serviceSchema, filter: serviceQuerySchema },
    editors: ['admin'],
    adders: ['keyer'],
  },
  ratePlans: {
    noun: 'rate plan',
    path: 'rate-plans',
    key: 'code',
    schemas: { input: ratePlanInputSchema, stored: ratePlanSchema, filter: setupQuerySchema },
    editors: ['admin'],
  },
  priceRules: {
    noun: 'price rule',
    path: 'price-rules',
    key: 'id',
    schemas: { input: priceRuleInputSchema, stored: priceRuleSchema, filter: setupQuerySchema },
    editors: ['admin'],
  },
  contractRates: {
    noun: 'contract rate',
    path: 'contract-rates',
    key: 'id',
    schemas: {
      input: contractRateInputSchema,
      stored: contractRateSchema,
      filter: contractRateQuerySchema,
    },
    editors: ['admin'],
  },
  formats: {
    noun: 'format',
    path: 'formats',
    key: 'code',
    schemas: { input: formatInputSchema, stored: formatSchema, filter: setupQuerySchema },
    editors: ['admin'],
  },
  batchTypes: {
    noun: 'batch type',
    path: 'batch-types',
    key: 'code',
    schemas: { input: batchTypeInputSchema, stored: batchTypeSchema, filter: batchTypeQuerySchema },
    editors: ['admin'],
    adders: ['keyer'],
  },
  storedCharges: {
    noun: 'stored charge',
    path: 'stored-charges',
    key: 'code',
    schemas: {
      input: storedChargeInputSchema,
      stored: storedChargeSchema,
      filter: storedChargeQuerySchema,
    },
    editors: ['keyer', 'admin'],
  },
  exportLayouts: {
    noun: 'export layout',
    path: 'export-layouts',
    key: 'code',
    schemas: {
      input: exportLayoutInputSchema,
      stored: exportLayoutSchema,
      filter: setupQuerySchema,
    },
    readers: ['reviewer', 'supervisor', 'admin'],
    editors: ['admin'],
  },
  users: {
    noun: 'user',
    path: 'users',
    key: 'id',
    schemas: { input: userInputSchema, stored: userSchema, filter: setupQuerySchema },
    readers: ['supervisor', 'admin'],
    editors: ['admin'],
  },
} as const satisfies Record<string, RecordContract>;

export const RECORD_ROUTES = [
  ...Object.values(recordRoutes(RECORDS.suppliers)),
  ...Object.values(recordRoutes(RECORDS.customers)),
  ...Object.values(recordRoutes(RECORDS.serviceTypes)),
  ...Object.values(recordRoutes(RECORDS.services)),
  ...Object.values(recordRoutes(RECORDS.ratePlans)),
  ...Object.values(recordRoutes(RECORDS.priceRules)),
  ...Object.values(recordRoutes(RECORDS.contractRates)),
  ...Object.values(recordRoutes(RECORDS.formats)),
  ...Object.values(recordRoutes(RECORDS.batchTypes)),
  ...Object.values(recordRoutes(RECORDS.storedCharges)),
  ...Object.values(recordRoutes(RECORDS.exportLayouts)),
  ...Object.values(recordRoutes(RECORDS.users)),
  ...Object.values(sheetRoutes(RECORDS.customers)),
  ...Object.values(sheetRoutes(RECORDS.services)),
  ...Object.values(sheetRoutes(RECORDS.storedCharges)),
  ...Object.values(sheetRoutes(RECORDS.contractRates)),
];
