import { DEFAULT_CHARGE_TYPE, plainText } from '@preprocessor/contracts';

/** A charge type that a format names, as lines hold it. */
export const chargeTypeOf = (written: string) =>
  plainText(written).toUpperCase() || DEFAULT_CHARGE_TYPE;
