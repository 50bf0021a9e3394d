import fc from "fast-check";
import wholeJstat from "jstat";
import { expect, test } from "vitest";
import jStat from "../../src/math/generated/jstat";
import { inverseNormal, normalCdf } from "../../src/math/normal";
import { exponentialSumRoots, findRoot } from "../../src/math/roots";
import { intervalFactor, standardError } from "../../src/math/statistics";
import { threefry } from "../../src/math/threefry";
import { expectNear } from "../support/agree";
import { between, holds } from "../support/random";

test.each([
  [-1, 0.15865525393145707],
  [-3, 0.0013498980316300933],
  [-8, 6.22096057427174e-16],
  [-20, 2.7536241186061556e-89],
  [0, 0.5],
])("the normal law at %d is SciPy's", (x, expected) => {
  expectNear(normalCdf(x) / expected, 1, 1e-13);
  expectNear(normalCdf(-x), 1 - expected, 3e-16);
});

test("the inverse normal undoes the normal law", () => {
  holds(
    fc.property(between(-30, 3), (x) => expectNear(inverseNormal(normalCdf(x)), x, 1e-13)),
    500,
  );
});

test("Threefry gives the known answers of Random123", () => {
  const words = new Uint32Array(2);
  threefry(words, 0, 0, 0, 0);
  expect([...words]).toEqual([0x6b200159, 0x99ba4efe]);
  threefry(words, 0x13198a2e, 0x03707344, 0x243f6a88, 0x85a308d3);
  expect([...words]).toEqual([0xc4923a9c, 0x483df7a0]);
});

test("Student's factors are those of the tables", () => {
  expectNear(intervalFactor(2), 12.7062, 1e-4);
  expectNear(intervalFactor(16), 2.13145, 1e-5);
  expectNear(intervalFactor(10_000), 1.9602, 1e-4);
});

test("a standard error survives values whose squares underflow", () => {
  expectNear(standardError([1e-200, 3e-200]) / 1e-200, 1, 1e-14);
});

test("roots are found to full precision", () => {
  expectNear(
    findRoot((x) => x ** 3 - 2, 0, 50),
    Math.cbrt(2),
    1e-14,
  );
  // (y − 1)(y − 2)(y − 3) with y = exp(x).
  const terms = [-6, 11, -6, 1].map((coefficient, exponent) => ({ coefficient, exponent }));
  const roots = exponentialSumRoots(terms, 40);
  expect(roots).toHaveLength(3);
  roots.forEach((root, index) => expectNear(root, Math.log(index + 1), 1e-12));
});

test("the functions taken out of jstat give its very digits", () => {
  for (let count = 1; count <= 2000; count++) {
    expect(intervalFactor(count + 1)).toBe(wholeJstat.studentt.inv(0.975, count));
    expect(jStat.gammaln(count / 7)).toBe(wholeJstat.gammaln(count / 7));
  }
});
