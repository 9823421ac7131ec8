export { builtInFormats } from './built-in-formats';
export { bufferSource, type FileSource, pathSource } from './bytes/file-source';
export { proposeFormat } from './guess/propose-format';
export { inspectFile } from './inspect-file';
export { LIMITS } from './limits';
export { readLines, type ReadPart, type ReadSummary } from './read-lines';
export type { SourceLine } from './reading';
export { onThread } from './thread/on-thread';
export { columnOf, EXAMPLES, excessProblem, TooVaried, type Varied } from './variety';
