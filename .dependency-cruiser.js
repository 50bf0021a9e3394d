// The floors of docs/architecture.md. Types count as imports.

/** From the top down. Each part imports only from the floors below its own. */
const PROJECT = [["workbench"], ["taskpane", "cli"], ["examples", "files"], ["functions"], ["src"]];
const ENGINE = [
  ["index.ts"],
  ["engine"],
  ["projection"],
  ["annuities", "scenarios"],
  ["options", "integrals", "trees"],
  ["estimate"],
  ["models"],
  ["points", "market", "formula"],
  ["runtime"],
  ["kernels"],
  ["math", "checks.ts"],
  ["errors.ts", "version.ts"],
];
const FUNCTIONS = [
  ["excel"],
  ["calculator.ts"],
  ["catalog.ts"],
  ["declarations"],
  ["calls"],
  ["method-options.ts", "settings.ts"],
  ["reading"],
];

function oneWayDown(root, floors) {
  const within = (parts) => `^${root}(${parts.join("|").replaceAll(".", "\\.")})(/|$)`;
  const eachPart = floors.flatMap((floor, level) =>
    floor.map((part) => ({
      name: `${root}${part} imports only from below`,
      from: { path: within([part]) },
      to: {
        path: `^${root || "(?!node_modules/)[^/]+/"}`,
        pathNot: within([part, ...floors.slice(level + 1).flat()]),
        dependencyTypes: ["local"],
      },
    })),
  );
  const unplaced = {
    name: `every part of ${root} has a floor`,
    from: {},
    to: { path: `^${root}`, pathNot: within(floors.flat()) },
  };
  return root ? [...eachPart, unplaced] : eachPart;
}

const rules = [
  { name: "no circles", from: {}, to: { circular: true } },
  { name: "every import is found", from: {}, to: { couldNotResolve: true, path: "^\\." } },
  ...oneWayDown("", PROJECT),
  ...oneWayDown("src/", ENGINE),
  ...oneWayDown("functions/", FUNCTIONS),
  { name: "files/ runs in a browser too", from: { path: "^files/" }, to: { dependencyTypes: ["core"] } },
  {
    name: "products and the estimator know no particular model",
    from: { path: "^src/(options|annuities|estimate)/" },
    to: { path: "^src/models/[^/]+/", pathNot: "^src/models/claims/" },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: "error" })),
  options: { tsPreCompilationDeps: true, doNotFollow: { path: "node_modules" } },
};
