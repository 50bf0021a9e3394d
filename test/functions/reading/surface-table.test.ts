// Tables of implied volatilities as they arrive. Semicolons part their rows, and bars their cells.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { holds } from "../../support/random";
import { call } from "../../support/sheet";
import { asText, inExcel } from "../../support/tables";

const BLOCK = [
  ["surface", 0.9, 1, 1.1],
  [0.2, 0.21, 0.18, 0.15],
  [1, 0.2, 0.185, 0.16],
];
const [NEAR, FAR] = ["21|18|15", "20|18.5|16"];
const under = (header: string, near = "73D", far = "1Y") => `${header};${near}|${NEAR};${far}|${FAR}`;
const PLAIN = under("Expiry|90%|100%|110%");
const DOWN = (header: string, [low, middle, high] = ["90%", "100%", "110%"]) =>
  `${header};${low}|21|20;${middle}|18|18.5;${high}|15|16`;
const TODAY = "valuationDate=2025-12-31";
const [SOON, LATER] = ["2026-03-14", "2026-12-31"];

const rounded = (block) => block.map((row) => row.map((cell) => (cell.toFixed ? Number(cell.toFixed(12)) : cell)));
const read = async (table, options = "") => rounded(await call("SURFACE", table, options));

describe.each([
  ["as text", asText],
  ["in Excel", inExcel],
])("%s", (_, cellsOf) => {
  test.each([
    [PLAIN],
    [under("Tenor|90|100|110")],
    [under("|90%|ATM|110%")],
    [`Indicative vols, ref 5000;;${PLAIN};;Source: our desk`],
    [`Index|As of|2025-12-31|Spot|5000;${PLAIN}`],
    ["Laufzeit|90 %|100 %|110 %;73 Tage|21,0|18|15;1 Jahr|20 %|18,5 %|16,0 %"],
    [under("Days|90|100|110", "73", "365")],
    [under("T/K|0.9|1|1.1", "0.2", "1")],
    [under("|Moneyness;Months|90|100|110", "2.4", "12")],
    [under("surface|90|100|110", "0.2", "1")],
    [under("Term|90%|100%|110%", "73", "365"), "tenors=days"],
    [under("|0.9|1|1.1", "0.2", "1"), "across=strikes"],
    [under("Expiry|4500|5000|5500", SOON, LATER), `spot=5000; ${TODAY}`],
    [under("Expiry|36000|40000|44000", SOON, LATER), `spot=40000; ${TODAY}`],
    [under("Expiry|90%|100%|110%", "14.03.2026", "31.12.2026"), TODAY],
    [under("Expiry|90%|100%|110%", "Sat Mar 14 2026", "31-Dec-26"), TODAY],
    [under("Expiry|90|100|110"), "spot=103; strikes=spot"],
    [`Vols of S&P 500;${under("Expiry|4500|5000|5500")}`, "spot=5000"],
    [`End of day;${under("Term|90%|100%|110%", "0.2", "1")}`],
    [under("T (months)|90%|100%|110%", "2.4", "12")],
    [under("Expiry|$45|$50|$55"), "spot=50"],
    [under("Expiry|ImpFwd|90%|100%|110%;||4500|5000|5500", "73D|5030", "1Y|5120")],
    [under("Expiry|ImpFwd|90%|100%|110%;||4500|5000|5500", "73D|5030", "1Y|5120"), "spot=5000"],
    [under("Expiry|Exp Date|90%|100%|110%", `73D|${SOON}`, `1Y|${LATER}`)],
    [under("Expiry|Exp Date|90%|100%|110%", `2M|${SOON}`, `1Y|${LATER}`), TODAY],
    [under("Ticker|Date|Tenor|90%|100%|110%", "X|2025-12-31|73D", "X|2025-12-31|1Y")],
    [DOWN("Strike/spot|0.2|1")],
    [DOWN("Strike \\ Days|73|365")],
    [DOWN("|Days to expiry;Moneyness|73|365", ["90", "100", "110"])],
    [DOWN("Strike|73D|1Y;Forward|5030|5120")],
    [DOWN(`Strike|${SOON}|${LATER}`, ["4500", "5000", "5500"]), `spot=5000; ${TODAY}`],
    [DOWN("Strike|Moneyness|73D|1Y", ["4500|0.9", "5000|1", "5500|1.1"])],
  ])("%s is read [%s]", async (table, options?) => {
    expect(await read(cellsOf(table), options)).toEqual(BLOCK);
  });

  test.each([
    [DOWN("K/F|73D|1Y")],
    [`Strikes in % of forward;${under("Tenor|90|100|110")}`],
    [under("Forward surface|90|100|110")],
    [under("Tenor|90%|ATMF|110%"), "strikes=forward"],
  ])("%s is by the forward", async (table, options?) => {
    expect(await read(cellsOf(table), options)).toEqual([["forward surface", 0.9, 1, 1.1], ...BLOCK.slice(1)]);
  });

  test.each([
    [under("|1|2|3", "0.9", "1.1"), /across=strikes or across=tenors/],
    [under("Years|1|2|3", "0.9", "1.1"), /across=/],
    [under("|80|90|100", "30", "60"), /across=/],
    [under("Days|30|60|90", "90", "100"), /across=/],
    [under("Tenor|90%|100%|110%", "6", "12"), /tenors=years, tenors=months/],
    [under("Tenor|90%|100%|110%", "30", "90"), /tenors=/],
    [`Month-end vols;${under("Tenor|90%|100%|110%", "6", "12")}`, /tenors=/],
    [`Vols in %|Forward|5100;${PLAIN}`, /strikes=spot or strikes=forward/],
    [DOWN("Strike price|6M|1Y", ["90", "100", "110"]), /could be levels/],
    ["Tenor|80%|90%|ATM;6M|7.5|3.5|18;1Y|6.5|3|19", /differences/],
    [under("No. of months|90%|100%|110%", "1", "3"), /tenors=/],
    [`Tenor|Fwd|90%|100%|110%;||4590|5100|5610;1Y|5100|${NEAR}`, /strikes=spot or strikes=forward/],
    [under("Tenor|80%|90%|Spot|110%", "6M|25", "1Y|24"), /"Spot" among its strikes/],
    [DOWN("Strike|6M|1Y", ["90%", "Fwd", "110%"]), /"Fwd" among its strikes/],
    [under("Trading days|90%|100%|110%", "21", "63"), /unit in doubt/],
    [under("Tenor|4500|5000|5500"), /levels. Add spot=/],
    [under("Tenor|120|130|140"), /could be levels/],
    [`Spot 103.2;${under("Tenor|90|100|110")}`, /could be levels/],
    [under("Expiry|90|100|110", SOON, LATER), /could be levels/, TODAY],
    [under("Tenor|90|100|110"), /strikes=level, strikes=spot/, "spot=103"],
    [under("Tenor|4500|5000|5500"), /spot is 100, and/, "spot=100"],
    [under("Tenor|90%|100%|110%;|4500|5000|5500"), /put it at 5000/, "spot=5200"],
    [under("Tenor|90%|ATMF|110%"), /strikes=spot or strikes=forward/],
    ["Expiry|Forward|Moneyness|Vol;1Y|5100|0.9|21;1Y|5100|1|18", /strikes=spot or strikes=forward/],
    ["Tenor|90%|100%;1Y|4.2|3.9", /units=percent or units=decimal/],
    [under("Expiry|90%|100%|110%", SOON, LATER), /valuationDate=/],
    [under("Expiry|90%|100%|110%", SOON, LATER), /expire on 2026-03-14/, "valuationDate=2026-03-14"],
    [under("Expiry|90%|100%|110%", "03/04/2026", "06/07/2026"), /dateOrder=/, TODAY],
    [under("Expiry|90%|100%|110%", "Mar-26", "Jun-26"), /"Mar-26", which has no day/, TODAY],
    [under("Tenor|Date|90%|100%|110%", `73D|${SOON}`, `1Y|${LATER}`), /one tenor as/, "valuationDate=2025-10-31"],
    [under("Date|Tenor|90%|100%|110%", "2025-12-30|1M", "2025-12-31|1Y"), /quotes of one day/],
    ["Date|Expiry|Strike|Vol;2025-12-30|6M|90%|21;2025-12-31|6M|100%|18", /quotes of one day/],
    [under("Ticker|Tenor|90%|100%|110%", "X|1M", "Y|1Y"), /one underlying/],
    [under("Tenor|10D|25D|ATM"), /by delta/],
    [under("Tenor|25D P|ATM|25D C"), /by delta/],
    [under("Tenor|25Δ|50Δ|75Δ"), /by delta/],
    [under("Tenor|ATM|25RR|25BF"), /by delta/],
    [DOWN("Delta|1M|1Y", ["25", "50", "75"]), /by delta/],
    [DOWN("|1M|1Y", ["25DP", "ATM", "25DC"]), /by delta/],
    ["Expiry|Delta|Vol;6M|25|21;6M|50|18", /by delta/],
    [under("Tenor|25%|50%|75%"), /by delta/, "strikes=spot"],
    [under("Tenor|-0.1|0|0.1"), /Log-moneyness/],
    [DOWN("S/K|1M|1Y"), /"S\/K", which is not read/],
    [`Call prices;${PLAIN}`, /"Call prices" does not hold/],
    [`Local vol;${PLAIN}`, /does not hold/],
    ["Tenor|90%|100%|110%;3M|11.2|4.5|1.2;1Y|15.9|9.9|5.7", /look like option prices/],
    ["Expiry|Strike|Bid|Ask;6M|90%|21|22", /Prices are not read/],
    [under("Tenor|1Y|2Y|5Y"), /tenors both across/],
    [PLAIN.replace("|18|", "|0.18|"), /0.18% at tenor 0.2 and strike 100%, out of line/],
    [PLAIN.replace("|18|", "|1.8|"), /out of line/],
    [PLAIN.replace("|18|", "|18/19|"), /give their mid/],
    [PLAIN.replace("|18|", "|-18|"), /not an implied volatility/],
    [`${PLAIN};Average|${NEAR}`, /under "Average"/],
    [`${PLAIN};|${NEAR}`, /no tenor, strike or heading/],
    [`${PLAIN};${PLAIN}`, /Give one table/],
    [under("Tenor|90%|100%|110%", ""), /give their tenor/],
    [under("Tenor|90%|100%|Skew"), /under "Skew"/],
    [under("Tenor|90%|100%|110%", "1Y"), /both 0.21 and 0.2 at tenor 1/],
    [`1M|${NEAR};1Y|${FAR}`, /no header/],
    ["Expiry|Strike|Vol|Weight;6M|90%|21|1;6M|100%|18|2", /under "Weight"/],
    ["Strike|Vol;90%|21;100%|18", /no column of tenors/],
    ["Tenor,90%,100%;1Y,21,18", /Text to Columns/],
  ])("%s is refused", async (table, message, options?) => {
    await expect(read(cellsOf(table), options)).rejects.toThrow(message);
  });

  test("a mid wins, a bid and an ask give their mean, and one alone is a gap", async () => {
    const table = "Expiry|Strike|Bid vol|Mid vol|Ask vol;1Y|90%|20|20.5|22;1Y|100%|17||19;1Y|110%|15||";
    expect(await read(cellsOf(table))).toEqual([
      ["surface", 0.9, 1],
      [1, 0.205, 0.18],
    ]);
  });

  test("a chain gives its options that are out of the money, or the only one quoted", async () => {
    const side = "Last Sale|Net|Bid|Ask|Volume|IV|Delta|Gamma|Open Interest";
    const row = (strike, call, put) =>
      `Thu Dec 31 2026|X261231C${strike}|9|1|8|9|5|${call}|0.5|0.01|7|${strike}|X261231P${strike}|9|1|8|9|5|${put}|-0.5|0.01|7`;
    const rows = [row(4500, 0.3, 0.22), row(5000, 0.18, 0.19), row(5500, 0.15, 0.1), row(6000, "0.0000", 0.14)];
    const table = `An index|Last: 5000|Change: 12.5;Expiration Date|Calls|${side}|Strike|Puts|${side};${rows.join(";")}`;
    expect(await read(cellsOf(table), `spot=5000; ${TODAY}`)).toEqual([
      ["surface", 0.9, 1, 1.1, 1.2],
      [1, 0.22, 0.185, 0.15, 0.14],
    ]);
  });

  test("gaps are empty, and arbitrage is left as it is", async () => {
    expect(await read(cellsOf("Tenor|90%|100%|110%;6M|n/a|60|10;1Y|20|0|-"))).toEqual([
      ["surface", 0.9, 1, 1.1],
      [0.5, "", 0.6, 0.1],
      [1, 0.2, "", ""],
    ]);
  });
});

test("dates that Excel may have altered are refused", async () => {
  const header = "Expiry|90%|100%|110%";
  await expect(read(inExcel(under(header, "2026-03-01", "2026-06-01")), TODAY)).rejects.toThrow(/first of a month/);
  await expect(read(inExcel(under(header, "2026-03-04", "19/06/2026")), TODAY)).rejects.toThrow(/exchanged/);
});

test("too many quotes are refused", async () => {
  const strikes = Array.from({ length: 200 }, (_, at) => 0.5 + at / 200);
  const rows = Array.from({ length: 51 }, (_, at) => [`${at + 1}M`, ...strikes.map(() => 0.2)]);
  await expect(read([["Tenor", ...strikes], ...rows])).rejects.toThrow(/10,200 quotes, and the limit is 10,000/);
});

const STRIKE_FORMS = [
  ["Strike", (percent) => percent / 100],
  ["Strike", (percent) => `${percent}%`],
  ["Moneyness (%)", (percent) => percent],
  ["Strike", (percent) => percent * 48],
] as const;
const TENOR_FORMS = [
  ["Tenor", (days) => `${days}d`],
  ["Years", (days) => days / 365],
  ["Days", (days) => days],
  ["Expiry", (days) => 46_022 + days],
  ["Expiry", (days) => new Date(Date.UTC(2025, 11, 31 + days)).toISOString().slice(0, 10)],
] as const;
const VOL_FORMS = [
  (points) => points / 1e4,
  (points) => points / 100,
  (points) => `${points / 100}%`,
  (points) => String(points / 100).replace(".", ","),
];

test("every layout and unit of the same quotes gives the same block, which reads as itself", async () => {
  const quotes = fc.record({
    percents: fc
      .shuffledSubarray([60, 75, 80, 90, 95, 105, 110, 125, 150], { minLength: 1 })
      .map((some) => [...some, 100]),
    days: fc.shuffledSubarray([7, 30, 61, 90, 182, 365, 730, 1825], { minLength: 2 }),
    points: fc.array(fc.option(fc.integer({ min: 1800, max: 2600 }), { nil: 0 }), { minLength: 80, maxLength: 80 }),
  });
  const forms = fc.tuple(
    fc.constantFrom(...STRIKE_FORMS),
    fc.constantFrom(...TENOR_FORMS),
    fc.constantFrom(...VOL_FORMS),
  );
  const layouts = fc.constantFrom("strikes", "tenors", "long");
  await holds(
    fc.asyncProperty(
      quotes,
      forms,
      layouts,
      fc.boolean(),
      async ({ percents, days, points }, form, layout, isTitled) => {
        const [[strikeHeading, strike], [tenorHeading, tenor], vol] = form;
        // No row or column is all gaps.
        const at = (day, percent) =>
          points[10 * days.indexOf(day) + percents.indexOf(percent)] || (percent === 100 || day === days[0] ? 2000 : 0);
        const cell = (day, percent) => (at(day, percent) ? vol(at(day, percent)) : "");
        const table = {
          strikes: () => [
            [`${tenorHeading} \\ ${strikeHeading}`, ...percents.map(strike)],
            ...days.map((day) => [tenor(day), ...percents.map((percent) => cell(day, percent))]),
          ],
          tenors: () => [
            [`${strikeHeading} \\ ${tenorHeading}`, ...days.map(tenor)],
            ...percents.map((percent) => [strike(percent), ...days.map((day) => cell(day, percent))]),
          ],
          long: () => [
            ["Vol", strikeHeading, tenorHeading],
            ...days.flatMap((day) => percents.map((percent) => [cell(day, percent), strike(percent), tenor(day)])),
          ],
        }[layout]();
        const placed = isTitled ? [["Implied volatilities"], [], ...table.map((row) => ["", ...row]), []] : table;
        const options = `spot=4800; ${TODAY}`;
        // Two edges of plain numbers may leave a doubt, and never another answer.
        const block = await call("SURFACE", placed, options).catch((error) => {
          expect(error.message).toMatch(/across=/);
          return call("SURFACE", placed, options, "across", layout);
        });
        const [strikes, tenors] = [percents, days].map((values) => [...values].sort((left, right) => left - right));
        expect(rounded(block)).toEqual(
          rounded([
            ["surface", ...strikes.map((percent) => percent / 100)],
            ...tenors.map((day) => [day / 365, ...strikes.map((percent) => at(day, percent) / 1e4 || "")]),
          ]),
        );
        expect(await call("SURFACE", block)).toEqual(block);
      },
    ),
    Number(process.env.RUNS ?? 400),
  );
});

test("any table gives a block or a message for users, as a table and as vol", async () => {
  const cell = fc.constantFrom(
    ...[
      0,
      0,
      0.9,
      1,
      1.1,
      0.2,
      20,
      100,
      5000,
      46_100,
      -1,
      true,
      "90%",
      "1Y",
      "25D",
      "ATM",
      "2026-03-20",
      "1,234",
      "n/a",
    ],
    ...["surface", "Strike", "Expiry", "Days", "Date", "Vol", "Bid vol", "Forward", "Moneyness", "call", "heston("],
  );
  const tables = fc
    .integer({ min: 1, max: 4 })
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 4 }));
  const changed = fc
    .tuple(
      fc.constantFrom(
        PLAIN,
        "Expiry|Strike|Vol;6M|90%|21;6M|100%|18",
        under("Tenor|Fwd|90|100|110;||45|50|55", "1M|5", "1Y|5"),
      ),
      fc.array(fc.tuple(fc.nat(2), fc.nat(2), cell), { maxLength: 3 }),
    )
    .map(([text, changes]) => {
      const table = inExcel(text);
      for (const [row, column, value] of changes) table[row][column] = value;
      return table;
    });
  await holds(
    fc.asyncProperty(fc.oneof(tables, changed), fc.constantFrom("", `spot=5000; ${TODAY}`), async (table, options) => {
      for (const pending of [
        () => call("SURFACE", table, options),
        () => call("EUROPEAN", "call", 1, 1, 0, 0, table, 1),
      ]) {
        await pending().catch((error) => expect(error.message).not.toMatch(/unexpectedly|NaN|undefined|missing/));
      }
    }),
    Number(process.env.RUNS ?? 400),
  );
});
