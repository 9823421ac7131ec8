import { FormGroup } from '@angular/forms';
import {
  type ApprovalStep,
  batchTypeInputSchema,
  checkSettingsSchema,
  expectationSchema,
  type FieldDefinition,
  type InputKind,
  type Schedule,
} from '@preprocessor/contracts';
import { codedControls } from '../../shared/controls/code-and-name';
import { blank, preset } from '../../shared/controls/form-values';
import { Rows } from '../../shared/controls/rows';
import { sourceForm } from './source/source-form';

const CHECKS = checkSettingsSchema.parse({});
const ALLOWED_DAYS = batchTypeInputSchema.shape.keyingDays.parse(undefined);
const DUE_DAY = expectationSchema.shape.dueDay.parse(undefined);

const fieldRow = () =>
  new FormGroup({
    label: blank(),
    key: blank(),
    type: preset<FieldDefinition['type']>('text'),
    required: preset(false),
    choices: preset<string[]>([]),
  });

const approvalRow = () =>
  new FormGroup({ role: preset<ApprovalStep['role']>('reviewer'), above: blank() });

interface Start {
  input: InputKind;
  expectedFrom: string;
  expectedEvery: number | null;
}

/** A part whose first control is null is switched off, and is saved as null. */
export const batchTypeForm = ({ input, expectedFrom, expectedEvery }: Start) =>
  new FormGroup({
    ...codedControls(),
    input: preset(input),
    supplier: blank(),
    format: blank(),
    defaultService: blank(),
    currency: blank(),
    requireInvoice: preset(false),
    defaultAssignee: blank(),
    fields: new Rows(fieldRow),
    checks: new FormGroup({
      off: preset(CHECKS.off),
      swingPercent: preset(CHECKS.swingPercent),
      swingAmount: preset(CHECKS.swingAmount),
      ignoreBelow: preset(CHECKS.ignoreBelow),
      graceDays: preset(CHECKS.graceDays),
    }),
    approvals: new Rows(approvalRow, 1),
    autoApproveUnder: blank(),
    keyingDays: preset(ALLOWED_DAYS),
    reviewDays: preset(ALLOWED_DAYS),
    expected: new FormGroup({
      everyMonths: preset(expectedEvery),
      from: preset(expectedFrom),
      dueDay: preset(DUE_DAY),
    }),
    schedule: new FormGroup({
      month: preset<Schedule['month'] | null>(null),
      day: preset(1),
      time: preset('06:00'),
    }),
    source: sourceForm(),
    secret: blank(),
  });

export type BatchTypeForm = ReturnType<typeof batchTypeForm>;
export type FieldRow = ReturnType<typeof fieldRow>;

export const readsFiles = (input: InputKind) =>
  input === 'semi-manual' || input === 'automatic-file';
