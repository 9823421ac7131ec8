import { routesOf } from '../setup/setup.routes';
import { REGISTER, storedCharges } from './stored-charges';

export const storedChargeRoutes = routesOf(storedCharges, REGISTER);
