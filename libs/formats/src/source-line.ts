import type { ReadLine } from '@preprocessor/contracts';

/** `taxImplied` marks an amount that includes a tax which the file does not state. */
export type SourceLine = ReadLine & { taxImplied?: boolean };
