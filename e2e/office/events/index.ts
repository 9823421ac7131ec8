import { accrue } from './accruals';
import { dropFile, pullMeters, runStoredCharges } from './automatic-input';
import { adjust, changeLine, exclude } from './corrections';
import { keyCreditNote, matchCredit } from './credits';
import { finish, giveUp, replace, reverse } from './decisions';
import {
  concede,
  disputeAfterPosting,
  disputeBeforePosting,
  reverseDisputed,
  withdrawDispute,
} from './disputes';
import { keyManualInvoice } from './keyed-input';
import { loadMeterData, reverseMeterData } from './meter-data';
import { closePeriod, exportLedger, moveBatchOn, reopenPeriod, waiveInput } from './month-end';
import { changeHands, giveOutAgain } from './moves';
import { putRight, rebillMonth, reverseRebill } from './rebills';
import { addStoredCharge, changeStoredPrice, endStoredCharge } from './register';
import { addRule, changePlan, deleteRule, endService, reallocate } from './set-up';
import { changeTaxCode, changeTaxRate } from './tax';
import { swapFile, uploadAgain, uploadFiles } from './uploads';

export const EVENTS = [
  ...[keyManualInvoice, uploadFiles, uploadAgain, swapFile],
  ...[loadMeterData, reverseMeterData],
  ...[dropFile, pullMeters, runStoredCharges],
  ...[changeLine, adjust, exclude],
  ...[finish, giveUp, reverse, replace],
  ...[rebillMonth, putRight, reverseRebill],
  ...[disputeBeforePosting, disputeAfterPosting, withdrawDispute],
  ...[keyCreditNote, matchCredit, concede, reverseDisputed],
  ...[reallocate, endService, changeHands, giveOutAgain],
  ...[changePlan, addRule, deleteRule, changeTaxCode, changeTaxRate],
  ...[addStoredCharge, changeStoredPrice, endStoredCharge],
  ...[moveBatchOn, waiveInput, accrue, closePeriod, reopenPeriod, exportLedger],
];
