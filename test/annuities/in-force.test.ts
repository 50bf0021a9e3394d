import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inForceOn } from "../../src/annuities/in-force/dated-terms";
import { expectNear } from "../support/agree";
import { call, value } from "../support/sheet";
import { MARKET, price } from "./contracts";

const DAY = 86_400_000;
const iso = (time) => new Date(time).toISOString().slice(0, 10);
const elapsedOn = (issueDate, valuationDate) =>
  inForceOn({ valuationDate })({ ...MARKET, design: "fixed", years: 50, issueDate }).elapsed;

/** Every monthly date, found by walking the calendar a day at a time. */
function monthlyDates(issued, count) {
  const [dates, wanted] = [[issued], new Date(issued).getUTCDate()];
  for (let time = issued + DAY; dates.length <= count; time += DAY) {
    const [today, tomorrow] = [time, time + DAY].map((each) => new Date(each).getUTCDate());
    if (today === wanted || (today < wanted && tomorrow === 1)) dates.push(time);
  }
  return dates;
}

describe("elapsed", () => {
  test.each([
    ["2019-02-22", "2025-02-22", 6],
    ["2019-02-22", "2025-02-21", (71 + 30 / 31) / 12],
    ["2020-02-29", "2021-02-28", 1],
    ["2020-02-29", "2024-02-28", (47 + 30 / 31) / 12],
    ["2025-01-31", "2025-03-30", (1 + 30 / 31) / 12],
    ["2025-01-31", "2025-01-31", 0],
  ])("from %s to %s", (issued, today, years) => expectNear(elapsedOn(issued, today), years, 1e-15));

  test("counts the monthly dates that a walk through the calendar passes", () =>
    fc.assert(
      fc.property(fc.integer({ min: 9000, max: 22_000 }), fc.integer({ min: 0, max: 4000 }), (first, days) => {
        const [issued, today] = [first * DAY, (first + days) * DAY];
        const dates = monthlyDates(issued, 135);
        const months = dates.findLastIndex((date) => date <= today);
        const share = (today - dates[months]) / (dates[months + 1] - dates[months]);
        expectNear(elapsedOn(iso(issued), iso(today)), (months + share) / 12, 1e-14);
      }),
      { seed: 1, numRuns: 60 },
    ));
});

describe("an index's closes", () => {
  const isWeekend = (time) => new Date(time).getUTCDay() % 6 === 0;
  const closeOf = (time) =>
    isWeekend(time) ? closeOf(time - DAY) : 4000 + time / DAY / 10 + 90 * Math.sin(time / DAY / 11);
  const indexHistory = Array.from({ length: 2600 }, (_, day) => Date.UTC(2019, 0, 1 + day))
    .filter((time) => !isWeekend(time))
    .map((time) => [iso(time), closeOf(time)]);

  test.each([
    [{ design: "annual-reset" }, 12, () => false],
    [{ design: "monthly-sum" }, 12, () => true],
    [{ design: "monthly-average", reset: 1.5 }, 18, () => true],
    [{ design: "high-water", observations: 4 }, 36, (month) => month % 3 === 0],
    [{ design: "asian-end", months: 6 }, 36, (month) => month > 30],
  ])("give the fixings of %j, and terms that can be valued", (terms, period, isFixing) =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 10, max: 1400 }), fc.integer({ min: 0, max: 1094 }), async (first, days) => {
        const [issued, today] = [Date.UTC(2019, 0, first), Date.UTC(2019, 0, first + days)];
        const passed = monthlyDates(issued, 36).filter((date) => date <= today);
        const since = passed.slice(period * Math.floor((passed.length - 1) / period));
        const dated = inForceOn({ valuationDate: iso(today), indexHistory })({
          ...MARKET,
          ...terms,
          years: 3,
          issueDate: iso(issued),
        });
        expect(dated.history).toEqual(since.filter((_, month) => month === 0 || isFixing(month)).map(closeOf));
        expect(dated.index).toBe(closeOf(today));
        expect((await price(dated)).value).toBeGreaterThanOrEqual(0);
      }),
      {
        seed: 2,
        numRuns: 12,
        examples: [
          [31, 28],
          [31, 365],
          [20, 0],
        ],
      },
    ),
  );

  const CLOSES = [["Date", "Close"], ...indexHistory];
  const eia = async (design, options, table = CLOSES, output = "price") =>
    (await call("EIA", design, 1, 0.04, 0.015, 0.18, 1, "none", 0, output, options, "indexHistory", table))[0][0];
  const DATES = "issueDate=2024-08-18; valuationDate=2025-02-20";

  test("at maturity the credit is that of the twelve month-ends", async () => {
    const [start, ...ends] = monthlyDates(Date.UTC(2023, 0, 31), 12).map(closeOf);
    const credit = Math.max(0, ends.reduce((total, end) => total + end) / 12 / start - 1);
    expectNear(await eia("monthly-average", "issueDate=2023-01-31; valuationDate=2024-01-31"), credit, 1e-12);
  });

  const near = indexHistory.filter(([date]) => date > "2024-08" && date < "2025-03");
  const american = (date) => date.replace(/(....)-(..)-(..)/, "$2/$3/$1");
  const serial = (date) => Date.parse(date) / DAY + 25_569;
  test.each([
    ["with no header", near],
    [
      "newest first, under titles and over a note",
      [["S&P 500"], [], ["As of", "2025-02-28"], ["Date", "Last"], ...near.toReversed(), ["Source: a vendor"]],
    ],
    ["as date cells after the closes", near.map(([date, close]) => [close, serial(date)])],
    [
      "along two rows",
      [
        ["Date", ...near.map(([date]) => date)],
        ["Close", ...near.map(([, close]) => close)],
      ],
    ],
    ["with holidays marked", [["observation_date", "SP500"], ["2024-08-17", "."], ["2024-08-18", ""], ...near]],
    ["with spaces between thousands", near.map(([date, close]) => [date, String(close).replace(/^\d/, "$& ")])],
    [
      "beside the day of loading",
      [
        ["Load Date", "Price Date", "Close Price Index", "Value"],
        ...near.map(([date, close]) => ["2025-03-01", date, close, 7]),
      ],
    ],
    ["with the day first", near.map(([date, close]) => [date.split("-").toReversed().join("."), close])],
    [
      "among other prices",
      [
        ["Date", "Open", "Close", "Adj Close", "Volume"],
        ...near.map(([date, close]) => [american(date), 1, String(close), 2 * close, 50_000]),
      ],
    ],
  ])("are read %s", async (_, table) =>
    expect(await eia("monthly-sum", DATES, table)).toBe(await eia("monthly-sum", DATES)),
  );

  test("yield to startIndex, index, history and elapsed", async () => {
    const plain = (options) => value(`=QMC.EIA("annual-reset", 1, 4%, 1.5%, 18%, 1, , 0, , "${options}")`);
    const elapsed = `elapsed=${(6 + 2 / 28) / 12}`;
    const today = closeOf(Date.UTC(2025, 1, 20));
    expect(await eia("annual-reset", `${DATES}; startIndex=5800`)).toBe(
      await plain(`${elapsed}; history=5800; index=${today}`),
    );
    expect(await eia("annual-reset", `${DATES}; history=5700; index=6100`)).toBe(
      await plain(`${elapsed}; history=5700; index=6100`),
    );
    expect(await plain(`${DATES}; elapsed=0`)).toBe(await plain("seed=0"));
  });

  test.each([
    [DATES, near.filter(([date]) => date < "2025-02-13"), /no close for 2025-02-20.*2025-02-12, is over a week old/],
    [DATES, near.filter(([date]) => date > "2024-08-18"), /no close for 2024-08-18.*starts on 2024-08-19/],
    [DATES, [...near, ["2024-09-03", 1]], /two closes for 2024-09-03|same units/],
    [DATES, [...near, ["2025-03-03", 60.1]], /same units/],
    [DATES, [...near, ["soon", 6000]], /dated "soon"/],
    [DATES, [["Date", "SPX", "NDX"], ...near.map((row) => [...row, 9])], /under "SPX" or "NDX"/],
    [
      DATES,
      [
        ["01/02/2024", 5000],
        ["03/04/2024", 5100],
      ],
      /day first or month first/,
    ],
    [
      DATES,
      [["Load Date", "Run Date", "Close"], ...near.map(([date, close]) => [date, date, close])],
      /2 columns of dates/,
    ],
    [`${DATES}; startIndex=5000; history=5100`, near, /keep one/],
    [`${DATES}; elapsed=0.25`, near, /wrong days/],
    ["issueDate=2024-08-18", near, /no valuationDate/],
    ["valuationDate=2025-02-20; startIndex=5000", near, /no issueDate/],
    ["issueDate=2025-03-01; valuationDate=2025-02-20", near, /is after the valuationDate/],
    ["issueDate=08/09/2024; valuationDate=2025-02-20", near, /could be 2024-08-09 or 2024-09-08/],
    ["issueDate=2024-02-30; valuationDate=2025-02-20", near, /not a date/],
  ])("with %s, a table that cannot serve is refused (%#)", (options, table, message) =>
    expect(eia("monthly-sum", options, table)).rejects.toThrow(message),
  );

  test("a week-old close still serves", async () =>
    expect(
      await eia(
        "annual-reset",
        DATES,
        near.filter(([date]) => date < "2025-02-14"),
      ),
    ).toBeTypeOf("number"));
});

describe("a mortality table", () => {
  const TABLE = '{"Age","Male","Female";64,0.008,0.006;65,0.009,0.007;66,0.01,0.008;67,0.012,0.009}';
  const eia = (options) => value(`=QMC.EIA("annual-reset", 3, 4%, 1.5%, 18%, 1, 6%, 0, "contract", ${options})`);

  test("gives the mortality of QMC.MORTALITY, from the year of issueDate", async () => {
    const life = "sex=F; improvement=2%; baseYear=2012; mortalityMultiplier=110%";
    expect(await eia(`"mortalityTable", ${TABLE}, "issueAge=65; issueDate=2026-05-01; ${life}"`)).toBe(
      await eia(`"mortality", QMC.MORTALITY(${TABLE}, 65, 3, "issueYear=2026; ${life}")`),
    );
  });

  test.each([
    ['"issueAge=65"', /no mortalityTable/],
    [`"mortalityTable", ${TABLE}, "sex=M"`, /issueAge is missing/],
    [`"mortalityTable", ${TABLE}, "sex=M; issueAge=65; mortality=1%"`, /both given/],
  ])("%s is refused", (options, message) => expect(eia(options)).rejects.toThrow(message));
});
