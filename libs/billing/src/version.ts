import { version } from '../../../package.json';

export const PROGRAM_VERSION = version;

/** The build puts in a digest of its sources, which tells apart two builds of one version. */
export const PROGRAM_BUILD = `${version} ${process.env.PREPROCESSOR_SOURCE_DIGEST ?? ''}`;
