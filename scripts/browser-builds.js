/** The builds of these libraries that bring their own Buffer, for whatever bundles the pane. */
export const BROWSER_BUILDS = {
  "csv-parse/sync": "csv-parse/browser/esm/sync",
  "csv-stringify/sync": "csv-stringify/browser/esm/sync",
};
