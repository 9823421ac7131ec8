import { FixedPeriodsController } from './fixed-periods.controller';
import { FormatDesignerController } from './format-designer.controller';
import { GettingStartedController } from './getting-started.controller';
import { batchTypesWith } from './kinds/batch-types';
import { formats } from './kinds/formats';
import { customers, suppliers } from './kinds/parties';
import { priceRules } from './kinds/price-rules';
import { ratePlans } from './kinds/rate-plans';
import { serviceTypes } from './kinds/service-types';
import { storedCharges } from './kinds/stored-charges';
import { users } from './kinds/users';
import { OrganisationController } from './organisation.controller';
import { PlanImpactController } from './plan-impact.controller';
import { services } from './services/services';
import { controllerFor } from './setup.controller';
import { customerLayout } from './spreadsheets/customer-layout';
import { serviceLayout } from './spreadsheets/service-layout';
import { sheetControllerFor } from './spreadsheets/sheet.controller';
import { storedChargeLayout } from './spreadsheets/stored-charge-layout';

export const setupControllers = (secretKey: string | undefined) => [
  controllerFor(suppliers),
  controllerFor(customers),
  controllerFor(serviceTypes),
  controllerFor(services),
  controllerFor(ratePlans),
  controllerFor(priceRules),
  controllerFor(formats),
  controllerFor(batchTypesWith(secretKey)),
  controllerFor(storedCharges),
  controllerFor(users),
  sheetControllerFor(customerLayout),
  sheetControllerFor(serviceLayout),
  sheetControllerFor(storedChargeLayout),
  OrganisationController,
  GettingStartedController,
  FixedPeriodsController,
  FormatDesignerController,
  PlanImpactController,
];
