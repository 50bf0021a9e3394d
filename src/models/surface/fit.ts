// From quotes to the models that price on them.
import { accrued, totalVariance, type Curve, type TermStructure } from "../../market/curve";
import type { Market } from "../../market/market";
import { extensionOf, type Extension } from "../../market/smile/extension";
import { fitSmile } from "../../market/smile/fit";
import { smileAfterRateMove, smileInParallel } from "../../market/smile/shifts";
import { atTheMoneyCurve, type Smile } from "../../market/smile/smile";
import { quotesOf, type Surface, type VolatilityQuote } from "../../market/surface";
import { sum } from "../../math/arrays";
import { findRoot } from "../../math/roots";
import { calibrateHeston } from "../heston/calibrate";
import { eachParameter, HESTON_PARAMETERS, type Heston } from "../heston/parameters";
import { vanillaLaw } from "../heston/vanilla";
import { hestonVolatilities } from "../heston/volatilities";
import { black } from "../lognormal/black";
import { calibrate } from "./calibration";
import type { FittedHeston, FittedSurface, Tangent } from "./fitted";

/** Past its last tenor the smile's volatility stays flat, and the clock follows it at years that grow by this factor. */
const LATER_TENORS = 1.5;
const LONGEST_YEARS = 200;

/** The most that the model's time may be over the calendar's, or under it. */
const FASTEST = 1000;

/** The moves of the quotes and of rates over which the fit's derivatives are taken. */
const [VOLATILITY_STEP, RATE_STEP] = [1e-3, 1e-4];

/** Undefined if no clock brings the model to some tenor's price. */
function clockFor(heston: Heston, smile: Smile): TermStructure | undefined {
  const curve = atTheMoneyCurve(smile);
  const tenors = [...curve.tenors];
  while (tenors.at(-1)! < LONGEST_YEARS) tenors.push(Math.max(1, Math.ceil(LATER_TENORS * tenors.at(-1)!)));
  let reached = 0;
  const values = tenors.map((tenor) => {
    const price = black(1, 1, 1, totalVariance(curve, tenor));
    const excess = (logSpeed: number): number => vanillaLaw(heston, tenor * Math.exp(logSpeed)).option(1, 1) - price;
    const reach = [0.25, 1, Math.log(FASTEST)].find((each) => excess(-each) * excess(each) <= 0);
    if (reach === undefined) return NaN;
    // A clock never stands quite still, so that every step has a law.
    reached = Math.max(reached * (1 + 1e-6), tenor * Math.exp(findRoot(excess, -reach, reach, 1e-11)));
    return reached / tenor;
  });
  const known = values.findIndex(Number.isNaN);
  if (known >= 0 && known < curve.tenors.length) return undefined;
  return known < 0 ? { tenors, values } : { tenors: tenors.slice(0, known), values: values.slice(0, known) };
}

/** Whether the model on its clock is nearer to the quotes than their at-the-money curve alone is. */
function addsSkew(
  { heston, speed }: Omit<FittedHeston, "later">,
  smile: Smile,
  quotes: readonly VolatilityQuote[],
): boolean {
  const curve = atTheMoneyCurve(smile);
  const speeds = quotes.map(({ tenor }) => speed.values[speed.tenors.indexOf(tenor)]);
  const vols = hestonVolatilities(
    heston,
    quotes.map((quote, at) => ({ ...quote, tenor: quote.tenor * speeds[at] })),
  );
  const withSkew = sum(quotes.map(({ vol }, at) => (vols[at] * Math.sqrt(speeds[at]) - vol) ** 2));
  return withSkew < sum(quotes.map(({ vol, tenor }) => (Math.sqrt(totalVariance(curve, tenor) / tenor) - vol) ** 2));
}

/** The smile follows the model this far. After it, every strike gains the same variance. */
const LONGEST_EXTENSION = 60;

function extended(heston: Heston, speed: TermStructure, smile: Smile, shares?: readonly number[]): Extension {
  const tenors = speed.tenors
    .slice(smile.slices.length - 1)
    .filter((tenor, at) => at === 0 || tenor <= LONGEST_EXTENSION);
  function modelled(tenor: number, places: readonly number[]): number[] {
    const time = accrued(speed, tenor);
    const quotes = places.map((logMoneyness) => ({
      tenor: time,
      strike: Math.exp(logMoneyness),
      logMoneyness,
      vol: 0,
    }));
    return hestonVolatilities(heston, quotes).map((vol) => vol * vol * time);
  }
  return extensionOf(smile, tenors, modelled, shares);
}

/**
 * @param shares those of the fit's own extension
 * @param moved the quotes and the smile after a move of that amount
 */
function tangentOf(
  fitted: FittedHeston,
  shares: readonly number[],
  step: number,
  moved: (amount: number) => [VolatilityQuote[], Smile],
): Tangent {
  const [down, up] = [-step, step].map((amount): FittedHeston => {
    const [quotes, smile] = moved(amount);
    const heston = calibrateHeston(quotes, fitted.heston);
    const speed = clockFor(heston, smile) ?? fitted.speed;
    return { heston, speed, later: extended(heston, speed, smile, shares).slices };
  });
  const slopesOf = (read: (fit: FittedHeston) => readonly number[] | undefined): number[] =>
    read(fitted)!.map((_, at) => (Number(read(up)?.[at]) - Number(read(down)?.[at])) / (2 * step) || 0);
  const parameters = slopesOf(({ heston }) => HESTON_PARAMETERS.map((name) => heston[name]));
  return {
    heston: eachParameter((_, at) => parameters[at]),
    speeds: slopesOf(({ speed }) => speed.values),
    later: fitted.later.map((_, at) => ({
      variances: slopesOf(({ later }) => later[at]?.variances),
      slopes: slopesOf(({ later }) => later[at]?.slopes),
    })),
  };
}

function fitSurface(market: Omit<Market<Surface>, "spot">): FittedSurface | Curve {
  const quotes = quotesOf(market.vol, market);
  const smile = fitSmile(quotes);
  const hasNoSkew = quotes.every(({ tenor, vol }, at) => tenor !== quotes[at - 1]?.tenor || vol === quotes[at - 1].vol);
  if (hasNoSkew) return atTheMoneyCurve(smile);

  const isBySpot = market.vol.strikesOf !== "forward";
  const heston = calibrateHeston(quotes);
  const speed = clockFor(heston, smile);
  if (!speed || !addsSkew({ heston, speed }, smile, quotes)) return { smile, isBySpot };
  const { slices: later, shares } = extended(heston, speed, smile);
  const fitted = { heston, speed, later };
  const perVolatility = tangentOf(fitted, shares, VOLATILITY_STEP, (amount) => [
    quotes.map((quote) => ({ ...quote, vol: quote.vol + amount })),
    smileInParallel(smile, amount),
  ]);
  const perRate = isBySpot
    ? tangentOf(fitted, shares, RATE_STEP, (amount) => [
        quotes.map((quote) => ({ ...quote, logMoneyness: quote.logMoneyness - amount * quote.tenor })),
        smileAfterRateMove(smile, amount),
      ])
    : undefined;
  return { smile, skew: { ...fitted, perVolatility, perRate }, isBySpot };
}

export const surfaceTasks = { fitSurface, calibrate };
