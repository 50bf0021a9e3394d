// What the search for unused files, exports and packages cannot see for itself.
export default {
  entry: [
    // Loaded by their paths.
    "src/kernels/assembly/index.ts",
    "workbench/{main,general-format}.ts",
    "scripts/{samples.ts,site/help.ts}",
    "{bench,reproduce}/suites/*.ts",
    "test/support/fake-excel/application.ts",
    // Run by hand.
    "scripts/icons.js",
  ],
  ignoreDependencies: [
    // Read as files.
    "@microsoft/office-js",
    // Peers are not installed here (see .npmrc), and webpack's plugins need version 8.
    "ajv",
    // Microsoft's tools load these without declaring them.
    "office-addin-cli",
    "semver",
  ],
  ignoreBinaries: ["g++", "xdg-open"],
  // The types in a function's signature stay exported, so that the library's declarations can name them.
  ignoreExportsUsedInFile: { interface: true, type: true },
};
