// Refuses a table which says, or shows, that it does not hold implied volatilities by strike.
import { InputError } from "../../../src/errors";
import type { Surface } from "../../../src/market/surface";
import { isText, quote, type Cell } from "../cells";
import { says } from "../curve-table/meaning";
import { OptionNeeded } from "../curve-table/table";
import { isNumber } from "../numbers";
import { isAtTheMoney, reach } from "./figures";
import { namesVolatility } from "./headings";

const DELTA =
  /[Δ∆]|(\b|\d|_)deltas?(\b|_)|(\b|\d|\dd)(rr|bf)(\b|\d)|risk.?reversal|butterfl|strangle|^\s*\d\d?\s*d?[\s_-]*(c|p|calls?|puts?|fly)\s*$|^\s*(c|p|call|put)[\s_-]*\d\d?\s*d\s*$/i;

export const isDelta = (cell: Cell): boolean => isText(cell) && DELTA.test(cell);

export function byDelta(sign: string): InputError {
  return new InputError(
    `The table is quoted by delta (${sign}), and deltas are not read: their strikes depend on conventions that a ` +
      `table does not state. Ask for the volatilities by strike, or by percent of spot.`,
  );
}

/** 25D is a delta or a number of days, which only the rest of its line can tell. */
export function checkNotDeltas(cells: readonly Cell[]): void {
  const named = cells.find(isDelta);
  if (named) throw byDelta(quote(named));
  const marked = cells.filter((cell) => !isAtTheMoney(cell));
  const counts = marked.map((cell) => Number(/^\s*[-+]?(\d\d?)\s*d\s*$/i.exec(String(cell))?.[1]));
  const isUsual = marked.length < cells.length || counts.includes(25) || counts.includes(50);
  if (counts.length > 0 && isUsual && counts.every((count) => count % 5 === 0)) throw byDelta(quote(marked[0]));
}

/** Strikes either side of 0, which itself may have arrived as an empty cell. */
export function checkNotSigned(cells: readonly Cell[]): void {
  const signed = cells.find((cell) => isNumber(cell) && /^\s*[-−–]/.test(String(cell)));
  if (signed === undefined) return;
  throw new InputError(
    `The table has ${quote(signed)} among its strikes or tenors. Log-moneyness and distances from the money are not ` +
      `read. Give strike over spot, such as 90%, or a level.`,
  );
}

const OTHER_VOLATILITY =
  /\b(local|normal|forward|fwd|hist|historic(al)?|reali[sz]ed)[\s._-]*(implied[\s_-]*)?(i?vol|var|start)|\b(variances?|bachelier|dupire|swaptions?|correlations?|bps?|basis points?)\b|\b(changes?|chg|shifts?|shocks?|differences?|spreads? (to|over))\b/i;
const PRICES = /\b(prices?|premi(a|ums?)|vegas?|gammas?|open interest|volumes?)\b/i;
/** Phrases in which those words say nothing of the quotes. */
const HARMLESS =
  /log.?normal|\b(strike|exercise|spot|forward|underlying|index|stock|reference) prices?|\b(change|chg):?\s*[-+]?[\d.]+|subject to change|(of|atm) (forward|fwd)/gi;

const OTHER_STRIKES =
  /\b(log|ln)[\s_(-]*(money|strike|k\b|forward|fwd)|\b(s|f|spot|forward|fwd)\s*\/\s*(k|strike)\b|standardi[sz]ed|normali[sz]ed|std\.? ?dev|\b(otm|itm)\s*\(?%|%\s*(otm|itm)\b/i;

/** @param texts titles, notes and the headings of what is read */
export function checkMeaning(texts: readonly string[]): void {
  const delta = texts.find(isDelta);
  if (delta) throw byDelta(quote(delta));
  const strikes = texts.find((text) => OTHER_STRIKES.test(text));
  if (strikes) {
    throw new InputError(
      `The table's strikes are given as ${quote(strikes)}, which is not read. Give each as a level, or as strike over ` +
        `spot or forward. For log-moneyness, that is its EXP.`,
    );
  }
  const isNamed = texts.some(namesVolatility);
  const wrong = texts.find((text) => {
    const rest = [text.replace(HARMLESS, "")];
    return says(rest, OTHER_VOLATILITY) || (!isNamed && says(rest, PRICES));
  });
  if (wrong === undefined) return;
  throw new InputError(
    `The table headed ${quote(wrong)} does not hold Black-Scholes implied volatilities. Give those, or if it does, ` +
      `leave that heading out.`,
  );
}

/** Prices at the money grow with the root of time, and at every tenor run steeply one way across the strikes. */
export function checkNotPrices({ strikes, tenors, vols }: Surface): void {
  const isSteep = (row: readonly number[]): boolean => {
    const quotes = row.filter((vol) => vol > 0);
    const sign = Math.sign(quotes.at(-1)! - quotes[0]);
    const isOneWay = quotes.every((vol, at) => at === 0 || sign * (vol - quotes[at - 1]) >= 0);
    return isOneWay && reach(quotes, quotes[0]) > 1.5;
  };
  const distances = strikes.map((strike) => Math.abs(strike - 1));
  const middle = distances.indexOf(Math.min(...distances));
  const growth = Math.log(vols.at(-1)![middle] / vols[0][middle]) / Math.log(tenors.at(-1)! / tenors[0]);
  if (!(growth > 0.35 && Number.isFinite(growth) && isSteep(vols[0]))) return;
  throw new OptionNeeded(
    "The table's numbers look like option prices: they grow with the root of time, and run steeply across the strikes.",
    "units=percent or units=decimal only if they are implied volatilities",
  );
}

/** Brokers may quote the money in full, and the other strikes as differences from it. No smile has such a peak. */
export function checkNotDifferences({ strikes, vols }: Surface): void {
  const middle = strikes.indexOf(1);
  const isPeak = (row: readonly number[]): boolean =>
    row.some((vol, at) => vol > 0 && strikes[at] < 1) && row.every((vol, at) => at === middle || 2 * vol < row[middle]);
  if (middle < 0 || !vols.every(isPeak)) return;
  throw new InputError(
    "The table's quotes at the money are over twice all the others, which seem to be differences from them. Give " +
      "every strike its whole volatility.",
  );
}
