import { Select } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { LineChart, type Point } from "../../charts/line-chart";
import { Figures } from "../../parts/figures";
import { counted, figure, percent } from "../../parts/numbers";
import { Hint } from "../../parts/section";
import { errorsOf, type Fit, type Fits, type Quote } from "./fits";

const FITS: Record<Fit, string> = { smile: "Smile", heston: "Heston" };

function tenorText(years: number): string {
  const [months, days] = [12 * years, 365 * years];
  const isWhole = (count: number): boolean => Math.round(count) > 0 && Math.abs(count - Math.round(count)) < 0.005;
  if (years < 2 && isWhole(months) && !isWhole(years)) return counted(Math.round(months), "month");
  if (years < 1 && isWhole(days)) return counted(Math.round(days), "day");
  return years === 1 ? "1 year" : `${figure(years, 4)} years`;
}

function errorRows(quotes: readonly Quote[], scope: string): string[][] {
  return (Object.keys(FITS) as Fit[]).map((fit) => {
    const { rms, largest } = errorsOf(quotes, fit);
    return [`${FITS[fit]}, ${scope}`, ...[rms, largest].map((error) => (100 * error).toFixed(2))];
  });
}

/** The quotes and fits of one tenor at a time, and the fits' errors. It opens on the tenor nearest to a year. */
export function FitChart({ strikesOf = "spot", quotes }: Fits): ReactNode {
  const [wanted, setWanted] = useState(1);
  const tenors = [...new Set(quotes.map(({ tenor }) => tenor))];
  const shown = tenors.reduce((best, tenor) => (Math.abs(tenor - wanted) < Math.abs(best - wanted) ? tenor : best));
  const slice = quotes.filter(({ tenor }) => tenor === shown);
  const pointsOf = (part: Fit | "vol"): Point[] => slice.map((quote) => [quote.strike, quote[part]]);
  const [first, last] = [slice[0], slice.at(-1)!].map(({ strike, vol }) => `${percent(vol)} at ${percent(strike)}`);
  return (
    <>
      <Select aria-label="Tenor to chart" value={shown} onChange={(_event, { value }) => setWanted(Number(value))}>
        {tenors.map((tenor) => (
          <option key={tenor} value={tenor}>
            {tenorText(tenor)}
          </option>
        ))}
      </Select>
      <LineChart
        description={`Quotes and fits at ${tenorText(shown)}. The quotes go from ${first} to ${last} of the ${strikesOf}.`}
        x={{ title: `Strike, as a share of the ${strikesOf}`, format: percent }}
        y={{ title: "Implied volatility", format: percent }}
        lines={[
          { label: "Quotes", ink: "dots", points: pointsOf("vol") },
          { label: FITS.smile, ink: "main", points: pointsOf("smile") },
          { label: FITS.heston, ink: "other", points: pointsOf("heston") },
        ]}
      />
      <Figures
        label="Errors of the fits"
        header={["Error, in volatility points", "RMS", "Largest"]}
        rows={[...errorRows(slice, tenorText(shown)), ...(tenors.length > 1 ? errorRows(quotes, "all tenors") : [])]}
      />
      <Hint>
        The smile is a smooth fit without arbitrage. Heston is shown as fitted, before it is adjusted to match each
        tenor at the money. Values beyond {tenorText(tenors.at(-1)!)}, or beyond the strikes, rest on no quotes.
      </Hint>
    </>
  );
}
