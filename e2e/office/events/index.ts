import { dropFile, pullMeters, runStoredCharges } from './automatic-input';
import { adjust, changeLine, exclude } from './corrections';
import { finish, giveUp, replace, reverse } from './decisions';
import { keyManualInvoice } from './keyed-input';
import { closePeriod, exportLedger, moveBatchOn, reopenPeriod, waiveInput } from './month-end';
import { addStoredCharge, changeStoredPrice, endStoredCharge } from './register';
import { addRule, changePlan, changeTaxCode, deleteRule, endService, reallocate } from './set-up';
import { swapFile, uploadAgain, uploadFiles } from './uploads';

export const EVENTS = [
  ...[keyManualInvoice, uploadFiles, uploadAgain, swapFile],
  ...[dropFile, pullMeters, runStoredCharges],
  ...[changeLine, adjust, exclude],
  ...[finish, giveUp, reverse, replace],
  ...[reallocate, endService, changePlan, addRule, deleteRule, changeTaxCode],
  ...[addStoredCharge, changeStoredPrice, endStoredCharge],
  ...[moveBatchOn, waiveInput, closePeriod, reopenPeriod, exportLedger],
];
