import { FormGroup } from '@angular/forms';
import {
  type ApprovalStep,
  checkSettingsSchema,
  type FieldDefinition,
  type InputKind,
} from '@preprocessor/contracts';
import { codedControls } from '../controls/code-and-name';
import { blank, preset } from '../controls/form-values';
import { Rows } from '../controls/rows';

const CHECKS = checkSettingsSchema.parse({});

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

export const batchTypeForm = (input: InputKind) =>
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
  });

export type BatchTypeForm = ReturnType<typeof batchTypeForm>;
export type FieldRow = ReturnType<typeof fieldRow>;

export const readsFiles = (input: InputKind) =>
  input === 'semi-manual' || input === 'automatic-file';
