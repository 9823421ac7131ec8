export { auditSheet, listAuditTrail } from './audit/audit-trail';
export { type Described, changesBetween } from './audit/changes-between';
export { historyOf } from './audit/history';
export { type AuditEvent, type Happening, recordEvents } from './audit/record-event';
export { fetchAgain } from './automatic/fetch-again';
export { launchBatch } from './automatic/launch-batch';
export { openSecret, sealSecret } from './automatic/secrets';
export { storeSourceTest, takeSourceTest } from './automatic/source-tests';
export { awaitedFileOf, isSpokenFor, takeDroppedFiles } from './automatic/take-dropped-files';
export { hasPull, takePull } from './automatic/take-pull';
export { batchTypeOf } from './batch/batch-type-of';
export { noteEditor } from './batch/editors';
export { lockSetup, takeSetupTurn } from './batch/locks';
export { requireBatch } from './batch/require-batch';
export { requireStatus } from './batch/statuses';
export { strictestSteps } from './batch/strictest-steps';
export { periodOfRun, runsAfter } from './calendar/scheduled-runs';
export { planImpact } from './charges/plan-impact';
export { claimForDispute, claimForSupplier } from './claims/claim';
export { claimPrintout } from './claims/claim-printout';
export { claimSheet } from './claims/claim-sheet';
export { contentId } from './content-id';
export { loadContractRates } from './contract-rates/contract-rates';
export { claimTask, releaseTask } from './decisions/claim-task';
export { commentOnBatch } from './decisions/comment-on-batch';
export { approveTask, rejectTask, returnTask, submitTask } from './decisions/decide-task';
export { forEachTask } from './decisions/each-task';
export { handOverTasks, loadCandidates, reassignTask } from './decisions/reassign-task';
export {
  findDelivery,
  giveUpDelivery,
  listDeliveries,
  noteDelivered,
  noteDeliveryPlace,
  requestDelivery,
} from './dispatches/deliveries';
export { loadDestination } from './dispatches/destination';
export { type Attempt, beginAttempt, beginHandOver, noteNotSent } from './dispatches/dispatches';
export { AWAITED_ERRANDS, type Errand, nudgeErrands } from './errands';
export { changeDispute, commentOnDispute } from './disputes/follow-ups';
export { previewLayout } from './exports/preview-layout';
export { financeSheet, listFinanceFiles } from './finance/finance-files';
export { figuresOf } from './figures/figures';
export { savingsOf, savingsSheet } from './figures/savings';
export { inSlices } from './in-slices';
export { loadEarlierInvoices } from './invoices/earlier-invoices';
export { invoiceKeyOf } from './invoices/invoice-key';
export { findEarlierUse } from './invoices/invoice-numbers';
export { attachScan, findAttachment, removeScan } from './keying/attachments';
export {
  type NamedFile,
  findBatchFile,
  readFileAgain,
  removeFile,
  uploadFile,
} from './keying/batch-files';
export { correctLine, excludeLine, restoreLine } from './keying/change-line';
export { loadDraft, saveDraft } from './keying/drafts';
export { type Edit, applyEdit, editBatch } from './keying/edit-batch';
export { excludeServices, includeService } from './keying/exclude-services';
export { keyBatch } from './keying/key-batch';
export { matchCredit, withdrawCredit, withdrawDispute } from './keying/key-disputes';
export { overrideProblem, restoreProblem } from './keying/override-problem';
export { cancelBatch } from './lifecycle/cancel-batch';
export { replaceBatch } from './lifecycle/replace-batch';
export { retryBatch } from './lifecycle/retry-batch';
export { reverseBatch } from './lifecycle/reverse-batch';
export { startBatch } from './lifecycle/start-batch';
export { concedeDispute, raiseDisputes } from './lifecycle/start-dispute';
export { startRebill } from './lifecycle/start-rebill';
export { formatInMonth } from './lines/format-in-month';
export { serviceKeys } from './lines/guess-format';
export { loadLineSets } from './lines/line-sets';
export { adjustEstimate } from './month-end/adjust-estimate';
export { closePeriod, reopenPeriod, waiveInput, withdrawWaiver } from './month-end/close-period';
export { createExport } from './month-end/create-export';
export { moveBatchOn } from './month-end/move-on';
export { startAccrual } from './month-end/start-accrual';
export { totalUnexported } from './month-end/unexported';
export { dateIn, loadOrganisation } from './organisation';
export { agreedRateOf } from './overcharges/agreed-rate-of';
export { findOverpayments } from './overcharges/overpayments';
export { proposeRates } from './overcharges/propose-rates';
export { everyItem, onlyPage, paged } from './paging';
export { fieldErrorsOf, parse } from './parse';
export { amountText, counted, listed } from './phrases';
export { findRebillCandidates } from './rebills/candidates';
export {
  Refusal,
  conflict,
  found,
  invalidField,
  malformedField,
  missing,
  requireRevision,
} from './refusal';
export { remembering } from './remembering';
export { boardOf } from './reports/board';
export { deliverableOf, fileOfExport, findExport, listExports } from './reports/exports';
export { journalOf, journalSheet } from './reports/journal';
export { ledgerSheet, listEntries, totalEntries } from './reports/ledger-entries';
export { reportOn } from './reports/ledger-reports';
export { statementOf } from './reports/statement';
export { type Reach, followSetupChange } from './repricing/follow-setup-change';
export { READ, hasRead, hasService, hasSpellingLike } from './sections/reads';
export { everyStatement } from './statements/every-statement';
export { itemisedWorkbook } from './statements/itemised-workbook';
export { statementPrintout } from './statements/statement-printout';
export { chaseDispute } from './steps/chase-dispute';
export { chaseTask, nextChaseOf } from './steps/chase-task';
export { checkInput } from './steps/check-input';
export { finaliseBatch } from './steps/finalise-batch';
export { flagFailure } from './steps/flag-failure';
export { importFiles } from './steps/import-files';
export { describeAliases } from './steps/learn-aliases';
export { priceForReview } from './steps/price-for-review';
export { affectedPeriods } from './stored/affected-periods';
export { reconcile } from './stored/reconcile';
export { noteChangeOfSteps } from './tasks/changed-steps';
export {
  giveUpLetter,
  noteLetterSent,
  pdfOfLetter,
  printStatement,
  wordingOfLetter,
} from './sending/letters';
export { mailStatements } from './sending/mail-statements';
export { statementMailOf } from './sending/statement-mail';
export { openTaskOf } from './tasks/hand-over';
export { unknownServicesIn, withOtherSpellings } from './terms/batch-spellings';
export { matcherOf } from './terms/match-spelling';
export { loadNamesLike, namesLike, stemsOf } from './terms/service-names';
export { allocationOn } from './terms/tenures';
export { verifyLedger } from './verify/verify-ledger';
export { totalByCustomer } from './views/batch-customers';
export { batchDetail } from './views/batch-detail';
export { disputesOfBatch } from './views/batch-disputes';
export { linkTo, listBatches } from './views/batch-list';
export { comparisonOf } from './views/before-and-after';
export { findCharge, listCharges } from './views/charge-list';
export { disputeHistory, findDispute, findDisputes, listDisputes } from './views/dispute-list';
export { disputeTotals } from './views/dispute-totals';
export { listEstimate } from './views/estimate';
export { countsFor, listInbox } from './views/inbox';
export { listLines } from './views/line-list';
export { Movers } from './views/movers';
export { listProblems, problemSheet } from './views/problem-list';
export { reviewOf } from './views/review';
export { countStalledBatches } from './views/stalled-batches';
