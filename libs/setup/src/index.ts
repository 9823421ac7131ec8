export { batchTypesWith } from './batch-types/batch-types';
export { addContractRates, contractRates } from './contract-rates/contract-rates';
export { exportLayouts } from './export-layouts';
export { formats } from './formats';
export { loadGettingStarted } from './getting-started';
export { changeSettings, historyOfSettings, loadSettings } from './organisation';
export { customers, suppliers } from './parties';
export { fixedPeriods } from './prices/fixed-periods';
export { priceRules } from './prices/price-rules';
export { ratePlans } from './prices/rate-plans';
export { seenChargeTypes } from './prices/seen-charge-types';
export { editorOf } from './records/edit-record';
export { findRecord, listRecords } from './records/read-records';
export { type Revised, type SetupKind, subjectKindOf } from './records/setup-kind';
export { searchEverything } from './search-everything';
export { knownServices } from './services/known-services';
export { mendServices } from './services/mend-services';
export { moveService } from './services/move-service';
export { nearMatches } from './services/near-matches';
export { serviceTypes } from './services/service-types';
export { services } from './services/services';
export { contractRateLayout } from './spreadsheets/contract-rate-layout';
export { customerLayout } from './spreadsheets/customer-layout';
export { exportSheet } from './spreadsheets/export-sheet';
export { importSheet } from './spreadsheets/import-sheet';
export { type Layout } from './spreadsheets/layout';
export { serviceLayout } from './spreadsheets/service-layout';
export { storedChargeLayout } from './spreadsheets/stored-charge-layout';
export { storedCharges } from './stored-charges/stored-charges';
export {
  type CredentialKind,
  endCredentials,
  hashOf,
  holderOf,
  IS_PROVISIONAL,
  issueCredential,
  LASTS_MS,
  lockUser,
  type Origin,
} from './users/credentials';
export { endProvisional } from './users/end-provisional';
export { isPassword, passwordColumns, randomPassword } from './users/passwords';
export { recordOnUser } from './users/record-on-user';
export { type Chooser, NO_PASSWORD, setPassword } from './users/set-password';
export { CHANGE_IT, tellOwner } from './users/tell-owner';
export { describeUser, releaseTasksBeyond, users } from './users/users';
export { changeDeliverySettings, loadDeliverySettings } from './export-destination';
