import fc from "fast-check";
import { expect, test } from "vitest";
import { createEngine } from "../../src/engine/engine";
import { inlineSpawn } from "../../src/engine/inline-worker";
import { plainKernels } from "../../src/kernels/plain";
import { BALANCES, FLOWS } from "../../src/projection/terms";
import { expectNear } from "../support/agree";
import { between, holds } from "../support/random";
import { everyOutput, givenScenarios, MANY_FIXINGS, ONE_FIXING, policies, project, YEARS } from "./blocks";
import { naiveProjection } from "./naive";

const BASIS = { curve: 0.04, years: YEARS, turnover: 0.3, creditSpread: 0.01 };
const bases = fc.record({
  curve: fc.constant(0.04),
  years: fc.constant(YEARS),
  turnover: between(0, 1),
  creditSpread: between(0, 0.02),
  earnedRate: fc.constantFrom(undefined, 0.01),
});
const scenarios = fc.integer({ min: 1, max: 1e6 }).map((seed) => givenScenarios(seed, 3));
const NO_BUDGET = fc.constantFrom({}, { renewalCap: 0.02 });
const ANY_DESIGN = fc.tuple(policies(ONE_FIXING), policies(MANY_FIXINGS, NO_BUDGET)).map((blocks) => blocks.flat());

function expectSame(ours, theirs, within, name) {
  expect(ours).toHaveLength(theirs.length);
  expect(Math.max(...ours.map((value, at) => Math.abs(value - theirs[at]))), name).toBeLessThanOrEqual(within);
}

async function expectNaive(block, basis, given, flows, share) {
  const ours = await project(block, basis, { given });
  const theirs = given.map((scenario) => naiveProjection(block, basis, scenario));
  const within = share * theirs[0].cashValue;
  expectNear(ours.cashValue, theirs[0].cashValue, 1e-8);
  for (const output of [...flows, ...BALANCES]) {
    const expected = theirs.flatMap((each) => each.byYear(output));
    expectSame(ours.byYear(output), expected, output === "inForce" ? share : within, output);
  }
  for (const flow of flows)
    expectSame(
      ours.present(flow),
      theirs.map((each) => each.present(flow)),
      within,
      flow,
    );
  if (flows.includes("net"))
    expectSame(
      ours.reserve(),
      theirs.map((each) => each.reserve),
      within,
      "reserve",
    );
}

test("every output is that of a naive projection, with every feature", () =>
  holds(
    fc.asyncProperty(policies(ONE_FIXING), bases, scenarios, (block, basis, given) =>
      expectNaive(block, basis, given, FLOWS, 1e-6),
    ),
    120,
  ));

test("designs with many fixings credit as a naive projection does", () => {
  const flows = FLOWS.filter((flow) => flow !== "optionCost" && flow !== "net");
  return holds(
    fc.asyncProperty(policies(MANY_FIXINGS, NO_BUDGET), bases, scenarios, (block, basis, given) =>
      expectNaive(block, basis, given, flows, 1e-12),
    ),
  );
});

test("the account rolls forward: opening, plus credits, less all that leaves it", () =>
  holds(
    fc.asyncProperty(ANY_DESIGN, scenarios, between(0, 0.03), async (block, given, fee) => {
      // With no guarantee and no charge, each benefit but the claims comes out of the account.
      const plain = block.map((policy) => ({ ...policy, fee, guarantee: 0, surrenderCharge: 0 }));
      const { byYear, cashValue } = await project(plain, BASIS, { given });
      const [account, credits, fees, benefits, claims] = ["account", "credits", "fees", "benefits", "claims"].map(
        byYear,
      );
      const rolled = account.map((_, at) =>
        at % (YEARS + 1) === 0
          ? cashValue
          : (account[at - 1] + credits[at]) * (1 - fee) - fees[at] - benefits[at] + claims[at],
      );
      expectSame(account, rolled, 1e-14 * cashValue, "account");
    }),
  ));

test("two blocks' flows add up to their union's", () =>
  holds(
    fc.asyncProperty(ANY_DESIGN, ANY_DESIGN, scenarios, async (left, right, given) => {
      const results = await Promise.all(
        [left, right, [...right, ...left]].map((block) => project(block, BASIS, { given })),
      );
      const [first, second, both] = results.map((result) => everyOutput(result).slice(0, -1).flat());
      expectSame(
        both,
        first.map((value, at) => value + second[at]),
        1e-14 * results[2].cashValue,
        "the union",
      );
    }),
    20,
  ));

const MIXED = fc.sample(ANY_DESIGN, { seed: 7, numRuns: 8 }).flat();

test("a block of many slabs is the sum of its policies", async () => {
  const given = givenScenarios(5, 2);
  const few = await project(MIXED.slice(0, 2), BASIS, { given });
  const many = await project(
    Array.from({ length: 24_000 }, (_, at) => MIXED[at % 2]),
    BASIS,
    { given },
  );
  expectSame(
    everyOutput(many).flat(),
    everyOutput(few)
      .flat()
      .map((value) => 12_000 * value),
    1e-12 * many.cashValue,
    "copies",
  );
});

test("a scenario's digits depend neither on the workers nor on the window", async () => {
  const set = { model: "hull-white", equity: "lognormal", batches: 3 };
  const whole = everyOutput(await project(MIXED, BASIS, { set, scenarios: 140 }));
  const three = createEngine({ workers: 3, spawn: inlineSpawn() });
  const windows = [{ first: 132, scenarios: 9 }, { first: 2, scenarios: 130 }, { scenarios: 1 }];
  const slices = await Promise.all(windows.map((window) => project(MIXED, BASIS, { set, ...window }, {}, three)));
  three.close();
  expect(slices[1].parts.map(({ first, scenarios }) => [first, scenarios])).toEqual([
    [2, 128],
    [130, 2],
  ]);
  const outputs = slices.reverse().map(everyOutput);
  expect(whole.map((_, output) => outputs.flatMap((slice) => slice[output]))).toEqual(whole);
});

test("the kernel and its twin give the same digits", async () => {
  const given = givenScenarios(11, 7);
  const plain = createEngine({ workers: 1, spawn: inlineSpawn(async () => plainKernels) });
  const twin = await project(MIXED, BASIS, { given }, {}, plain);
  plain.close();
  expect(everyOutput(twin)).toEqual(everyOutput(await project(MIXED, BASIS, { given })));
});
