// A table given straight to rate, dividend or vol. Tables are written as in a formula.
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectNear } from "../../support/agree";
import { call, cells, testCases, value } from "../../support/sheet";

const formula = ({ rate = "4%", dividend = "0", vol = "20%" }) =>
  `=QMC.EUROPEAN("call",100,100,${rate},${dividend},${vol},1.5)`;

testCases([
  {
    formula: '=QMC.EUROPEAN("call",100,100,4%,0,{"Months","Vol";1,0.3;3,0.25;12,0.2},1)',
    expected: 9.9250537173,
    within: 1e-7,
    source: "Black-Scholes",
  },
  {
    formula: '=QMC.EUROPEAN("call",100,100,{"Tenor","Rate (%)";1,0.45;10,0.9},0,20%,1)',
    expected: 8.1741846745,
    within: 1e-7,
    source: "Black-Scholes at 0.45%",
  },
]);

const PLAIN = { rate: "{1,0.02;2,0.03}", dividend: "{1,0.02;2,0.03}", vol: "{1,0.25;2,0.2}" };

test.each([
  ["rate", '{"T","r";1,0.02;2,0.03}'],
  ["rate", '{"Tenor","United States";1,0.02;2,0.03}'],
  ["rate", '{"Quarter","Zero";4,0.02;8,0.03}'],
  ["rate", '{"Days","Discount rate";365,0.02;730,0.03}'],
  ["rate", '{"Half-years","Rate (bp)";2,200;4,300}'],
  ["rate", '{"Laufzeit (Monate)","Zins in Prozent";12,2;24,3}'],
  ["rate", '{"Rate","Tenor";0.02,1;0.03,2}'],
  ["rate", '{"12M",0.02;"2Y",0.03}'],
  ["rate", '{"Year 1","2%";"Year 2","300bp"}'],
  ["rate", '{"USD, 31 December",0;"Tenor","Zero rate";0,0.01;1,2;1.5,"N/A";2,3}'],
  ["rate", '{"Zero rates","1Y","2Y";"Base",2,3}'],
  ["dividend", '{"Months","Dividend yield (%)";12,2;24,3}'],
  ["dividend", '{"Tenor","EUR zero rate";1,0.02;2,0.03}'],
  ["vol", '{"Expiry","Vol (%)";"1Y",25;"2Y",20}'],
  ["vol", '{"Years","Vol (%)";1,0.25;2,0.2}'],
  ["vol", '{"Tenor","ATM forward vol";1,25;2,20}'],
  ["vol", '{"1Y","2Y";0.25,0.2}'],
  ["rate", '{"Shock (bp)",25;"Term","Zero rate";1,0.02;2,0.03}'],
  ["rate", '{"Spot rates incl. spread (bps)",0;"Term","Rate";1,0.02;2,0.03}'],
  ["rate", '{"Term","Force of interest (annual)";1,0.02;2,0.03}'],
  ["rate", '{"Term","Rate (annual, cont.)";1,0.02;2,0.03}'],
  ["rate", '{"Term","Taux par an";1,0.02;2,0.03}'],
  ["rate", '{"Term","Rate (bootstrapped from par)";1,0.02;2,0.03}'],
  ["rate", '{"Term","Spot rate (%)";1,0.02;2,0.03;10,0.035}'],
  ["rate", '{"Term","Unit","Zero rate";12,"M",0.02;2,"Y",0.03}'],
  ["dividend", '{"Term","Dividend yield (%)";1,0.02;2,0.03}'],
  ["dividend", '{"Term","Dividend yield";1,2;2,3}'],
  ["vol", '{"Tenor_M","Vol";12,0.25;24,0.2}'],
  ["vol", '{"Mnths","Vol";12,0.25;24,0.2}'],
  ["vol", '{"Months",0;"Term","Vol";12,0.25;24,0.2}'],
  ["vol", '{"DTE","IV";365,0.25;730,0.2}'],
  ["vol", '{"Term","Vol at strike 100";1,0.25;2,0.2}'],
  ["rate", '{"Term (years)","Zero rate","Pay freq";1,0.02,"Q";2,0.03,"Q"}'],
  ["rate", '{"Term","Compounding","Zero rate";1,"Q",0.02;2,"Q",0.03}'],
  ["rate", '{"Term (months)","Zero rate","Liquid";12,0.02,"Y";24,0.03,"Y"}'],
  ["rate", '{"Term","Unit","Zero rate";12,"Month(s)",0.02;2,"Year(s)",0.03}'],
  ["rate", '{"Year",2025;"Month","Zero rate";12,0.02;24,0.03}'],
  ["rate", '{"Month of projection","Zero rate";12,0.02;24,0.03}'],
  ["rate", '{"Term (yearfrac)","Spot rate (Vol Adj)";1,0.02;2,0.03}'],
  ["dividend", '{"Term","Div yield (USD)";1,0.02;2,0.03}'],
  ["dividend", '{"Term","Div yield";"1Y",0.02;"18M",0;"2Y",0.03}'],
  ["vol", '{"T (days/365)","Vol";1,0.25;2,0.2}'],
])("%s as %s is the plain curve", async (name, table) =>
  expectNear(await value(formula({ [name]: table })), await value(formula({ [name]: PLAIN[name] })), 1e-12),
);

test.each([
  ['{"Tenor","Par yield";1,0.02;2,0.03}'],
  ['{"Tenor","Spot (annually)";1,0.02;2,0.03}'],
  ['{"Date","6 Mo","2 Yr","10 Yr";"02/20/2025",4,4,4;"02/21/2025",4.3,4.19,4.42}'],
])("%s is read as QMC.CURVE reads it", async (table) => {
  const direct = await value(formula({ rate: table }));
  expect(direct).toBe(await value(formula({ rate: `QMC.CURVE(${table})` })));
  expect(Math.abs(direct - (await value(formula({ rate: PLAIN.rate }))))).toBeGreaterThan(1e-3);
});

test.each([
  ["ParYield", "Par yield"],
  ["Zero rate (annual comp.)", "Zero rate (annually)"],
  ["Spot rate (annual eff.)", "Zero rate (annually)"],
  ["Spot (ann. comp.)", "Zero rate (annually)"],
  ["Spot rate (semi)", "Zero rate, semiannual"],
  ["APY", "Zero rate (annually)"],
  ["Rate (BEY)", "Zero rate, semiannual"],
])("the heading %s means %s", async (heading, plain) => {
  const under = (text) => value(formula({ rate: `{"Term","${text}";1,0.02;2,0.03}` }));
  expect(await under(heading)).toBe(await under(plain));
  expect(await under(heading)).toBeLessThan(await under("Rate"));
});

test.each([
  ["dividend", '"1Y",0;"2Y",0.01', "1,0;2,0.01"],
  ["rate", "1,0.0001;5,0.0065;12,0.02", "1,0.0001;5,0.0065;12,0.02"],
])("a %s that starts at next to nothing is read whole", async (name, rows, plain) =>
  expect(await value(formula({ [name]: `{"Term","Value";${rows}}` }))).toBe(
    await value(formula({ [name]: `{${plain}}` })),
  ),
);

test("zeros under plain headings are values", async () => {
  expect(await value(formula({ dividend: '{"Tenor","Yield";1,0;2,0}' }))).toBe(await value(formula({})));
  expect(await value(formula({ rate: '{"Tenor","Rate";1,0;2,0.03}' }))).toBe(
    await value(formula({ rate: "{1,0;2,0.03}" })),
  );
});

test.each([
  ["rate", '{"Tenor","Discount factor";1,0.96;2,0.92}', /"Discount factor" does not hold/],
  ["rate", '{"Tenor","DF";1,0.96;2,0.92}', /"DF" does not hold/],
  ["rate", '{"Tenor","Discount";1,0.96;2,0.92}', /"Discount" does not hold/],
  ["rate", '{"Tenor","Forward rate";1,0.02;2,0.03}', /"Forward rate" does not hold/],
  ["rate", '{"Tenor","Vol";1,0.2;2,0.2}', /"Vol" does not hold/],
  ["rate", '{"Tenor","Dividend yield";1,0.02;2,0.02}', /"Dividend yield" does not hold/],
  ["rate", '{"Tenor","Swap rate";1,0.02;2,0.03}', /Put the table in QMC.CURVE, and add quote=par/],
  ["rate", '{"Maturity","Yield (%)";"1 Yr",4.2;"2 Yr",4.3}', /quote=par/],
  ["rate", '{"Tenor","Rate (%)";1,0.04;2,0.045}', /0.045% or 4.5%/],
  ["rate", '{"Tenor","Rate";1,0.45;2,0.9}', /0.9% or 90%/],
  ["rate", '{"Tenor","Rate";1,0.04;2,0;3,0.04}', /tenor 2 is 0 or blank/],
  ["rate", '{"Tenor","Rate";"O/N",0.05;1,0.04;2,0.04}', /tenor "O\/N"/],
  ["rate", '{"soon",0.05;1,0.04;2,0.04}', /tenor "soon"/],
  ["rate", '{"Business days","Rate";252,0.04;504,0.04}', /unit in doubt/],
  ["rate", '{"Term (kuukautta)","Rate";12,0.04;24,0.04}', /unit in doubt/],
  ["dividend", '{"Tenor","Dividend ($)";1,0.2;2,0.2}', /does not hold dividend yields/],
  ["vol", '{"Strike","Vol";90,0.25;100,0.24;110,0.235}', /^vol cannot be read as a curve.*"Strike"/],
  ["vol", '{"Moneyness","Vol";0.9,0.25;1,0.24}', /"Moneyness". A smile/],
  ["vol", '{"Tenor","Variance";1,0.04;2,0.04}', /does not hold implied volatilities/],
  ["vol", '{"Tenor","Forward vol";1,0.2;2,0.2}', /does not hold implied volatilities/],
  ["vol", '{"Tenor","Zero rate";1,0.04;2,0.04}', /does not hold implied volatilities/],
  ["vol", '{"Tenor","Vol (%)";1,20;2,0.21;3,22}', /out of line/],
  ["vol", '{"Tenor","90%","100%";1,0.25,0.2;2,0.25,0.2}', /by strike. Put it in QMC.SURFACE/],
  ["rate", '{"Term","ForwardRate";1,0.02;2,0.03}', /does not hold/],
  ["rate", '{"Term","SwapRate";1,0.02;2,0.03}', /quote=par/],
  ["rate", '{"Term","PV factor";1,0.97;2,0.9}', /"PV factor" does not hold/],
  ["rate", '{"Term","P(0,t)";1,0.97;2,0.9}', /does not hold/],
  ["rate", '{"Term","Deflator";1,0.97;2,0.9}', /does not hold/],
  ["rate", '{"Term","Rate (bp)";1,0.02;2,0.03}', /speaks of basis points/],
  ["rate", '{"With spread (bp)",0;"Term","Zero rate";1,20;2,30}', /speaks of basis points/],
  ["dividend", '{"Year","Dividends";1,62;2,65}', /could be an amount of cash/],
  ["dividend", '{"Year","Dividend (USD)";1,0.2;2,0.2}', /does not hold dividend yields/],
  ["dividend", '{"Year","DPS";1,2.1;2,2.2}', /does not hold dividend yields/],
  ["vol", '{"Term","LocalVol";1,0.25;2,0.2}', /does not hold implied volatilities/],
  ["vol", '{"Exercise price","Vol";90,0.25;100,0.24}', /A smile/],
  ["vol", '{"K/S","Vol";0.9,0.25;1,0.24}', /A smile/],
  ["vol", '{"% of spot","Vol";90,0.25;100,0.24}', /A smile/],
  ["rate", '{"JPY spot rates, no VA, in %",0;"Term","Rate";1,-0.1;5,-0.03;10,0.12}', /0.12% or 12%/],
  ["rate", '{"Term","Spot rate + spread (bps)";1,4.5;2,4.6}', /speaks of basis points/],
  ["rate", '{"Stress (bp)",0;"Term","Zero rate";1,4.5;2,4.6}', /speaks of basis points/],
  ["rate", '{"Laufzeit","Terminzins";1,0.02;2,0.03}', /does not hold/],
])("%s as %s is refused", (name, table, message) => expect(cells(formula({ [name]: table }))).rejects.toThrow(message));

test("plain headings change nothing", async () => {
  const rows = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 400 }), fc.integer({ min: 20, max: 900 })), {
    minLength: 2,
    maxLength: 6,
    selector: ([weeks]) => weeks,
  });
  const headings = fc.constantFrom(
    ["Tenor", "Rate"],
    ["Years", "Zero rate"],
    ["t", "r(t)"],
    [null, "Spot"],
    ["Maturity", null],
  );
  const outcome = (rate) => call("EUROPEAN", "put", 100, 100, rate, 0, 0.2, 2).catch((error) => error.message);
  const property = fc.asyncProperty(rows, headings, async (quotes, header) => {
    const table = quotes.map(([weeks, points]) => [weeks / 52, (300 + points) / 1e4]);
    expect(await outcome([header, ...table])).toEqual(await outcome(table));
  });
  await fc.assert(property, { seed: 3, numRuns: 200 });
});
