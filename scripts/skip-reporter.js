/**
 * A Vitest reporter that prints why each test skipped itself. With PIXBIND_FORBID_SKIPS set, such a
 * skip fails the run, which proves that some browser in CI really runs the test.
 */
export const skipReporter = {
  onTestRunEnd(modules) {
    const skipped = modules
      .flatMap((module) => [...module.children.allTests('skipped')])
      .filter((test) => test.result().note);
    for (const test of skipped) console.log(`Skipped "${test.fullName}": ${test.result().note}`);
    if (skipped.length > 0 && process.env.PIXBIND_FORBID_SKIPS) {
      console.error('PIXBIND_FORBID_SKIPS is set, so no test may skip itself.');
      process.exitCode = 1;
    }
  },
};
