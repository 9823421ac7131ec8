import { isLive, type Batch, type Model } from './state';

/** The batches that this one replaces, directly or through others, ending with the first. */
export const replacedBy = ({ replaces }: Batch): Batch[] =>
  replaces ? [replaces, ...replacedBy(replaces)] : [];

const originalOf = (batch: Batch) => replacedBy(batch).at(-1) ?? batch;

/** Rule 19: the other live batches among an original and all that replace it. */
export const liveInChain = (model: Model, batch: Batch) =>
  model.batches.filter((it) => it !== batch && isLive(it) && originalOf(it) === originalOf(batch));

/** The posted reversals that made room for a replacement. */
export const reversalsInChain = (model: Model, batch: Batch) =>
  model.batches.filter(
    (it) => it.reverses && it.posting && originalOf(it.reverses) === originalOf(batch),
  );
