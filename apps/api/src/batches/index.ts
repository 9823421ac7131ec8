import { AttachmentsController } from './attachments.controller';
import { BatchesController } from './batches.controller';
import { ChargesController } from './charges.controller';
import { CorrectionsController } from './corrections.controller';
import { DisputesController } from './disputes.controller';
import { FilesController } from './files.controller';
import { KeyingController } from './keying.controller';
import { LinesController } from './lines.controller';
import { ProblemsController } from './problems.controller';

export const batchControllers = [
  BatchesController,
  FilesController,
  AttachmentsController,
  KeyingController,
  ChargesController,
  CorrectionsController,
  DisputesController,
  LinesController,
  ProblemsController,
];
