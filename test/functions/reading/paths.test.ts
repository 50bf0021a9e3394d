import { expect, test } from "vitest";
import { toRange } from "../../../functions/reading/cells";
import { pathsField } from "../../../functions/reading/fields/paths";

const read = (rows, holds = "yields") => pathsField("", holds).read(toRange(rows, "paths"), "paths").rows;
const [A, B] = [
  [0.04, 0.002, 0],
  [0.04, 0.005, 0],
];

// prettier-ignore
test.each<[string, unknown[][]]>([
  ["bare", [A, B, [null, null, null]]],
  ["under times", [[0, 1, 2, null], A, B]],
  ["under words", [["Today", "Next", "Last"], A, B]],
  ["as our files are", [["scenario", 0, 0.083333, 0.166667], [5, ...A], [6, ...B]]],
  ["with an empty corner", [[null, "Year 0", "Year 1", "Year 2"], [1, ...A], [2, ...B]]],
  ["numbered", [[1, ...A], [2, ...B]]],
  ["named", [["Scenario 1", ...A], ["Scenario 2", ...B]]],
])("paths %s keep their last zeros", (_, rows) => expect(read(rows)).toEqual([A, B]));

test("one number, a column, and levels before empty cells", () => {
  expect(pathsField("", "yields").read([[0]], "paths")).toBe(0);
  expect(read([["Yield"], [0.04], [0.03], [null]])).toEqual([[0.04, 0.03]]);
  expect(read([[100, 90, null]], "levels")).toEqual([[100, 90]]);
});

// prettier-ignore
test.each<[unknown[][], RegExp]>([
  [[["scenario", 1, 2, 3], [1, ...A]], /must start at 0/],
  [[["scenario", 0, 1, 2], [2, ...A], [1, ...B]], /Row 3 of paths is scenario 1/],
  [[[1, 7, 8], [2, 8, 9], [3, 9, 9]], /like scenario numbers/],
  [[[2026, 2027, 2028], A], /like a row of years/],
  [[A, [0.04, 0.05, 0]], /Scenario 2 of paths ends in cells that are 0 or blank/],
  [[A, [0.04, "n/a", 0]], /Row 2, column 2 of paths is "n\/a"/],
])("%j is refused", (rows, message) => expect(() => read(rows)).toThrow(message));
