import { valueAnnuities } from "../../src/annuities/block/block";
import { expectAgreement } from "../support/agree";
import { engine } from "../support/sheet";

export const MARKET = { rate: 0.04, dividend: 0.015, vol: 0.18 };

export const CURVES = {
  rate: { tenors: [0.5, 1, 2, 10], values: [0.02, 0.03, 0.045, 0.05] },
  dividend: { tenors: [1, 10], values: [0.03, 0.01] },
  vol: { tenors: [0.5, 1.5, 10], values: [0.14, 0.2, 0.24] },
};

export const DECREMENTS = { mortality: [0.02, 0.05, 0.1], lapse: 0.15, surrenderCharge: [0.09, 0.04] };
export const GUARANTEE = { guarantee: 0.97, guaranteeRate: 0.03 };

/** Each design for three years, on terms that use what is special to it. */
export const EACH_DESIGN = [
  { design: "point-to-point", participation: 0.8, cap: 0.4, floor: -0.1, spread: 0.02 },
  { design: "annual-reset", participation: 0.9, cap: 0.08, floor: 0.01 },
  { design: "monthly-average", participation: 1.2, spread: 0.015 },
  { design: "monthly-sum", cap: 0.03 },
  { design: "high-water", participation: 0.7, cap: 0.5, observations: 4 },
  { design: "asian-end", participation: 0.9, months: 18, buffer: 0.1 },
  { design: "trigger", cap: 0.07, buffer: 0.1 },
  { design: "dual-directional", cap: 0.12, buffer: 0.15 },
].map((terms) => ({ ...MARKET, years: 3, ...terms }));

const LEVELS = Array.from({ length: 36 }, (_, month) => 200 + month + 9 * Math.sin(month));

/** The terms `elapsed` years on, and every month-end of the period then under way. */
export function inForce(terms, elapsed) {
  const period = terms.reset ?? (/point-to|high|asian/.test(terms.design) ? terms.years : 1);
  const monthEnds = LEVELS.slice(0, 1 + Math.floor(12 * (elapsed % period) + 1e-9));
  const isFixing = (month) =>
    /monthly/.test(terms.design) ||
    (terms.design === "high-water" && month % (12 / (terms.observations ?? 1)) === 0) ||
    (terms.design === "asian-end" && month > 12 * period - (terms.months ?? 12));
  const history = monthEnds.filter((_, month) => month === 0 || isFixing(month));
  return { terms: { ...terms, elapsed, account: elapsed >= period ? 1.02 : 1, history, index: 207 }, monthEnds };
}

export const price = (terms, options = {}) => engine.price({ product: "annuity", ...terms }, options);
export const worth = async (terms) => (await price(terms)).value;

/** Expects a policy's row in a block to agree with its own cell. */
export async function expectSameInBlock(terms) {
  const [row] = await valueAnnuities(engine, [terms]);
  const cell = await price(terms, {
    greeks: ["delta", "vega"],
    method: row.standardError > 1e-6 ? { points: 2048 } : {},
  });
  expectAgreement({ value: row.price, standardError: row.standardError }, cell, 1e-8);
  for (const greek of ["delta", "vega"]) {
    const [own] = cell.greeks[greek];
    expectAgreement(own, { value: row[greek] }, 2e-3 * Math.abs(own.value) + (greek === "vega" ? 1e-4 : 1e-9));
  }
}
