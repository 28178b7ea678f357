/** The oldest browsers that the site is built for. www/src/gate.ts tells older ones so. */
const OLDEST = { Chrome: "111", Edge: "111", Firefox: "115", Safari: "16.4" };

export const BUILD_TARGET = [
  ...Object.entries(OLDEST).map(([name, version]) => name.toLowerCase() + version),
  `ios${OLDEST.Safari}`,
];

/** Such as "Chrome 111, Edge 111, Firefox 115 or Safari 16.4". */
export const OLDEST_BROWSERS = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
  Object.entries(OLDEST).map(([name, version]) => `${name} ${version}`),
);
