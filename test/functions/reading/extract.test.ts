import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CLOSES, EXTRACT, MORTALITY, PAR_YIELDS, PLANS } from "../../../examples/illustrative-extract";
import { expectNear } from "../../support/agree";
import { call } from "../../support/sheet";

const block = (table, ...options) => call("EIABLOCK", table, 0.04, 0.015, 0.18, ...options);
const prices = async (...args) => (await block(...args)).slice(1).map(([first]) => first);
const refusal = (pattern) => expect.stringMatching(pattern);
const eia = async (design, years, cap, ...options) =>
  (await call("EIA", design, years, 0.04, 0.015, 0.18, 1, cap, 0, "price", ...options))[0][0];

async function reading(table, ...options) {
  const [, ...lines] = await block(table, ...options, "show=reading");
  return (wanted) => lines.filter(([kind]) => kind === wanted).map(([, ...rest]) => rest);
}
const doubts = async (...args) => (await reading(...args))("doubt").map(([, text, , rows]) => [text, rows]);

const MONTH_END = ["plans", PLANS, "indexHistory", CLOSES, "mortalityTable", MORTALITY];

describe("an extract as it was exported", () => {
  test("gives each row the value of QMC.EIA on terms worked out apart", async () => {
    const [, ...rows] = await block(EXTRACT, ...MONTH_END);
    const close = (date) => CLOSES.find(([day]) => day === date)[1];
    const rates = (sex, age, years) => MORTALITY.slice(age - 59, age - 59 + years).map((row) => [row[sex]]);
    const plan = [
      "budget=3.5%; guarantee=87.5%; guaranteeRate=1%; lapse=4%",
      "surrenderCharge",
      [8, 7, 6, 5, 4, 3].map((charge) => [charge / 100]),
    ];
    const expected = [
      await eia(
        "annual-reset",
        7,
        0.0725,
        ...plan,
        `elapsed=${(63 + 14 / 30) / 12}; premium=120000; account=148310.4; history=5890.12; index=6200`,
        "mortality",
        rates(2, 62, 7),
      ),
      await eia(
        "fixed",
        7,
        0,
        ...plan,
        `elapsed=${(63 + 14 / 30) / 12}; premium=40000; account=46370.96; fixedRate=3%`,
        "mortality",
        rates(2, 62, 7),
      ),
      // 20 June was a Saturday.
      await eia(
        "monthly-sum",
        7,
        0.021,
        ...plan,
        `elapsed=${(50 + 10 / 30) / 12}; premium=85000; account=93118.25; index=6200`,
        "mortality",
        rates(1, 67, 7),
        "history",
        ["2026-04-20", "2026-05-20", "2026-06-19"].map((date) => [close(date)]),
      ),
    ];
    expected.forEach((price, row) => expectNear(rows[row][0], price, 1e-4));
  });

  test("gives the same for any order of its rows and columns", async () => {
    const clean = await prices(EXTRACT, ...MONTH_END);
    const order = (length) => fc.shuffledSubarray([...Array(length).keys()], { minLength: length });
    await fc.assert(
      fc.asyncProperty(order(EXTRACT.length - 1), order(EXTRACT[0].length), async (rows, columns) => {
        const shuffled = [0, ...rows.map((row) => row + 1)].map((row) => columns.map((column) => EXTRACT[row][column]));
        expect(await prices(shuffled, ...MONTH_END)).toEqual(rows.map((row) => clean[row]));
      }),
      { seed: 1, numRuns: 4 },
    );
  });

  test("keeps its rows beside titles, gaps and totals", async () => {
    const total = ["SHIELD7 Total", ...Array(6).fill(0), 455_000];
    const rows = await block(
      [["Valuation date", "2026-06-30"], [], ...EXTRACT.slice(0, 3), [], total, EXTRACT[3]],
      ...MONTH_END,
    );
    const clean = await prices(EXTRACT, ...MONTH_END);
    expect(rows.map(([first]) => first)).toEqual(["", "", "price", clean[0], clean[1], "", "", clean[2]]);
  });

  test("is valued on its own day's curve", async () => {
    const on = (rate, ...options) => call("EIABLOCK", EXTRACT.slice(0, 2), rate, 0.015, 0.18, ...MONTH_END, ...options);
    const later = [PAR_YIELDS[0], ["07/15/2026", ...Array(10).fill(5)]];
    expect(await on([...later, ...PAR_YIELDS.slice(1)])).toEqual(await on(await call("CURVE", PAR_YIELDS)));
    const [header, first] = EXTRACT;
    const afterABadRow = await call(
      "EIABLOCK",
      [header, first.with(4, ""), first],
      [...later, ...PAR_YIELDS.slice(1)],
      0.015,
      0.18,
      ...MONTH_END,
    );
    expect(afterABadRow[2]).toEqual((await on(PAR_YIELDS))[1]);
    expect((await on(later, "show=reading")).flat().join()).toMatch(/no curve in the week up to the valuationDate/);
  });
});

describe("plans", () => {
  const HEADER = ["Plan", "Band", "design", "years"];
  const policy = (plan, band = "x") => [plan, band, "annual-reset", 3];
  const capped = (cap, ...options) => eia("annual-reset", 3, cap, ...options);

  test("later rows win, an empty cell gives nothing, and * matches anything", async () => {
    const plans = [
      ["plan", "BAND", "cap", "spread"],
      ["*", "*", 0.05, 0.01],
      ["A", "*", 0.06, 0],
      ["a ", "high", 0.07, ""],
      ["*", "low", 0, "0%"],
    ];
    expect(
      await prices([HEADER, policy("A"), policy("A", "High"), policy("B"), policy("A", "low")], "plans", plans),
    ).toEqual([
      await capped(0.06, "spread=1%"),
      await capped(0.07, "spread=1%"),
      await capped(0.05, "spread=1%"),
      await capped(0.06),
    ]);
  });

  test("a policy's cell wins over its plan, and a plan over an option", async () => {
    const table = [
      [...HEADER, "spread"],
      [...policy("A"), 0.03],
      [...policy("A"), ""],
      [...policy("B"), ""],
      [...policy("A"), "0%"],
    ];
    const options = [
      "plans",
      [
        ["Plan", "spread"],
        ["A", 0.02],
        ["B", ""],
      ],
      "spread=1%",
    ];
    expect(await prices(table, ...options)).toEqual(
      await Promise.all(["3%", "2%", "1%", "0"].map((spread) => capped(0, `spread=${spread}`))),
    );
    expect(await doubts(table, ...options)).toEqual([
      [refusal(/spread is blank or 0, so the plan's is used/), 1],
      [refusal(/spread is blank or 0, so the block's is used/), 1],
    ]);
  });

  test("of two terms that exclude each other, the nearer to the policy is kept", async () => {
    const table = [
      [...HEADER, "cap", "renewalCap"],
      [...policy("A"), 0.08, 0.04],
      [...policy("A"), 0.08, ""],
    ];
    expect(await prices(table, "budget=2%")).toEqual([
      await capped(0.08, "renewalCap=4%"),
      await capped(0.08, "budget=2%"),
    ]);
  });

  test("a number matches a code that is written with zeros, and two texts must be alike", async () => {
    const plans = [
      ["Plan", "cap"],
      ["007", 0.05],
      [12, 0.06],
    ];
    expect(await prices([HEADER, policy(7), policy("012"), policy("7")], "plans", plans)).toEqual([
      await capped(0.05),
      await capped(0.06),
      refusal(/No row of plans matches Plan "7"/),
    ]);
  });

  test("a column of plans has one unit", async () =>
    expect(
      await prices([HEADER, policy("A"), policy("B")], "plans", [
        ["Plan", "Cap (%)"],
        ["A", 6],
        ["B", 0.75],
      ]),
    ).toEqual([await capped(0.06), await capped(0.0075)]));

  test.each([
    ["lapse", [4, 3, 1], () => capped(0, "lapse=1%")],
    ["cap", [8, 6.5, 1], () => capped(0.01)],
  ])("the unit of %s is shown by plans that no policy has", async (name, cells, expected) => {
    const plans = [["Plan", name], ...cells.map((cell, at) => ["ABC"[at], cell])];
    expect(await prices([HEADER, policy("C")], "plans", plans)).toEqual([await expected()]);
  });

  test("a later row's renewal caps take the place of an earlier one's budget", async () => {
    const plans = [
      ["Plan", "cap", "budget", "renewalCap"],
      ["*", 0.08, 0.02, ""],
      ["A", "", "", 0.04],
      ["B", "", "", "0%"],
    ];
    expect(await prices([HEADER, policy("A"), policy("B")], "plans", plans)).toEqual([
      await capped(0.08, "renewalCap=4%"),
      await capped(0.08, "budget=2%"),
    ]);
  });

  test("a budget of 0% buys the least cap, and as padding yields to its plan", async () => {
    expectNear(await capped(0.08, "budget=0%; minimumCap=1%"), await capped(0.08, "renewalCap=1%"), 1e-12);
    const table = [[...HEADER, "cap", "budget"], ...["A", "B"].map((plan) => [...policy(plan), 0.08, "0%"])];
    const plans = [
      ["Plan", "budget"],
      ["A", 0.02],
      ["B", ""],
    ];
    const [planned, bare] = await prices(table, "plans", plans);
    expect(planned).toBe(await capped(0.08, "budget=2%"));
    expectNear(bare, (await eia("annual-reset", 1, 0.08)) * Math.exp(-0.08), 1e-10);
    expect(await doubts(table, "plans", plans)).toEqual([
      [refusal(/budget is 0%, which is taken for a blank/), 1],
      [refusal(/nothing is spent/), 1],
    ]);
  });

  test.each([
    [
      [
        ["Plan", "years", "cap"],
        ["A", 3, 0.05],
        ["A", 7, 0.09],
      ],
      /apart by "years"/,
    ],
    [
      [
        ["Plan", "cap", "State"],
        ["A", 0.05, "*"],
        ["A", 0.09, "NY"],
      ],
      /apart by "State"/,
    ],
    [
      [
        ["Plan", "cap", "State"],
        ["A", 0.05, ""],
        ["A", 0.09, "NY"],
      ],
      /apart by "State"/,
    ],
    [
      [
        ["Plan", "Sex", "lapse"],
        ["*", "", 0.02],
        ["A", "F", 0.01],
      ],
      /not joined on a term/,
    ],
    [
      [
        ["Plan", "Premium", "cap"],
        ["A", 25_000, 0.05],
        ["A", 250_000, 0.09],
      ],
      /not joined on a term/,
    ],
  ])("the exception in %j is not made the rule", (plans, message) =>
    expect(
      block(
        [
          [...HEADER, "Sex", "premium"],
          [...policy("A"), "M", 1e5],
        ],
        "plans",
        plans,
      ),
    ).rejects.toThrow(message),
  );

  test("a plan that is named Total is no row of totals", async () => {
    const table = [
      ["Plan", "Issue Date", "account"],
      ["Total Protector", "", 1],
      ["FIA Total", "02/30/2023", 1],
      ["Grand total", "", 2],
    ];
    const plans = [
      ["Plan", "design", "years"],
      ["Total Protector", "annual-reset", 3],
      ["FIA Total", "annual-reset", 3],
    ];
    expect(await prices(table, "plans", plans, "valuationDate=2025-02-21")).toEqual([
      refusal(/no issueDate/),
      refusal(/not a date/),
      "",
    ]);
  });

  test("a new code is an error where it lacks a design or years, and otherwise a doubt", async () => {
    const plans = [
      ["Plan", "Band", "years", "lapse"],
      ["A", "*", 3, 0.05],
      ["*", "x", 0, 0.01],
    ];
    expect((await prices([HEADER.slice(0, 3), policy("B").slice(0, 3)], "plans", plans))[0]).toMatch(
      /no years for this policy \(Plan "B", Band "x"\)/,
    );
    expect(await doubts([HEADER, policy("B")], "plans", plans)).toEqual([
      [refusal(/No row of plans names Plan "B"/), 1],
    ]);
  });

  test.each([
    [
      [
        ["Plan code", "cap"],
        ["A", 0.05],
        ["B", 0.06],
      ],
      /shares no column of codes/,
    ],
    [
      [
        ["design", "cap"],
        ["annual-reset", 0.05],
        ["trigger", 0.06],
      ],
      /Terms are not joined on/,
    ],
    [
      [
        ["Plan", "Bnad", "cap"],
        ["A", "x", 0.05],
        ["A", "y", 0.06],
      ],
      /apart by "Bnad", but the policies have no label/,
    ],
    [
      [
        ["Plan", "design", "cap"],
        ["A", "annual-reset", 0.05],
        ["A", "trigger", 0.06],
      ],
      /not joined on a term/,
    ],
    [
      [
        ["Plan", "cap", "Particpation"],
        ["A", 0.05, 0.5],
      ],
      /very like participation/,
    ],
    [[["Plan", "cap"]], /a row for each plan/],
  ])("%j is refused", (plans, message) =>
    expect(block([HEADER, policy("A")], "plans", plans)).rejects.toThrow(message),
  );
});

describe("headers", () => {
  const IN_FORCE = {
    design: "annual-reset",
    years: 7,
    elapsed: 2.5,
    premium: 1000,
    account: 1100,
    participation: 0.5,
    startIndex: 100,
    index: 104,
  };
  const renamed = (name, header, cell = IN_FORCE[name]) => {
    const terms = { ...IN_FORCE, [name]: cell };
    return [Object.keys(terms).map((each) => (each === name ? header : each)), Object.values(terms)];
  };

  test.each([
    ["account", "AV"],
    ["account", "ACCT_VAL"],
    ["participation", "Par"],
    ["participation", "PARTIC_RT"],
    ["startIndex", "Index at Term Start"],
    ["index", "Current Index"],
  ])("%s may be headed %s", async (name, header) =>
    expect(await block(renamed(name, header))).toEqual(await block(renamed(name, name))),
  );

  test("beside the term's own name, a system's is a label", async () => {
    const [header, row] = renamed("account", "account");
    expect(
      await block([
        [...header, "AV", "Par"],
        [...row, 5, "Y"],
      ]),
    ).toEqual(await block([header, row]));
  });

  test("columns names a term, its unit, or a label", async () => {
    const clean = await block(renamed("index", "index"));
    expect(
      await block(renamed("participation", "PCT", 50), "columns", [
        ["Header", "Term", "Unit"],
        ["pct", "Participation", "percent"],
      ]),
    ).toEqual(clean);
    expect(await prices(renamed("spread", "Margin", 0.05), "columns", [["Margin", "spread", "%"]])).toEqual(
      await prices(renamed("spread", "spread", 0.0005)),
    );
    expect(await prices(renamed("account", "Fund", 2), "columns", [["Fund", "account", "money"]])).toEqual(
      await prices(renamed("account", "account", 0.002)),
    );
    expect(await block(renamed("cap", "cap", 0.01), "columns", [["cap", "label"]])).toEqual(clean);
    expect(await block(renamed("cap", "Annual cap", 0.01), "columns", [["Annual cap", "label"]])).toEqual(clean);
  });

  test.each([
    [[["Fund", "account"]], /no column has that header/],
    [[["index", "indx"]], /Did you mean index/],
    [[["index", "index", "percent"]], /index takes none/],
    [
      [
        ["index", "index"],
        ["Index", "label"],
      ],
      /twice/,
    ],
    [[["index"]], /a row for each header/],
  ])("columns of %j is refused", (columns, message) =>
    expect(block(renamed("index", "index"), "columns", columns)).rejects.toThrow(message),
  );

  test("a trigger's rate may have a column of its own beside the cap", async () => {
    const rows = (header, ...caps) => [
      ["design", "years", ...header],
      ["annual-reset", 1, ...caps[0]],
      ["trigger", 1, ...caps[1]],
    ];
    const apart = rows(["Cap Rate", "Trigger Rate"], ["8%", "0.00%"], ["", "5%"]);
    expect(await block(apart, "columns", [["Trigger Rate", "cap"]])).toEqual(
      await block(rows(["cap"], [0.08], [0.05])),
    );
    await expect(block(apart)).rejects.toThrow(/name it as cap in columns/);
    const withRates = apart.map((row, at) => [...row, at === 0 ? "rate" : 0.04]);
    expect(await doubts(withRates)).toContainEqual([refusal(/name it as cap in columns/), expect.anything()]);
    const both = rows(["Cap Rate", "Trigger Rate"], ["8%", "5%"], ["", "5%"]);
    expect(await doubts(both, "columns", [["Trigger Rate", "cap"]])).toEqual([
      [refusal(/Trigger Rate comes first/), 1],
    ]);
  });

  test("without a premium, an account in money is its own", async () => {
    const table = (...accounts) => [
      ["design", "years", "elapsed", "AV"],
      ...accounts.map((account) => ["annual-reset", 3, 1, account]),
    ];
    const perUnit = await eia("annual-reset", 3, 0, "elapsed=1");
    (await prices(table(25_000, 30, "$8.50"))).forEach((price, row) =>
      expectNear(price / [25_000, 30, 8.5][row], perUnit, 1e-14),
    );
    expectNear(await eia("annual-reset", 3, 0, "elapsed=1; account=25000"), 25_000 * perUnit, 1e-10);
    expect(
      (
        await prices([
          ["design", "years", "AV"],
          ["annual-reset", 3, "0.00"],
          ["annual-reset", 3, 5000],
        ])
      )[0],
    ).toMatch(/among amounts of money/);
    expectNear((await prices(table(80_000, 900, 450)))[2], 450 * perUnit, 1e-12);
    expect(await prices(table(108))).toEqual([refusal(/108 times the premium/)]);
  });
});

describe("dates", () => {
  const table = (issued, today = "2025-02-21") => [
    ["design", "years", "fixedRate", "account", "Issue Date", "Valuation Date"],
    ...issued.map((date) => ["fixed", 9, 0.03, 1, date, today]),
  ];
  const clean = (...issued) => prices(table(issued));

  test("one that could be two is settled by its column, or by the user", async () => {
    expect(await clean("03/04/2020", "12/25/2020")).toEqual(await clean("2020-03-04", "2020-12-25"));
    expect(await clean("03/04/2020", "25/12/2020")).toEqual(await clean("2020-04-03", "2020-12-25"));
    expect(await prices(table(["03/04/2020"]), "dateOrder=day-first")).toEqual(await clean("2020-04-03"));
    expect(await prices(table(["03/04/2020"]), "columns", [["Issue Date", "issueDate", "month-first"]])).toEqual(
      await clean(43_894),
    );
    expect(await clean("04MAR2020", 20_200_304, "2020-03-04 00:00:00")).toEqual(await clean(43_894, 43_894, 43_894));
  });

  test.each([
    [["03/04/2020", "2020-12-25"], /could be 2020-03-04 or 2020-04-03/],
    [["03/04/2020", "12/25/2020", "25/12/2020"], /has both "12\/25\/2020" and "25\/12\/2020"/],
    [[43_894, "25/12/2020"], /may have exchanged the day and month/],
    [["", "2020-12-25"], /no issueDate for this policy/],
    [["043020", "2020-12-25"], /not a date/],
    [["2010-01-01", "2020-12-25"], /has matured/],
  ])("the first of %j is refused, and the last is valued", async (issued, message) => {
    const found = await clean(...issued);
    expect([found[0], found.at(-1)]).toEqual([refusal(message), (await clean("2020-12-25"))[0]]);
  });

  test("a year of two digits cannot come first", async () => {
    const [header, row] = table(["21/08/20"]);
    expect(await prices([header.with(4, "Issue Date (yy/mm/dd)"), row])).toEqual([refusal(/four digits/)]);
  });

  test("without an issue date, new policies are valued and those plainly in force are not", async () => {
    const header = ["design", "years", "Valuation Date", "account", "Starting Index", "index"];
    const rows = [
      [1, 5000],
      [1.1, 5000],
      [1, 5100],
    ].map(([account, index]) => ["annual-reset", 3, "2025-01-31", account, 5000, index]);
    expect(await prices([header, ...rows])).toEqual([
      await eia("annual-reset", 3, 0),
      refusal(/accounts differ/),
      refusal(/index has moved/),
    ]);
  });

  test("are only labels beside elapsed, as are age and sex without a table", async () => {
    const [header, row] = [
      ["design", "years", "elapsed", "account"],
      ["annual-reset", 3, 1, 1.1],
    ];
    expect(
      await block([
        [...header, "Issue date", "Valuation date", "Sex", "Issue age", "Proxy"],
        [...row, "n/a", "1/2/3", 2, "old", "Y"],
      ]),
    ).toEqual(await block([header, row]));
  });

  test.each([
    [["Issue date", "account"], [], /Give valuationDate/],
    [["Issue date", "Cohort"], ["indexHistory", CLOSES], /Give valuationDate/],
    [["Effective", "account"], ["valuationDate=2025-02-21"], /Name their issueDate/],
  ])("a table with %j that cannot say how old its policies are is refused", (headers, options, message) =>
    expect(
      block(
        [
          ["design", "years", ...headers],
          ["annual-reset", 3, "2024-02-21", 1.1],
        ],
        ...options,
      ),
    ).rejects.toThrow(message),
  );
});

describe("results and totals", () => {
  const ALL = "price, contract, stderr, delta, gamma, vega, rho, theta, interim";

  test("each result is that of QMC.EIA", async () => {
    const terms = {
      design: "point-to-point",
      years: 6,
      cap: 0.8,
      buffer: 0.1,
      premium: 1000,
      elapsed: 2.25,
      history: 100,
      index: 95,
      startYield: 0.03,
    };
    const [names, row] = await block([Object.keys(terms), Object.values(terms)], "results", ALL);
    const options = Object.entries(terms).slice(3).flat();
    for (const [at, name] of names.entries()) {
      const [[own]] = await call("EIA", "point-to-point", 6, 0.04, 0.015, 0.18, 1, 0.8, 0, name, ...options);
      expectNear(row[at], own, 1e-4 * Math.abs(own));
    }
    expect(names.join(", ")).toBe(ALL);
  });

  test("totals add up the rows, and count those in error", async () => {
    const table = [...EXTRACT, ["Z", "SHIELD7", "Unknown", ...EXTRACT[1].slice(3)]];
    const [, ...rows] = await block(table, ...MONTH_END, "results=delta,price");
    const sums = (some) => [0, 1].map((column) => some.reduce((total, row) => total + row[column], 0));
    expect(await block(table, ...MONTH_END, "results=delta,price; by=product")).toEqual([
      ["Product", "delta", "price", "valued", "errors"],
      ["SHIELD7", ...sums(rows.slice(0, 4)), 4, 1],
      ["SHIELD10", ...sums(rows.slice(4, 8)), 4, 0],
    ]);
    expect((await block(table, ...MONTH_END, "results=delta,price; by=all"))[1]).toEqual([
      "all",
      ...sums(rows.slice(0, 8)),
      8,
      1,
    ]);
    const two = await block(table, ...MONTH_END, "by", [["Sex", "design"]]);
    expect([two[0].slice(0, 2), two[1].slice(0, 2), two.at(-1).slice(0, 2)]).toEqual([
      ["Sex", "design"],
      ["F", "annual-reset"],
      ["F", "(blank)"],
    ]);
  });

  test.each([
    ["by=Prodct", /Did you mean "Product"/],
    ["results=price,gama", /Did you mean gamma/],
    ["results=rho,rho", /twice/],
  ])("%s is refused", (option, message) => expect(block(EXTRACT, ...MONTH_END, option)).rejects.toThrow(message));
});

describe("show=reading", () => {
  test("accounts for every column, and for every term that is left at its default", async () => {
    const lines = await reading(EXTRACT, ...MONTH_END);
    expect(lines("column").map(([name, term, unit]) => [name, term, unit].join(" ").trim())).toEqual([
      "Contract label",
      "Product label joins the policies to the plans",
      "Strategy label joins the policies to the plans",
      "Issue Date issueDate month-first",
      "Valuation Date valuationDate month-first",
      "Issue Age issueAge",
      "Sex sex",
      "Premium premium money",
      "AV account money",
      "Index at Term Start startIndex",
      "Cap Rate cap decimal",
    ]);
    const defaults = Object.fromEntries(lines("default").map(([name, value]) => [name, value]));
    expect(defaults).toMatchObject({ participation: "1", floor: "0", fee: "0", improvement: "none" });
    expect(["cap", "lapse", "mortality", "elapsed", "history"].filter((name) => name in defaults)).toEqual([]);
    expect([lines("doubt"), lines("error"), lines("rows")[0].at(-1)]).toEqual([[], [], 8]);
  });

  test("says why a table would be refused, and counts the rows in error", async () => {
    expect((await reading(EXTRACT))("refused")[0][1]).toMatch(/Give design and years in plans/);
    const errors = (
      await reading([
        ["design", "years"],
        ["trigger", 1],
        ["annual-reset", 2.5],
        ["annual-reset", 3.5],
      ])
    )("error");
    expect(errors.map(([, text, , rows]) => [text, rows])).toEqual([
      [refusal(/whole number of crediting periods/), 2],
      [refusal(/trigger rate/), 1],
    ]);
  });

  const edited = (header, cell, row = 1) => {
    const column = EXTRACT[0].includes(header) ? EXTRACT[0].indexOf(header) : EXTRACT[0].length;
    return EXTRACT.map((cells, at) =>
      Object.assign([...cells], at === 0 ? { [column]: header } : at === row ? { [column]: cell } : {}),
    );
  };
  test.each([
    ["Cap Rate", "", 1, /cap is blank or 0, so the credit has no cap/, 1],
    ["Cap Rate", 0.03, 2, /fixed credits fixedRate/, 1],
    ["Index at Term Start", 5000, 3, /over 3% from that day's close/, 1],
    ["Current Index", 21_000, 1, /Is it the same index/, 1],
    ["Term Start Date", "03/16/2025", 1, /not the day on which the period began/, 1],
    ["Valuation Date", "06/29/2026", 2, /one market serves every row/, 1],
    ["Annual Fee Charged", 0.01, 1, /like fee/, 8],
    ["Margin", 0.01, 1, /like spread/, 8],
    ["Rider Fee", 0.01, 1, /Only a projection reads riderFee/, 8],
    ["excessReturn", true, 1, /not that index's target/, 1],
    ["Rate", 0.03, 1, /it is the risk-free rate/, 1],
    ["AV", "", 8, /taken to be the premium/, 1],
  ])("%s of %j is a doubt", async (header, cell, row, message, rows) =>
    expect((await doubts(edited(header, cell, row), ...MONTH_END))[0]).toEqual([refusal(message), rows]),
  );

  test("an empty cell that hides an option, and a column with no header, are doubts", async () =>
    expect(
      await doubts(
        [
          ["design", "years", "spread", ""],
          ["annual-reset", 1, "", 5],
        ],
        "spread=1%",
      ),
    ).toEqual([
      [refusal(/Column 4 has no header/), 1],
      [refusal(/the block's spread is not used/), 1],
    ]));

  test("an empty fee yields to the option, with a doubt", async () => {
    const table = [["design", "years", "fee"], ...["", "0%"].map((fee) => ["annual-reset", 3, fee])];
    expect(await prices(table, "fee=1%")).toEqual([
      await eia("annual-reset", 3, 0, "fee=1%"),
      await eia("annual-reset", 3, 0),
    ]);
    expect(await doubts(table, "fee=1%")).toEqual([[refusal(/fee is blank or 0, so the block's is used/), 1]]);
  });

  test("one of a bond's two yields alone is a doubt", async () => {
    const table = [
      ["design", "years", "cap", "startYield", "bondYield"],
      ...[
        [0.04, 0.05],
        ["", ""],
        [0.04, ""],
      ].map((yields) => ["point-to-point", 3, 0.3, ...yields]),
    ];
    expect(await doubts(table, "results=interim")).toEqual([[refusal(/bondYield is blank or 0/), 1]]);
  });
});
