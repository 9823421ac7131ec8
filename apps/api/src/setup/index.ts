import { FixedPeriodsController } from './fixed-periods.controller';
import { FormatDesignerController } from './format-designer.controller';
import { batchTypes } from './kinds/batch-types';
import { formats } from './kinds/formats';
import { customers, suppliers } from './kinds/parties';
import { priceRules } from './kinds/price-rules';
import { ratePlans } from './kinds/rate-plans';
import { serviceTypes } from './kinds/service-types';
import { users } from './kinds/users';
import { PlanImpactController } from './plan-impact.controller';
import { services } from './services/services';
import { controllerFor } from './setup.controller';
import { customerLayout } from './spreadsheets/customer-layout';
import { serviceLayout } from './spreadsheets/service-layout';
import { sheetControllerFor } from './spreadsheets/sheet.controller';

export const setupControllers = [
  controllerFor(suppliers),
  controllerFor(customers),
  controllerFor(serviceTypes),
  controllerFor(services),
  controllerFor(ratePlans),
  controllerFor(priceRules),
  controllerFor(formats),
  controllerFor(batchTypes),
  controllerFor(users),
  sheetControllerFor(customerLayout),
  sheetControllerFor(serviceLayout),
  FixedPeriodsController,
  FormatDesignerController,
  PlanImpactController,
];
