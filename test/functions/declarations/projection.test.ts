import { describe, expect, test, vi } from "vitest";
import {
  CLOSES,
  EXTRACT,
  EXTRACT_WITH_RIDER,
  MORTALITY,
  PAR_YIELDS,
  PLANS,
  PLANS_WITH_RIDER,
} from "../../../examples/illustrative-extract";
import { ILLUSTRATIVE_SURFACE } from "../../../examples/illustrative-surface";
import { tabulate } from "../../../src/math/arrays";
import { expectNear } from "../../support/agree";
import { call, engine } from "../../support/sheet";

const POLICIES = [
  ["Policy", "design", "years", "cap", "premium"],
  ["A", "annual-reset", 3, 0.06, 1000],
  ["B", "trigger", 2, 0.05, 500],
];
const project = (output, ...options) =>
  call("EIAPROJECT", POLICIES, "hull-white", 0.04, 8, 3, output, "equity=lognormal", ...options);
const given = (count, output, ...options) => call("EIAPROJECT", POLICIES, "given", 0.04, count, 3, output, ...options);
const doubts = async (...args) =>
  (await call("EIAPROJECT", ...args, "show=reading"))
    .filter(([kind]) => kind === "doubt" || kind === "error")
    .map(([, , text, , rows]) => [text, rows]);
const expectRows = (rows, expected, within) => {
  expect(rows.map(({ length }) => length)).toEqual(expected.map(({ length }) => length));
  rows.flat().forEach((cell, at) => expectNear(cell, expected.flat()[at], within));
};

describe("a generated set", () => {
  test("has the scenarios of QMC.SCENARIOS, whose index and discounts give the benefits directly", async () => {
    const series = (name) => call("SCENARIOS", "hull-white", 0.04, name, 8, 3, "equity=lognormal; seed=5");
    const [index, discounts] = [await series("equity"), await series("discount")];
    const credited = (path, years, creditOn) =>
      [0, 1, 2]
        .slice(0, years)
        .reduce((account, year) => account * (1 + creditOn(path[12 * year + 12] / path[12 * year] - 1)), 1);
    const paid = index.map((path) => [
      0,
      0,
      500 * credited(path, 2, (gain) => (gain >= 0 ? 0.05 : 0)),
      1000 * credited(path, 3, (gain) => Math.max(0, Math.min(0.06, gain))),
    ]);
    expectRows(await project("benefits", "seed=5"), paid, 1e-9);
    const present = paid.map((row, at) => [row[2] * discounts[at][24] + row[3] * discounts[at][36]]);
    expectRows(await project("benefits", "seed=5; present=true"), present, 1e-9);
  });

  test("fetched in parts gives the same digits", async () => {
    const part = await call("EIAPROJECT", POLICIES, "hull-white", 0.04, 3, 3, "net", "equity=lognormal; first=6");
    expect(part).toEqual((await project("net")).slice(5));
  });

  test("is run once for all its outputs, and again for another option", async () => {
    const run = vi.spyOn(engine, "run");
    const runs = () => run.mock.calls.filter(([task]) => task === "projection").length;
    await Promise.all([project("net", "lapse=3%"), project("reserve", "lapse=3%")]);
    const once = runs();
    await project("fees", "lapse=3%; present=true");
    expect([once > 0, runs()]).toEqual([true, once]);
    await project("net", "lapse=4%");
    expect(runs()).toBe(2 * once);
    run.mockRestore();
  });

  test("under a surface has its hedges priced on the Heston model fitted to it", async () => {
    const surface = await call("SURFACE", ILLUSTRATIVE_SURFACE);
    const heston = await call("CALIBRATE", "heston", surface, 0.04, 0.015);
    expectRows(
      await project("optionCost", "dividend=1.5%", "vol", surface),
      await project("optionCost", "dividend=1.5%", "vol", heston),
      1e-3,
    );
    expect(await project("net", "vol", surface, "show=reading")).toContainEqual([
      "option",
      "vol",
      "the Heston model fitted to the surface",
      "",
      "",
    ]);
  });
});

describe("the user's own scenarios", () => {
  const INDEX = [
    [100, 110, 99, 102],
    [100, 90, 93, 120],
  ];
  const own = (...options) => given(2, "net", "vol=18%", ...options);

  test("give the same with a header, scenario numbers and empty cells about them", async () => {
    const dressed = [
      ["Scenario", 0, 1, 2, 3, null],
      ...INDEX.map((row, at) => [at + 1, ...row, null]),
      Array(6).fill(null),
    ];
    expect(await own("indexPaths", dressed)).toEqual(await own("indexPaths", INDEX));
  });

  test("may be one number, or one row for all", async () => {
    expectRows(
      await own("indexPaths=3%; yieldPaths=5%"),
      await own("indexPaths", [[1, 1.03, 1.03 ** 2, 1.03 ** 3]], "yieldPaths", [[0.05, 0.05, 0.05, 0.05]]),
      1e-9,
    );
  });

  test.each([[[0.04, 0.005, 0, 0]], [[0.04, 0.03, "0%", "0%"]]])(
    "may have yields that end at 0: %j",
    async (shorts) => {
      const [[present]] = await given(1, "maturities", "indexPaths=0%; present=true", "shortPaths", [shorts]);
      // Each month is discounted at the yield of its start, and nothing after the second year.
      const yieldIn = (month) =>
        month < 12 ? 0.04 + ((Number(shorts[1]) - 0.04) * month) / 12 : (Number(shorts[1]) * (24 - month)) / 12;
      const discount = tabulate(24, yieldIn).reduce((product, rate) => product * (1 + rate / 2) ** (-1 / 6), 1);
      expectNear(present, (1000 + 500 * 1.05 ** 2) * discount, 1e-9);
    },
  );

  test("may be the New York 7", async () => {
    const [yields, shorts] = [await call("NEWYORK7", 0.04, 5, 3), await call("NEWYORK7", 0.04, 0.25, 3)];
    const terms = "vol=18%; indexPaths=4%; budget=3%; turnover=20%; lapse=5%; dynamicLapse=vm22";
    expect(await call("EIAPROJECT", POLICIES, "New York 7", 0.04, 7, 3, "net", terms)).toEqual(
      await given(7, "net", terms, "yieldPaths", yields, "shortPaths", shorts),
    );
  });

  test.each<[RegExp, number, unknown[]]>([
    [/indexPaths has 2 rows, and 3 are needed/, 3, ["indexPaths", INDEX]],
    [/has 3 entries, and years is 3/, 1, ["indexPaths", [[100, 101, 102]]]],
    [/header of indexPaths ends at year 0.25/, 1, ["indexPaths", [["0M", "1M", "2M", "3M"], INDEX[0]]]],
    [
      /different scenario numbers/,
      2,
      [
        "indexPaths",
        [
          ["Scenario", 0, 1, 2, 3],
          [1, ...INDEX[0]],
          [2, ...INDEX[1]],
        ],
        "yieldPaths",
        [
          ["Scenario", 0, 1, 2, 3],
          [3, 0.04, 0.04, 0.04, 0.04],
          [4, 0.04, 0.05, 0.05, 0.05],
        ],
      ],
    ],
    [/looks like each step.s returns/, 1, ["indexPaths", [[0.1, -0.05, 0.02, 0.03]]]],
    [/looks like each step.s returns/, 1, ["indexPaths", [[0.05, 0.07, 0.02, 0.04]]]],
    [
      /first counts rows/,
      1,
      [
        "first=2",
        "indexPaths",
        [
          ["Scenario", 0, 1, 2, 3],
          [2, ...INDEX[0]],
          [3, ...INDEX[1]],
        ],
      ],
    ],
    [/expense is 0.2, which is 20%/, 1, ["indexPaths=4%; expense=0.2"]],
    [/Did you mean 98.5%/, 1, ["indexPaths=4%; hedgeEfficiency=1.5%"]],
    [/creditSpread is 0.1, which is 10%/, 1, ["indexPaths=4%; creditSpread=0.1"]],
    [/no payoutRate and no mortalityTable/, 1, ["indexPaths=4%; issueAge=60; incomeAge=65"]],
    [/five-year yields is 4/, 1, ["indexPaths=4%", "yieldPaths", [[4, 4.5, 5, 5]]]],
    [/Scenario 1 of yieldPaths ends in cells that are 0 or blank/, 1, ["yieldPaths", [[0.04, 0.04, "", ""]]]],
    [/Scenario 1 of shortPaths ends in cells that are 0 or blank/, 1, ["shortPaths", [["", "", "", ""]]]],
    [/index is missing/, 1, []],
    [/equity is given, and model is given/, 1, ["indexPaths=4%; equity=rsln"]],
  ])("are refused: %s", (message, count, options) =>
    expect(given(count, "benefits", ...options)).rejects.toThrow(message),
  );

  test("need a vol only for what a hedge's price enters", async () => {
    expect((await given(1, "maturities", "indexPaths=0%"))[0][3]).toBe(1000);
    await expect(given(1, "reserve", "indexPaths=0%")).rejects.toThrow(/Give vol/);
  });
});

describe("the table", () => {
  const SPOILED = [["In force"], ...POLICIES, ["C", "trigger", 3, "", 100], ["D", "annual-reset", 2.5, 0.06, 100]].map(
    (row) => [...row, ...Array(5 - row.length).fill("")],
  );
  const spoiled = (rows, ...options) =>
    call("EIAPROJECT", rows, "hull-white", 0.04, 8, 3, "net", "equity=lognormal", ...options);

  test("with a bad row is an error that names it, unless it is to be skipped", async () => {
    await expect(spoiled(SPOILED)).rejects.toThrow(
      /^Row 5 of policies \(C\) cannot be projected. A trigger.*skipErrors/,
    );
    await expect(spoiled(SPOILED.toSpliced(4, 1))).rejects.toThrow(/^Row 5 of policies \(D\) cannot be projected/);
    expect(await spoiled(SPOILED, "skipErrors=true")).toEqual(await project("net"));
  });

  test("is read as a block's is, and on flat rates its benefits are worth the block's contracts", async () => {
    const tables = ["plans", PLANS, "indexHistory", CLOSES, "mortalityTable", MORTALITY];
    const [, ...values] = await call("EIABLOCK", EXTRACT, PAR_YIELDS, 0.015, 0.18, ...tables, "results=contract");
    const set = "equity=lognormal; equityVol=18%; dividend=1.5%; present=true";
    const present = await call("EIAPROJECT", EXTRACT, "flat", PAR_YIELDS, 4096, 10, "benefits", ...tables, set);
    // Anniversaries move by up to half a month.
    expectNear(
      present.flat().reduce((total, value) => total + value) /
        4096 /
        values.flat().reduce((total, value) => total + value),
      1,
      1e-3,
    );
  });

  test("is doubted where a policy outlasts the projection, or a rider is cut short", async () => {
    const read = (rows, plans, years, ...options) =>
      doubts(rows, "flat", 0.04, 1, years, "net", "plans", plans, "indexHistory", CLOSES, ...options);
    expect(await read(EXTRACT_WITH_RIDER, PLANS_WITH_RIDER, 30)).toEqual([]);
    expect(await read(EXTRACT_WITH_RIDER, PLANS_WITH_RIDER, 20)).toEqual([
      [expect.stringMatching(/paid out in year 20/), 4],
    ]);
    expect(await read(EXTRACT, PLANS, 10, "payoutRate=5%; incomeAge=75")).toEqual([
      [expect.stringMatching(/no benefitBase/), 8],
      [expect.stringMatching(/income stops when the policy matures/), 8],
    ]);
    expect(await read(EXTRACT, PLANS, 10, "riderFee=1%")).toEqual([[expect.stringMatching(/no rider/), 8]]);
    expect(await read(EXTRACT, PLANS, 10, "payoutRate=5%")).toContainEqual([
      expect.stringMatching(/Give both issueAge and incomeAge/),
      8,
    ]);
  });

  test("says so when a valuation leaves a rider out", async () => {
    const lines = await call(
      "EIABLOCK",
      EXTRACT_WITH_RIDER,
      0.04,
      0.015,
      0.18,
      "plans",
      PLANS_WITH_RIDER,
      "indexHistory",
      CLOSES,
      "show=reading",
    );
    expect(lines.filter(([kind]) => kind === "doubt").map(([, , text]) => text)).toEqual([
      expect.stringMatching(/Only a projection reads payoutRate and riderFee/),
    ]);
  });
});

test("a balance has no present value, and a spill has a limit", async () => {
  await expect(project("account", "present=true")).rejects.toThrow(/account is a balance/);
  await expect(call("EIAPROJECT", POLICIES, "flat", 0.04, 30_000, 3, "net")).rejects.toThrow(/qmc project/);
});

test("growth factors are not taken for levels, nor dates that run down for scenarios", async () => {
  const growth = await call("SCENARIOS", "flat", 0.04, "growth", 8, 3, "equity=lognormal");
  await expect(given(8, "benefits", "indexPaths", growth)).rejects.toThrow(/each step's factors/);
  await expect(call("CREDITS", "annual-reset", growth)).rejects.toThrow(/each step's factors/);
  await expect(
    call(
      "CREDITS",
      "annual-reset",
      [
        ["Date", "Close"],
        [43831, 3230],
        [44196, 3756],
      ],
      1,
      0.08,
      0,
      "stepsPerYear=1",
    ),
  ).rejects.toThrow(/dates running down/);
  await expect(
    call(
      "GPVAD",
      [
        ["Year", "Assets"],
        [0, 1000],
        [1, -500],
      ],
      0.03,
    ),
  ).rejects.toThrow(/dates running down/);
});

test.each([[""], [0], ["none"], ["0%"]])(
  "an mvaRate of %j is no adjustment, in a column or as an option",
  async (cell) => {
    const table = [
      ["design", "years", "fixedRate", "premium", "surrenderCharge", "mvaRate"],
      ["fixed", 7, 0.03, 1000, "8%|7%|6%", cell],
    ];
    const first = async (rows, ...options) =>
      (await call("EIAPROJECT", rows, "given", 0.04, 1, 7, "surrenders", "lapse=10%", ...options))[0][1];
    expectNear(await first(table), 0.1 * 1030 * 0.92, 1e-9);
    expectNear(
      await first(
        table.map((row) => row.slice(0, 5)),
        "mvaRate",
        cell,
      ),
      0.1 * 1030 * 0.92,
      1e-9,
    );
  },
);

describe("a rider in force", () => {
  const HEADER = ["Policy", "design", "years", "fixedRate", "elapsed", "premium", "AV", "GLWB Base"];
  const TERMS = "payoutRate=5%; issueAge=60; incomeAge=65; mortality=10%; guarantee=87.5%";
  const run = (rows, output) => [[HEADER, ...rows], "given", 0.04, 1, 20, output, TERMS];
  const row = (label, elapsed, account) => [label, "fixed", 35, 0.03, elapsed, 100_000, account, 150_000];

  test.each([["$0.00"], [0]])("with an account of %j is on claim once its income has started", async (account) => {
    const [claims] = await call("EIAPROJECT", ...run([row("A", 15.5, account)], "claims"));
    claims.slice(1).forEach((claim, year) => expectNear(claim, 7500 * 0.9 ** (year + 1), 1e-9));
    expect(await call("EIAPROJECT", ...run([row("A", 15.5, account)], "benefits"))).toEqual([claims]);
    expect(await doubts(...run([row("A", 15.5, account)], "net"))).toEqual([
      [expect.stringMatching(/taken to be exhausted/), 1],
    ]);
    await expect(call("EIAPROJECT", ...run([row("A", 4.5, account)], "claims"))).rejects.toThrow(/account is/);
  });

  test("with a blank account is not on claim before its income can have emptied that", async () => {
    await expect(call("EIAPROJECT", ...run([row("A", 6.5, "")], "claims"))).rejects.toThrow(/emptied it, type \$0/);
    expectNear((await call("EIAPROJECT", ...run([row("A", 6.5, "$0")], "claims")))[0][1], 7500 * 0.9, 1e-9);
    // Before its first reset, a blank is the premium.
    const waiting = (account) => [
      [
        [...HEADER, "reset"],
        [...row("A", 5.5, account), 7],
      ],
      ...run([], "account").slice(1),
    ];
    expect(await call("EIAPROJECT", ...waiting(""))).toEqual(await call("EIAPROJECT", ...waiting(100_000)));
  });

  test("with no premium may have little left of its account", async () => {
    const table = [HEADER, row("A", 15.5, 1200)].map((cells) => cells.filter((_, at) => HEADER[at] !== "premium"));
    const [claims] = await call("EIAPROJECT", table, ...run([], "claims").slice(1));
    expectNear(claims[1], 0.9 * (7500 - 1200 * 1.03), 1e-9);
  });

  test("is doubted for a guarantee that its income has drawn on, and for a base that repeats", async () =>
    expect(
      await doubts(...run([row("A", 15.5, 40_000), row("A", 15.5, 30_000), row("B", 15.5, 30_000)], "net")),
    ).toEqual([
      [expect.stringMatching(/guarantee is still that of the whole premium/), 3],
      [expect.stringMatching(/Split a policy's base/), 1],
    ]));

  test("is never passed over under another header", async () => {
    const headed = (header, cell) => [
      [
        [...POLICIES[0], header],
        [...POLICIES[1], cell],
      ],
      "given",
      0.04,
      1,
      3,
      "fees",
      "indexPaths=0%; payoutRate=5%; issueAge=90; incomeAge=92",
    ];
    for (const header of ["Rider Charge", "RIDER_CHG", "GLWB Fee %"])
      expect((await call("EIAPROJECT", ...headed(header, "1%")))[0][1]).toBe(10);
    await expect(call("EIAPROJECT", ...headed("GLWB Bonus Rate", "1%"))).rejects.toThrow(
      /would be projected without it/,
    );
    for (const header of ["GLWB Rider", "Ratchet", "MVA", "Income Start Date"])
      expect(await doubts(...headed(header, "N"))).toEqual([[expect.stringMatching(/changes no rider/), 1]]);
  });
});
