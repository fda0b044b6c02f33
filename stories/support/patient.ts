/** For `waitFor` and `findBy`: a busy computer slows a story down without failing it. */
export const PATIENT = { timeout: 20_000 };
