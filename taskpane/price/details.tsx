import type { ReactNode } from "react";
import { methodText, MODEL_NOTE } from "../../functions/method-options";
import type { Cell } from "../../functions/reading/cells";
import { DEFAULT_METHOD } from "../../src/estimate/method";
import { LineChart } from "../charts/line-chart";
import { type LiveInputs, useResult } from "../forms/use-form";
import { choiceLabel } from "../forms/words";
import type { Host } from "../host";
import { Figures } from "../parts/figures";
import { counted, figure } from "../parts/numbers";
import { Hint, Live, Section } from "../parts/section";
import type { Computed } from "../parts/use-computed";
import { pictureOf } from "./picture";
import { Skew } from "./skew/skew";
import { greeksOf, type Valuation } from "./valuation";

const [MOST_ROWS, MOST_COLUMNS] = [20, 8];

function greeksTable(greeks: Cell[][]): { header: string[]; rows: string[][] } {
  const columns = greeks.every(([, , error]) => error === 0) ? 2 : 3;
  const rows = greeks.map(([name, value, error]) => [choiceLabel(String(name)), figure(value, 5), figure(error, 2)]);
  return {
    header: ["Greek", "Value", "Standard error"].slice(0, columns),
    rows: rows.map((row) => row.slice(0, columns)),
  };
}

function howValued({ points, replicates, method, stderr }: Record<string, Cell>): string {
  if (points === 0) {
    return Number(stderr) > 0
      ? `Valued by numerical integration, with no simulation. Its estimated standard error is ${figure(stderr, 2)}.`
      : "Valued by formula, with no simulation.";
  }
  const usual = [...methodText(DEFAULT_METHOD).split("; "), `points=${points}`, "periodization=none"];
  const chosen = String(method)
    .split("; ")
    .filter((option) => !usual.includes(option) && !option.endsWith("=off") && !option.startsWith(MODEL_NOTE));
  return `Simulated in ${counted(Number(replicates), "run")} of ${counted(Number(points), "path")}: ${chosen.join("; ")}.`;
}

/** The skew, the picture and the Greeks. They wait for the price, and show nothing for inputs that it refuses. */
export function Details({
  host,
  inputs,
  result,
}: {
  host: Host;
  inputs: LiveInputs;
  result: Computed<Valuation>;
}): ReactNode {
  const valuation = result.value;
  const priced = { ...inputs, key: result.isBusy || !valuation ? undefined : inputs.key };
  const picture = useResult(priced, (values, signal) => pictureOf(host, values, signal));
  const greeks = useResult(priced, (values, signal) => greeksOf(host, values, signal));
  if (!valuation) return null;
  const skew = <Skew host={host} inputs={priced} valuation={valuation} />;
  if (valuation.kind === "table") {
    const { cells } = valuation;
    const rows = cells.slice(0, MOST_ROWS).map((row) => row.slice(0, MOST_COLUMNS).map((cell) => figure(cell, 5)));
    return (
      <>
        <Section title="Results">
          <Live isBusy={result.isBusy}>
            <Figures label="Table of results" rows={rows} />
            {(cells.length > MOST_ROWS || cells[0].length > MOST_COLUMNS) && <Hint>The sheet will show the rest.</Hint>}
          </Live>
        </Section>
        {skew}
      </>
    );
  }
  return (
    <>
      {skew}
      {picture.value && (
        <Section title={picture.value.title}>
          <Live isBusy={picture.isBusy}>
            <LineChart {...picture.value} />
            {picture.value.note && <Hint>{picture.value.note}</Hint>}
          </Live>
        </Section>
      )}
      {valuation.kind === "price" && (
        <>
          <Section title="Greeks">
            <Live isBusy={greeks.isBusy}>
              {greeks.value && <Figures label="Table of Greeks" {...greeksTable(greeks.value)} />}
              <Hint>
                {greeks.problem?.message ??
                  (greeks.value
                    ? "Each is per 1.00 of its input, so divide vega and rho by 100 for one point."
                    : "Calculating…")}
              </Hint>
            </Live>
          </Section>
          <Section title="Valuation">
            <Live isBusy={result.isBusy}>
              {valuation.contract !== undefined && (
                <Hint>The whole contract, with its account and guarantees, is worth {figure(valuation.contract)}.</Hint>
              )}
              {valuation.interim !== undefined && <Hint>Its interim value is {figure(valuation.interim)}.</Hint>}
              <Hint>{howValued(valuation.all)}</Hint>
            </Live>
          </Section>
        </>
      )}
    </>
  );
}
