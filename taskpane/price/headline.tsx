import { Caption1, makeStyles, Spinner, Title3, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Declaration } from "../../functions/calls/declaration";
import { clamp } from "../../src/math/arrays";
import { BeyondThePane } from "../cells/resolve";
import { choiceLabel, inWords } from "../forms/words";
import { Notice } from "../parts/notice";
import { counted, figure, percent } from "../parts/numbers";
import { Hint, Live } from "../parts/section";
import type { Computed } from "../parts/use-computed";
import type { Valuation } from "./valuation";

const useStyles = makeStyles({
  frame: { position: "relative", display: "block", minHeight: "66px" },
  spinner: { position: "absolute", top: "4px", right: 0 },
  line: { display: "flex", flexWrap: "wrap", alignItems: "baseline", columnGap: tokens.spacingHorizontalS },
  figure: { color: tokens.colorBrandForeground1, fontVariantNumeric: "tabular-nums" },
});

/** The two ends, with enough digits to tell them apart. */
function interval(low: number, high: number): string {
  const digits = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))) + 2;
  const shown = clamp(digits, 3, 15);
  const exactly = { minimumSignificantDigits: shown, maximumSignificantDigits: shown };
  return [low, high].map((end) => end.toLocaleString("en-US", exactly)).join(" to ");
}

function words(valuation: Valuation): { caption: string; value: string; aside?: string; note: string } {
  if (valuation.kind === "table") {
    const { cells } = valuation;
    const value = `${cells.length} × ${cells[0].length}`;
    return {
      caption: "A table of results",
      value,
      note: `It spills into ${counted(cells.length * cells[0].length, "cell")}.`,
    };
  }
  if (valuation.kind === "rate") {
    return {
      caption: choiceLabel(valuation.unknown),
      value: percent(valuation.value, 5),
      note: "What the budget buys.",
    };
  }
  const { all, premium } = valuation;
  const { price, low, high } = all as Record<string, number>;
  let note = "No error bar, since randomization is off.";
  const source = all.points === 0 ? "By integration" : "95% interval";
  if (typeof all.low === "number")
    note = high > low ? `${source}: ${interval(low, high)}` : "Exact: no simulation error.";
  if (all.converged === false && typeof all.low === "number") note += ", wider than aimed for";
  if (premium === undefined) return { caption: "Price", value: figure(price), note };
  return {
    caption: "Cost of the index credits",
    value: figure(price),
    aside: `${percent(price / premium)} of premium`,
    note,
  };
}

/** The answer, which stays in sight above the form. */
export function Headline({
  declaration,
  result,
}: {
  declaration: Declaration;
  result: Computed<Valuation>;
}): ReactNode {
  const { isBusy, value: valuation, problem } = result;
  const styles = useStyles();
  const shown = valuation && words(valuation);
  const isBeyond = problem instanceof BeyondThePane;
  return (
    <output className={styles.frame} aria-label="Result" aria-busy={isBusy}>
      {isBusy && <Spinner size="extra-tiny" delay={200} className={styles.spinner} aria-label="Calculating" />}
      <Live isBusy={isBusy}>
        {problem && (
          <Notice intent={isBeyond ? "info" : "error"}>
            {inWords(declaration, problem.message)}
            {isBeyond && " You can still insert the formula."}
          </Notice>
        )}
        {shown && (
          <div>
            <Caption1>{shown.caption}</Caption1>
            <div className={styles.line}>
              <Title3 className={styles.figure} data-figure>
                {shown.value}
              </Title3>
              {shown.aside && <Caption1>{shown.aside}</Caption1>}
            </div>
            <Hint>{shown.note}</Hint>
          </div>
        )}
      </Live>
    </output>
  );
}
