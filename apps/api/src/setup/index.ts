import {
  batchTypesWith,
  contractRateLayout,
  contractRates,
  customerLayout,
  customers,
  exportLayouts,
  formats,
  priceRules,
  ratePlans,
  serviceLayout,
  services,
  serviceTypes,
  storedChargeLayout,
  storedCharges,
  suppliers,
  users,
} from '@preprocessor/setup';
import { ContractAuditController } from './contract-audit.controller';
import { FixedPeriodsController } from './fixed-periods.controller';
import { FormatDesignerController } from './format-designer.controller';
import { GettingStartedController } from './getting-started.controller';
import { OrganisationController } from './organisation.controller';
import { PlanImpactController } from './plan-impact.controller';
import { ServicesController } from './services.controller';
import { controllerFor } from './setup.controller';
import { sheetControllerFor } from './sheet.controller';

export const setupControllers = (secretKey: string | undefined) => [
  controllerFor(suppliers),
  controllerFor(customers),
  controllerFor(serviceTypes),
  controllerFor(services),
  controllerFor(ratePlans),
  controllerFor(priceRules),
  controllerFor(contractRates),
  controllerFor(formats),
  controllerFor(batchTypesWith(secretKey)),
  controllerFor(storedCharges),
  controllerFor(exportLayouts),
  controllerFor(users),
  sheetControllerFor(customerLayout),
  sheetControllerFor(serviceLayout),
  sheetControllerFor(storedChargeLayout),
  sheetControllerFor(contractRateLayout),
  ContractAuditController,
  OrganisationController,
  GettingStartedController,
  FixedPeriodsController,
  FormatDesignerController,
  PlanImpactController,
  ServicesController,
];
