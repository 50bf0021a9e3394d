// A small in-force extract and what goes with it. Every figure is made up.
import { isoDate, serialOfIso } from "../src/market/days";
import { tabulate } from "../src/math/arrays";
import type { ExampleCell } from "./example";

type Table = readonly (readonly ExampleCell[])[];

const TODAY = "2026-06-30";
const INDEX_TODAY = 6200;

/** The weekdays of the last quarter, on a rising wave. */
export const CLOSES: Table = [
  ["Date", "Close"],
  ...tabulate(92, (day) => day - 91)
    .map((days) => [
      serialOfIso("today", TODAY) + days,
      INDEX_TODAY * Math.exp(0.0004 * days + 0.015 * Math.sin(days / 7)),
    ])
    // Excel's day 0 is a Saturday.
    .filter(([day]) => day % 7 > 1)
    .map(([day, close]) => [isoDate(day), Math.round(100 * close) / 100]),
];

// prettier-ignore
export const EXTRACT: Table = [
  ["Contract", "Product", "Strategy", "Issue Date", "Valuation Date", "Issue Age", "Sex", "Premium", "AV", "Index at Term Start", "Cap Rate"],
  ["A-0114", "SHIELD7", "1Y Cap", "03/16/2021", "06/30/2026", 62, "F", 120_000, 148_310.4, 5890.12, 0.0725],
  ["A-0114", "SHIELD7", "Declared", "03/16/2021", "06/30/2026", 62, "F", 40_000, 46_370.96, "", ""],
  ["A-0290", "SHIELD7", "Monthly Cap", "04/20/2022", "06/30/2026", 67, "M", 85_000, 93_118.25, "", 0.021],
  ["A-0377", "SHIELD7", "Trigger", "11/30/2023", "06/30/2026", 64, "M", 210_000, 232_625.4, 5744.6, 0.0525],
  ["B-1008", "SHIELD10", "1Y Cap", "08/31/2020", "06/30/2026", 60, "F", 64_000, 80_977.12, 5512.35, 0.08],
  ["B-1152", "SHIELD10", "Monthly Avg", "05/07/2024", "06/30/2026", 66, "F", 150_000, 163_402.5, "", 0.09],
  ["B-1152", "SHIELD10", "Declared", "05/07/2024", "06/30/2026", 66, "F", 50_000, 53_045, "", ""],
  ["B-1301", "SHIELD10", "1Y Cap", "01/02/2026", "06/30/2026", 61, "M", 300_000, 300_000, 5960.8, 0.075],
];

// prettier-ignore
export const PLANS: Table = [
  ["Product", "Strategy", "years", "design", "fixedRate", "budget", "guarantee", "guaranteeRate", "lapse", "surrenderCharge"],
  ["SHIELD7", "*", 7, "", "", 0.035, 0.875, 0.01, 0.04, "8%; 7%; 6%; 5%; 4%; 3%"],
  ["SHIELD10", "*", 10, "", "", 0.0375, 0.875, 0.01, 0.03, "9%; 8%; 7%; 6%; 5%; 4%; 3%; 2%; 1%"],
  ["*", "1Y Cap", "", "annual-reset", "", "", "", "", "", ""],
  ["*", "Monthly Cap", "", "monthly-sum", "", "", "", "", "", ""],
  ["*", "Monthly Avg", "", "monthly-average", "", "", "", "", "", ""],
  ["*", "Trigger", "", "trigger", "", "", "", "", "", ""],
  ["*", "Declared", "", "fixed", 0.03, "", "", "", "", ""],
];

/** In the Treasury's layout: par yields in percent, the latest day first. */
export const PAR_YIELDS: Table = [
  ["Date", "1 Mo", "3 Mo", "6 Mo", "1 Yr", "2 Yr", "3 Yr", "5 Yr", "7 Yr", "10 Yr", "30 Yr"],
  ["06/30/2026", 4.1, 4.05, 4, 3.9, 3.85, 3.88, 4, 4.15, 4.3, 4.7],
  ["06/29/2026", 4.11, 4.06, 4.02, 3.93, 3.89, 3.91, 4.04, 4.18, 4.33, 4.72],
];

/** Gompertz's law, with women four years behind men. */
export const MORTALITY: Table = [
  ["Age", "Male", "Female"],
  ...tabulate(41, (at) => [60 + at, ...[at, at - 4].map((years) => Number((0.0055 * 1.095 ** years).toFixed(5)))]),
];

/** For a projection: the ten-year product's contracts go on for life, with an income rider. */
// prettier-ignore
export const PLANS_WITH_RIDER: Table = [
  [...PLANS[0], "payoutRate", "incomeAge", "rollUp", "riderFee"],
  [...PLANS[1], "", "", "", ""],
  [...PLANS[2].map((cell, column) => (column === 2 ? 30 : cell)), 0.065, 72, 0.07, 0.0095],
  ...PLANS.slice(3).map((row) => [...row, "", "", "", ""]),
];

const BASES = ["Benefit Base", "", "", "", "", 89_763.31, 171_735, 57_245, 300_000];
export const EXTRACT_WITH_RIDER: Table = EXTRACT.map((row, at) => [...row, BASES[at]]);
