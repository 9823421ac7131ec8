import type { BatchEdit } from '@preprocessor/contracts';
import type { Edit } from './edit-batch';
import { keyFields } from './key-fields';
import { keyInvoice } from './key-invoice';
import { keyLines } from './key-lines';

export const keyBatch =
  (edit: BatchEdit): Edit =>
  async (tx, batch) => {
    const changes = [
      ...(edit.invoice === undefined ? [] : await keyInvoice(tx, batch, edit.invoice)),
      ...(edit.fields === undefined ? [] : await keyFields(tx, batch, edit.fields)),
      ...(await keyLines(tx, batch, edit)),
    ];

    const summary = changes.length > 0 ? 'Keyed' : 'Saved with nothing changed';
    return { action: 'keyed', summary, changes };
  };
