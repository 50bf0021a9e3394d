import { expect, test } from "vitest";
import { BLOCK, rows } from "../../src/kernels/kernels";
import { plainKernels } from "../../src/kernels/plain";
import { loadSimdKernels } from "../../src/kernels/simd";
import { buildOnce, withWorkspace } from "../../src/kernels/workspace";
import { bridgeMap } from "../../src/models/gaussian/bridge";
import { quantilesOf, stepConstants } from "../../src/models/heston/scheme";
import { MILD, STEEP } from "../support/heston";
import { normalSource } from "../support/random";

const simd = await loadSimdKernels();
const ROWS = 11;

function noise(workspace, length, shape = (x) => x) {
  const normal = normalSource(length);
  return workspace.numbers(Array.from({ length }, () => shape(normal())));
}

/** Runs `work(kernels, out, workspace)` on both sets, and expects the same to `within` of each value's size. */
function expectTwins(work, within = 0, size = Math.abs) {
  const [fast, plain] = [simd, plainKernels].map((kernels) =>
    withWorkspace(kernels, (workspace) => {
      const out = workspace.block(ROWS);
      work(kernels, out, workspace);
      return [...out];
    }),
  );
  expect(fast.every(Number.isFinite)).toBe(true);
  expect(new Set(fast).size).toBeGreaterThan(BLOCK);
  const gaps = fast.map((value, at) => Math.abs(value - plain[at]) / (size(plain[at]) + 1e-290));
  expect(Math.max(...gaps)).toBeLessThanOrEqual(within);
}

test.each([0, 128, 2 ** 31, 2 ** 32 - 128])("points from %d are the same to the bit", (start) => {
  for (const nested of [true, false]) {
    expectTwins((kernels, out, workspace) => {
      const [directions, keys] = [32, 4].map((each) => workspace.words(ROWS * each));
      for (const words of [directions, keys])
        words.forEach((_, at) => (words[at] = Math.imul(at + 3, at * 2654435761 + 1)));
      kernels.sobol(out, directions, keys, start, nested, 0.5);
    });
  }
  expectTwins((kernels, out) => kernels.random(out, 0xfffffff0, 7, start, 3));
});

test("the inverse normal agrees from end to end, and is finite at 0 and 1", () => {
  expectTwins(
    (kernels, out, workspace) => {
      const probabilities = noise(workspace, out.length, (x) => 1 / (1 + Math.exp(3 * x ** 3)));
      probabilities.set([0, 1, 2 ** -53, 1 - 2 ** -53, 1e-200, 0.075, 0.925, 0.5]);
      kernels.inverseNormal(out, probabilities);
    },
    2e-15,
    (normal) => 1 + Math.abs(normal),
  );
});

test("exp, log and the normal law agree, far into the tails", () => {
  const wide = (workspace, out, scale) => noise(workspace, out.length, (x) => scale * x ** 3);
  expectTwins((kernels, out, workspace) => kernels.exp(out, wide(workspace, out, 50), noise(workspace, ROWS)), 2e-15);
  expectTwins(
    (kernels, out, workspace) => kernels.normalCdf(out, wide(workspace, out, 3), noise(workspace, ROWS)),
    1e-14,
    // Relative down to a chance of 1e-12. Below that the table's pieces keep eight digits.
    (chance) => (chance > 1e-12 ? chance : 1e6 * chance),
  );
  expectTwins((kernels, out, workspace) => {
    kernels.log(
      out,
      noise(workspace, out.length, (x) => Math.exp(Math.min(700, 20 * x ** 3))),
    );
  }, 2e-15);
});

test("the linear kernels are the same to the bit", () => {
  expectTwins((kernels, out, workspace) =>
    kernels.multiply(out, noise(workspace, ROWS * 7), noise(workspace, 7 * BLOCK)),
  );
  expectTwins((kernels, out, workspace) => {
    kernels.addOuter(out, noise(workspace, out.length), noise(workspace, ROWS), noise(workspace, BLOCK));
    kernels.product(out, out, noise(workspace, out.length + 1));
  });
  expectTwins((kernels, out, workspace) => {
    kernels.highest(rows(out, 0), noise(workspace, 7 * BLOCK), noise(workspace, 7), noise(workspace, 8));
  });
  const clock = Array.from({ length: ROWS }, (_, date) => (date + 1) ** 2);
  expectTwins((_, out, workspace) => bridgeMap(clock).compile(workspace)(noise(workspace, out.length), out));
});

test("memory grows on demand, and the work still gets zeros", () => {
  const ends = withWorkspace(simd, (workspace) => {
    const first = workspace.block(1).fill(2);
    const large = workspace.block(20_000);
    simd.exp(large, large);
    return [first[0], rows(large, 19_999)[127]];
  });
  expect(ends).toEqual([2, 1]);
});

test("a build is kept only until the memory is used for something else", () => {
  const build = () => buildOnce(simd, "job", (workspace) => workspace.numbers([5]));
  expect(build()).toBe(build());
  withWorkspace(simd, (workspace) => workspace.numbers([6]));
  expect(build()[0]).toBe(5);
});

test.each([MILD, STEEP, { ...STEEP, volOfVol: 0 }, { ...STEEP, longVariance: 0, volOfVol: 3, correlation: 1 }])(
  "the variance's steps agree under %j, far into the tails",
  (heston) => {
    expectTwins(
      (kernels, out, workspace) => {
        const [variances, drifts, deviations, integrals] = [0, 1, 2, 3].map((row) => rows(out, row));
        variances.set(noise(workspace, BLOCK, (x) => 0.02 * x ** 4 - 1e-6));
        kernels.varianceSteps({
          ...{ variances, drifts, deviations, integrals },
          normals: noise(workspace, 5 * BLOCK, (x) => 2.5 * x),
          noises: noise(workspace, BLOCK + 1),
          constants: workspace.numbers(stepConstants(heston, 1 / 48)),
          quantiles: workspace.numbers(quantilesOf(heston)),
        });
      },
      1e-12,
      (value) => 0.01 + Math.abs(value),
    );
  },
);
