import type { ReactNode } from "react";
import { choiceLabel } from "../../forms/words";
import { Figures } from "../../parts/figures";
import { figure, percent } from "../../parts/numbers";
import { Hint } from "../../parts/section";
import type { Valuation } from "../valuation";

/** Smaller shares of a value are rounding. */
const ROUNDING = 1e-9;

function column(
  label: string,
  skewed: number,
  flat: number,
  format: (value: number, digits: number) => string,
): string[] {
  const difference = Math.abs(skewed - flat) > ROUNDING * Math.abs(flat) ? skewed - flat : 0;
  return [label, format(skewed, 5), format(flat, 5), `${difference > 0 ? "+" : ""}${format(difference, 3)}`];
}

function columnsOf(skewed: Valuation, flat: Valuation): string[][] {
  if (skewed.kind === "rate" && flat.kind === "rate")
    return [column(choiceLabel(skewed.unknown), skewed.value, flat.value, percent)];
  if (skewed.kind !== "price" || flat.kind !== "price") return [];
  const prices = [Number(skewed.all.price), Number(flat.all.price)] as const;
  if (skewed.contract === undefined) return [column("Price", ...prices, figure)];
  return [column("Credits", ...prices, figure), column("Contract", skewed.contract, flat.contract!, figure)];
}

/** Whether the two 95% intervals overlap. */
function isWithinError(skewed: Valuation, flat: Valuation): boolean {
  if (skewed.kind !== "price" || flat.kind !== "price") return false;
  const [first, second] = [skewed.all, flat.all] as Record<string, number>[];
  return first.stderr + second.stderr > 0 && first.low <= second.high && second.low <= first.high;
}

/** A value beside the one without skew. */
export function Comparison({ skewed, flat }: { skewed: Valuation; flat: Valuation }): ReactNode {
  const columns = columnsOf(skewed, flat);
  const [header, ...rows] = ["Value", "With skew", "Without skew", "Difference"].map((name, at) => [
    name,
    ...columns.map((cells) => cells[at]),
  ]);
  return (
    <>
      <Figures label="Values with and without skew" header={header} rows={rows} />
      <Hint>
        Without skew, each tenor's at-the-money-forward volatility serves every strike.
        {isWithinError(skewed, flat) && " The difference is within the error bars."}
      </Hint>
    </>
  );
}
