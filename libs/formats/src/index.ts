export { builtInFormats } from './built-in-formats';
export { bufferSource, type FileSource, pathSource } from './bytes/file-source';
export { proposeFormat } from './guess/propose-format';
export { inspectFile } from './inspect-file';
export { LIMITS } from './limits';
export { readLines, type ReadPart, type ReadSummary } from './read-lines';
export { readTable, type TextTable } from './read-table';
export type { SourceLine } from './reading';
