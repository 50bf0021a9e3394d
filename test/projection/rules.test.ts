import { expect, test } from "vitest";
import { parYield } from "../../src/market/par";
import { projectBlock } from "../../src/projection/project";
import { worth } from "../annuities/contracts";
import { expectNear } from "../support/agree";
import { MILD, surfaceOf } from "../support/heston";
import { engine } from "../support/sheet";
import { everyOutput, project } from "./blocks";

const BASIS = { curve: 0.04, years: 3 };
const POLICY = { design: "annual-reset", years: 3, cap: 0.08, vol: 0.18 };
const FIXED = { design: "fixed", years: 3, fixedRate: 0.03 };
const GROWING = { given: [{ index: 0.05 }] };
const SET = { set: { model: "flat", equity: "lognormal" }, scenarios: 2 };
const RIDER = { payoutRate: 0.05, issueAge: 60, incomeAge: 61 };
const MONTHLY = { given: [{ index: Array.from({ length: 37 }, (_, month) => 100 + month) }] };

test("VM-22's worked lapse rate is 6.25%", async () => {
  const policy = { ...FIXED, budget: 0.03, lapse: 0.025, surrenderCharge: 0.05, dynamicLapse: "vm22" };
  const { byYear } = await project([policy, policy], BASIS, { given: [{ yields: [0.055, 0.055, 0.055, 0.055] }] });
  expect(byYear("inForce")[0]).toBe(2);
  expectNear(byYear("inForce")[1], 2 * (1 - 0.0625), 1e-14);
});

test("with no yields given, they are the curve's on every date", async () => {
  const curve = { tenors: [0.25, 5], values: [0.02, 0.05] };
  const [yields, shorts] = [5, 0.25].map((tenor) => Array(4).fill(parYield(curve, tenor)));
  const [left, right] = await Promise.all(
    [{}, { yields, shorts }].map((own) => project([POLICY], { curve, years: 3 }, { given: [{ index: 0.05, ...own }] })),
  );
  expect(everyOutput(left)).toEqual(everyOutput(right));
});

test("a yearly index is geometric between its entries", async () => {
  const policy = { ...POLICY, cap: "none", elapsed: 0.5, history: [50], index: 50 };
  const { byYear } = await project([policy], BASIS, { given: [{ index: [100, 121, 121, 121] }] });
  expectNear(byYear("credits")[1], 0.1, 1e-14);
});

test("a fixing that rounds to today takes today's level, and an anniversary is at least a month away", async () => {
  const history = Array(11).fill(100);
  const policy = { design: "monthly-average", years: 1, elapsed: 10.8 / 12, history, index: 112 };
  expectNear((await project([policy], BASIS, MONTHLY)).byYear("credits")[1], (0.12 + (1.12 * 1.01 - 1)) / 12, 1e-14);
  const nearlyDue = { ...POLICY, elapsed: 0.999, history: [100], index: 102 };
  expectNear((await project([nearlyDue], BASIS, MONTHLY)).byYear("credits")[1], 1.02 * 1.01 - 1, 1e-14);
});

test("a policy that matures today is paid its contract next month", async () => {
  const policy = { ...POLICY, elapsed: 3, account: 1.1, history: [100], index: 103, fee: 0.01, mortality: 0.1 };
  const { byYear } = await project([policy], BASIS, MONTHLY);
  expectNear(byYear("maturities")[1], await worth({ ...policy, rate: 0.04, dividend: 0, measure: "contract" }), 1e-14);
});

test("a policy that outlasts the projection ends with its account, and a period cut short credits nothing", async () => {
  const policy = { design: "point-to-point", years: 10, reset: 2, surrenderCharge: 0.1, vol: 0.18 };
  const { byYear } = await project([policy], BASIS, GROWING);
  expectNear(byYear("maturities")[3], 1.05 ** 2, 1e-14);
  expect([byYear("credits")[3], byYear("account")[3], byYear("inForce")[3]]).toEqual([0, 0, 0]);
  expect((await project([{ ...policy, reset: 10 }], BASIS, GROWING)).byYear("benefits")).toEqual([0, 0, 0, 1]);
});

test("simple losses stop at an empty account", async () => {
  const policy = { ...POLICY, floor: "none", compounding: "simple" };
  const { byYear } = await project([policy], BASIS, { given: [{ index: [100, 25, 6.25, 100] }] });
  expect(byYear("credits")).toEqual([0, -0.75, -0.25, 0]);
});

test("without a rider its other terms do nothing", async () => {
  const idle = { ...POLICY, ...RIDER, payoutRate: 0, riderFee: 0.01, rollUp: 0.05, stepUp: true, withdrawal: 0.1 };
  const [left, right] = await Promise.all(
    [idle, { ...POLICY, withdrawal: 0.1 }].map((each) => project([each], BASIS, GROWING)),
  );
  expect(everyOutput(left)).toEqual(everyOutput(right));
});

test.each([undefined, surfaceOf(MILD, [1, 2])])(
  "with no vol that prices hedges, only what needs their price is refused",
  async (vol) => {
    const result = await project([{ ...POLICY, vol }], BASIS, GROWING);
    expectNear(result.byYear("optionPayoff")[2], 0.05 * 1.05, 1e-14);
    for (const read of [() => result.byYear("net"), () => result.present("optionCost"), result.reserve])
      expect(read).toThrow(/vol/);
    await expect(project([{ ...POLICY, vol, budget: 0.03 }], BASIS, GROWING)).rejects.toThrow(/budget needs.*vol/);
    const unhedged = [
      { ...FIXED, budget: 0.02 },
      { design: "point-to-point", years: 3, vol },
    ];
    expect((await project(unhedged, BASIS, GROWING)).reserve()).toEqual([2]);
  },
);

test.each([
  [{ reset: 0.5 }, /0.5 years.*whole years/],
  [{ design: "point-to-point", years: 2.5 }, /2.5 years.*whole years/],
  [{ design: "high-water", observations: 52 }, /observations is 52.*once a month/],
  [{ reset: 3, midTerm: "market" }, /midTerm=account/],
  [{ payoutRate: 0.05 }, /issueAge and incomeAge/],
  [{ ...RIDER, payoutRate: 5 }, /Did you mean 5%/],
  [{ ...RIDER, premium: 1e5, benefitBase: 1.2 }, /both in money/],
  [{ ...RIDER, riderFee: 0.95 }, /Did you mean 0.95%/],
  [{ ...RIDER, stepUp: "yes" }, /true or false/],
  [{ withdrawal: [0.1, 2] }, /withdrawal in policy year 2/],
  [{ withdrawal: [0.1, 0.1] }, /withdrawal ends too soon/],
  [{ hedgeEfficiency: 98 }, /Did you mean 98%/],
  [{ mvaRate: 4 }, /Did you mean 4%/],
  [{ dynamicLapse: "vm22" }, /Give budget/],
  [{ vol: 18 }, /Did you mean 18%/],
  [{ excessReturn: true }, /set's volatility and dividend/],
  [{ cap: 8 }, /place 1.*cap is 8/],
])("a policy with %j is refused", (terms, message) =>
  expect(project([POLICY, { ...POLICY, ...terms }], BASIS, SET)).rejects.toThrow(message),
);

test.each([
  [[POLICY], { years: 2.5 }, SET, /years is 2.5.*whole number/],
  [[POLICY], { turnover: 15 }, SET, /Did you mean 15%/],
  [[POLICY], {}, { set: { model: "flat" }, scenarios: 1 }, /no equity/],
  [[POLICY], {}, { ...SET, set: { ...SET.set, stepsPerYear: 1 } }, /runs in months/],
  [[POLICY], {}, { ...SET, scenarios: 0 }, /scenarios is 0/],
  [[POLICY], {}, { given: [] }, /no scenarios/],
  [[POLICY], {}, { given: [{}] }, /scenario 1's index is missing/],
  [[POLICY], {}, { given: [{ index: 5 }] }, /Did you mean 5%/],
  [[POLICY], {}, { given: [{ index: [1, 2, 3] }], first: 7 }, /scenario 7's index has 3 entries.*4 or 37/],
  [[POLICY], {}, { given: [{ index: [1, 0.1, -0.1, 0] }] }, /Entry 3.*not a return/],
  [[POLICY], {}, { given: [{ index: [1, 5000, 5100, 5200] }] }, /same units/],
  [[FIXED], {}, { given: [{}, { yields: [4, 4, 4, 4] }] }, /scenario 2's five-year yields.*Did you mean 4%/],
  [[FIXED], {}, { given: [{ shorts: [0, NaN, 0, 0] }] }, /Entry 2 of scenario 1's three-month/],
  [[{ ...POLICY, design: "monthly-sum" }], {}, { given: [{ index: [1, 2, 3, 4] }] }, /37 monthly levels/],
  [[POLICY, { ...POLICY, excessReturn: true }], {}, GROWING, /only some policies have excessReturn/],
  [[], {}, SET, /no policies/],
])("a projection that cannot be right is refused as a whole (%#)", (policies, basis, scenarios, message) =>
  expect(project(policies, { ...BASIS, ...basis }, scenarios, { onError: () => undefined })).rejects.toThrow(message),
);

test("bad policies are reported by place and left out, and progress rises to the count", async () => {
  async function* policies() {
    yield* [{ ...POLICY, cap: 8 }, POLICY, { ...POLICY, years: 0 }, { ...FIXED, elapsed: 0.5 }];
  }
  const [places, counts] = [[], []];
  const options = { onError: (place) => places.push(place), progress: (done) => counts.push(done) };
  expect((await project(policies(), BASIS, SET, options)).byYear("inForce")[0]).toBe(2);
  expect([places, counts]).toEqual([
    [0, 2],
    [1, 2],
  ]);
  await expect(project([{ ...POLICY, cap: 8 }], BASIS, SET, options)).rejects.toThrow(/Every policy is in error/);
});

test("a projection stops when it is cancelled", async () => {
  const controller = new AbortController();
  const parts = projectBlock(engine, [POLICY], BASIS, { ...SET, scenarios: 1e8 }, { signal: controller.signal });
  expect((await parts.next()).value.scenarios).toBe(128);
  controller.abort(new Error("Cancelled"));
  await expect(parts.next()).rejects.toThrow("Cancelled");
});
