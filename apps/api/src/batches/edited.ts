import { batchDetail, type Edit, editBatch } from '@preprocessor/billing';
import type { BatchDetail, SignedInUser } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';

/** Makes a keyer's edit, and gives the batch as it then is. */
export async function edited(
  db: Database,
  caller: SignedInUser,
  id: string,
  revision: number | null,
  edit: Edit,
): Promise<BatchDetail> {
  await editBatch(db, caller, id, revision, edit);
  return batchDetail(db, caller, id);
}
