/** Tests set a tiny size, and so have every repricing compared with a whole one. */
const testedSize = () => Number(process.env.PREPROCESSOR_CHECK_REPRICING);

export const checksRepricing = (): boolean => testedSize() > 0;

/** How many spellings a section has, unless a pool needs more. An edit costs about one section. */
export const sectionSize = (): number => (checksRepricing() ? testedSize() : 500);
