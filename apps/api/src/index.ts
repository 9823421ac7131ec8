export type { ApiOptions } from './api-options';
export { resetAdmin } from './auth/reset-admin';
export type { SingleSignOnOptions } from './auth/single-sign-on/options';
export { prepareInstallation } from './prepare-installation';
export { startApi, type RunningApi } from './start-api';
