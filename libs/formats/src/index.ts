export { builtInFormats } from './built-in-formats';
export { bufferSource, type FileSource, pathSource } from './bytes/file-source';
export { LIMITS } from './limits';
export { type LineSum, LineSums } from './line-sums';
export { readLines, type ReadPart, type ReadSummary } from './read-lines';
