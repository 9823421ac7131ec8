import { isLive, type Batch, type File, type Model } from './state';

/** Rule 19: the files in the drop that a batch for the period would take. */
export function filesToTake(model: Model, period: string): File[] {
  const keepsIt = (holder: Batch) =>
    isLive(holder) || (holder.state === 'reversed' && holder.period !== period);

  return model.drop.filter(
    ({ name }) =>
      !model.batches.some((batch) => batch.files.some((it) => it.name === name) && keepsIt(batch)),
  );
}
