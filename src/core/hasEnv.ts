function canReadEnv() {
  try {
    return typeof process.env.NODE_ENV === 'string';
  } catch {
    return false;
  }
}

/**
 * False if no bundler has replaced `process.env.NODE_ENV`, as with an import map. The build adds it
 * to each check of that value. A `typeof process` check would wrongly fail under `vite dev`.
 */
export const hasEnv = /* @__PURE__ */ canReadEnv();
