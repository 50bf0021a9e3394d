// The picture of what a contract pays, as lines to draw.
import { annuityTerms, type StatedValues } from "../../functions/reading/annuity-terms";
import type { AnnuityValues } from "../../functions/reading/fields/annuity";
import { credit, creditingOf } from "../../src/annuities/crediting";
import { clamp, tabulate } from "../../src/math/arrays";
import { withArgument } from "../cells/resolve";
import type { Lines, Point } from "../charts/line-chart";
import type { Inputs } from "../forms/use-form";
import type { Host } from "../host";
import { figure, percent } from "../parts/numbers";
import { termsOf } from "./valuation";

export interface Picture extends Lines {
  title: string;
  note?: string;
}

/** The fields of the options, of which each has some. */
interface OptionTerms {
  type: "call" | "put";
  spot: number;
  strike: number;
  years: number;
  strikeType?: string;
  knock: "in" | "out";
  lower: number | "none";
  upper: number | "none";
  rebate: number;
  trigger: string;
  pays: string;
  localFloor: number | "none";
  localCap: number | "none";
  spot1: number;
}

function sampled(from: number, to: number, pays: (x: number) => number, steps = 400): Point[] {
  return tabulate(steps + 1, (step) => {
    const x = from + ((to - from) * step) / steps;
    return [x, pays(x)];
  });
}

function limit(level: number | "none", otherwise: number): number {
  return level === "none" ? otherwise : level;
}

/** @param turns returns at which something happens, which the picture must reach */
function creditingRule(measure: string, turns: number[], credited: (x: number) => number, note?: string): Picture {
  const reach = Math.max(0.05, ...turns.filter(Number.isFinite).map((turn) => 2 * Math.abs(turn)));
  const [from, to] = [-Math.min(reach, 1), reach];
  return {
    title: "Crediting rule",
    note,
    description: `The credit runs from ${percent(credited(from))} at a return of ${percent(from)} to ${percent(credited(to))} at ${percent(to)}.`,
    x: { title: measure, format: percent },
    y: { title: "Credit", format: percent },
    lines: [
      { label: "Credit", ink: "main", points: sampled(from, to, credited) },
      { label: "The return itself", ink: "other", points: sampled(from, to, (x) => x, 1) },
    ],
  };
}

const MEASURES: Record<string, string> = {
  "monthly-average": "Return to the average of the months",
  "monthly-sum": "Sum of the capped monthly returns",
  "high-water": "Return to the highest reading",
  "asian-end": "Return to the average of the last months",
};

function annuity(values: AnnuityValues): Picture {
  const rule = creditingOf(annuityTerms(values));
  const { cap, spread, participation, floor, buffer } = rule;
  const turns = [
    (cap + spread) / participation,
    spread / participation,
    buffer,
    floor > -1 ? floor : 0,
    cap === Infinity ? 0.1 : 0,
  ];
  return creditingRule(MEASURES[values.design] ?? "Index return over a crediting period", turns, (x) =>
    credit(rule, x),
  );
}

function payoff(measure: string, points: Point[], note?: string): Picture {
  const [first, last] = [points[0], points.at(-1)!].map(([x, y]) => `${figure(y, 3)} at ${figure(x, 3)}`);
  const description = `The payoff runs from ${first} to ${last}.`;
  return {
    title: "Payoff",
    note,
    description,
    x: { title: measure },
    y: { title: "Payoff" },
    lines: [{ label: "Payoff", ink: "main", points }],
  };
}

function around(levels: (number | "none")[], pays: (x: number) => number): Point[] {
  const given = levels.filter((level) => level !== "none");
  return sampled(0.6 * Math.min(...given), 1.4 * Math.max(...given), pays);
}

const gain =
  ({ type, strike }: OptionTerms) =>
  (x: number) =>
    type === "call" ? x - strike : strike - x;
const vanilla = (terms: OptionTerms) => (x: number) => Math.max(0, gain(terms)(x));

function onLevel(measure: string, terms: OptionTerms): Picture {
  return payoff(measure, around([terms.spot, terms.strike], vanilla(terms)));
}

function onDifference(measure: string, terms: OptionTerms, reach: number): Picture {
  return payoff(measure, sampled(terms.strike - reach, terms.strike + reach, vanilla(terms)));
}

const OPTIONS: Record<string, (terms: OptionTerms) => Picture> = {
  EUROPEAN: (terms) => onLevel("Final price", terms),
  AMERICAN: (terms) => onLevel("Price at exercise", terms),
  ASIAN: (terms) =>
    terms.strikeType === "floating"
      ? onDifference("Final price less the average", { ...terms, strike: 0 }, 0.3 * terms.spot)
      : onLevel("Average price", terms),
  LOOKBACK(terms) {
    const isCall = terms.type === "call";
    if (terms.strikeType !== "floating") return onLevel(isCall ? "Highest price" : "Lowest price", terms);
    return payoff(
      isCall ? "Final price less the lowest" : "Highest price less the final",
      sampled(0, terms.spot / 2, (x) => x),
    );
  },
  BARRIER(terms) {
    const { spot, strike, lower, upper, knock, rebate } = terms;
    const isOut = (x: number): boolean => knock === "out" && (x <= limit(lower, 0) || x >= limit(upper, Infinity));
    const points = around([spot, strike, lower, upper], (x) => (isOut(x) ? rebate : vanilla(terms)(x)));
    const when = knock === "out" ? "no barrier was touched earlier" : "a barrier was touched";
    return payoff("Final price", points, `If ${when}. Otherwise it pays ${rebate ? "the rebate" : "nothing"}.`);
  },
  DIGITAL(terms) {
    if (terms.trigger === "step") {
      const paid = (x: number): number => (gain({ ...terms, strike: 1 })(x) > 0 ? (terms.pays === "cash" ? 1 : x) : 0);
      const unit = terms.pays === "cash" ? "" : ", as a multiple of the price before it";
      return payoff("A fixing over the one before", around([1], paid), `For one step${unit}. The steps are averaged.`);
    }
    const pays = (x: number): number => (gain(terms)(x) > 0 ? (terms.pays === "cash" ? 1 : x) : 0);
    const measure = { average: "Average price", geometric: "Geometric average" }[terms.trigger];
    return payoff(measure ?? "Price at the last fixing", around([terms.spot, terms.strike], pays));
  },
  CLIQUET({ localFloor, localCap }) {
    const [floor, cap] = [limit(localFloor, -Infinity), limit(localCap, Infinity)];
    const note = "The overall floor and cap then apply to the total.";
    return creditingRule("Return over one period", [floor, cap], (x) => clamp(x, floor, cap), note);
  },
  SPREAD: (terms) => onDifference("First holding less the second", terms, 0.3 * terms.spot1),
  BASKET: (terms) => onDifference("Final value of the basket", terms, 0.5 * Math.abs(terms.strike) || 50),
};

/** A user's formula may read the whole path, so it is drawn along steady ones: no volatility, and a drift for each. */
async function ownPayoff(
  host: Host,
  { declaration, args }: Inputs,
  { spot, years }: OptionTerms,
  signal: AbortSignal,
): Promise<Picture> {
  const reach = Math.min(0.4, 0.4 * years);
  const growths = sampled(1 - reach, 1 + reach, (x) => -Math.log(x) / years, 80);
  const names = Object.keys(declaration.arguments);
  const steady = { rate: [[0]], vol: [[0]], dividend: growths.map(([, dividend]) => [dividend + 0]) };
  const given = withArgument(declaration, args, "output", "price").slice(0, names.length);
  const paths = given.map((range, at) => steady[names[at] as keyof typeof steady] ?? range);
  const paid = await host.calculator.call(declaration.name, [...paths, "points=2; replicates=2"], signal);
  const points = growths.map(([growth], row): Point => [spot * growth, Number(paid[row][0])]);
  return payoff("Final price", points, "If the price moves steadily from the spot to there.");
}

/** Undefined for a grid of contracts, and for a fixed account. */
export async function pictureOf(host: Host, inputs: Inputs, signal: AbortSignal): Promise<Picture | undefined> {
  const { name } = inputs.declaration;
  const terms: unknown = await termsOf(host, inputs, signal);
  if (!terms || (terms as StatedValues).design === "fixed") return undefined;
  if (name === "EIA") return annuity(terms as AnnuityValues);
  if (name === "PAYOFF") return ownPayoff(host, inputs, terms as OptionTerms, signal);
  if (name !== "EIASOLVE") return OPTIONS[name]?.(terms as OptionTerms);
  const [[solved]] = await host.calculator.call(name, inputs.args, signal);
  const values = terms as AnnuityValues & { unknown: string };
  return annuity({ ...values, [values.unknown]: solved });
}
