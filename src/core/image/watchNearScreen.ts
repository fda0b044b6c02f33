import { shareObserver } from '../intersections.ts';

/** Half a screen ahead, so that an image is there when it scrolls in. */
const MARGINS = { rootMargin: '50%', scrollMargin: '50%' };

export const watchNearScreen = /* @__PURE__ */ shareObserver(MARGINS);
