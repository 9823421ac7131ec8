const tested = Number(process.env.PREPROCESSOR_CHECK_REPRICING);

/** Tests set this, to have every repricing compared with a whole one. */
export const CHECKS_REPRICING = tested > 0;

/** How many spellings a section has, unless a pool needs more. An edit costs about one section. */
export const SECTION_SIZE = CHECKS_REPRICING ? tested : 500;
