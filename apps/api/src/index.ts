export type { ApiOptions } from './api-options';
export { prepareInstallation } from './prepare-installation';
export { startApi, type RunningApi } from './start-api';
