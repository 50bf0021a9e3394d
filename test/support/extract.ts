// The example's month-end as files, as an administration system and data vendors would save them.
import { stringify } from "csv-stringify/sync";
import {
  CLOSES,
  EXTRACT,
  EXTRACT_WITH_RIDER,
  MORTALITY,
  PAR_YIELDS,
  PLANS,
  PLANS_WITH_RIDER,
} from "../../examples/illustrative-extract";
import { ILLUSTRATIVE_SURFACE } from "../../examples/illustrative-surface";

const money = (amount) => `$${amount.toLocaleString("en-US", { minimumFractionDigits: 2 })}`;
const [HEADER, ...POLICIES] = EXTRACT;
const exported = (row) =>
  row.map((cell, column) => {
    if (HEADER[column] === "Premium" || HEADER[column] === "AV") return money(cell);
    return HEADER[column] === "Cap Rate" && cell !== "" ? `${(100 * cell).toFixed(2)}%` : cell;
  });
const [STRIKES, ...QUOTES] = ILLUSTRATIVE_SURFACE;

export const extractFile = (header = HEADER, policies = POLICIES) =>
  stringify(
    [
      ["In force at 06/30/2026"],
      [],
      header,
      ...policies.map(exported),
      ["TOTAL", ...Array(6).fill(""), money(1_019_000), "", "", ""],
    ],
    { record_delimiter: "\r\n" },
  );

export const MONTH_END = {
  "extract.csv": extractFile(),
  "plans.csv": stringify(PLANS),
  "closes.csv": stringify(CLOSES),
  // A later day comes first, and must not be taken.
  "treasury.csv": stringify([PAR_YIELDS[0], ["07/01/2026", ...Array(10).fill(5.5)], ...PAR_YIELDS.slice(1)]),
  "surface.csv": stringify([
    STRIKES.map((cell) => (typeof cell === "number" ? `${Math.round(100 * cell)}%` : cell)),
    ...QUOTES,
  ]),
};

export const YEAR_END = {
  ...MONTH_END,
  "extract.csv": extractFile(EXTRACT_WITH_RIDER[0], EXTRACT_WITH_RIDER.slice(1)),
  "plans.csv": stringify(PLANS_WITH_RIDER),
  "mortality.csv": stringify(MORTALITY),
};
