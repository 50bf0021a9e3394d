// The few prices that `npm start` prints.
import { ILLUSTRATIVE_SURFACE } from "../examples/illustrative-surface";
import { createCalculator } from "../functions/calculator";
import { evaluateFormula } from "../functions/calls/evaluate";
import { createEngine } from "../src/engine/engine";

/** Where the surface is said to be, since no sheet holds it here. */
const TABLE = "A1:H9";

/** Each ends just before its `output`. */
const SAMPLES = {
  "A call on the average of 52 weekly prices": 'QMC.ASIAN("call", 100, 100, 5%, 0, 20%, 1, 52',
  "A call that is knocked out at 85": 'QMC.BARRIER("call", 100, 100, 5%, 2%, 25%, 1, 12, "out", 85, "none"',
  "A year's index credit capped at 8%, per 1 of premium, on the annuity guide's volatility surface": `QMC.EIA("annual-reset", 1, 4%, 1.5%, QMC.SURFACE(${TABLE}), 100%, 8%, 0`,
  "A monthly sum capped at 2% a month, on that surface. Its value depends on the model": `QMC.EIA("monthly-sum", 1, 4%, 1.5%, QMC.SURFACE(${TABLE}), 100%, 2%, 0`,
};

export async function samplePrices(): Promise<string> {
  const engine = createEngine({ workers: 1 });
  const calculator = createCalculator(engine, () => ({ settings: {} }));
  const quotes = `{${ILLUSTRATIVE_SURFACE.map((row) => row.map((cell) => JSON.stringify(cell))).join(";")}}`;
  const paragraphs: string[] = [];
  for (const [title, call] of Object.entries(SAMPLES)) {
    const formula = `=${call.replace(TABLE, quotes)}, "all")`;
    const { price, stderr } = Object.fromEntries(await evaluateFormula(formula, calculator));
    const error = stderr === 0 ? "by formula" : `with a standard error of ${stderr.toExponential(1)}`;
    paragraphs.push(`${title}\n  =${call})\n  ${price.toFixed(6)}, ${error}\n`);
  }
  engine.close();
  return paragraphs.join("\n");
}
