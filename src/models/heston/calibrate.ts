// Heston's model fitted to implied volatilities by unweighted least squares.
import { byTenor, type VolatilityQuote } from "../../market/surface";
import { clamp, mean, tabulate } from "../../math/arrays";
import { approach, settle, type Problem } from "./least-squares";
import { eachParameter, HESTON_RANGES, type Heston } from "./parameters";
import { hestonVolatilities } from "./volatilities";

const LEAST: Heston = { variance: 1e-6, meanReversion: 1e-3, longVariance: 1e-6, volOfVol: 1e-4, correlation: -0.99 };
const MOST: Heston = { ...eachParameter((name) => HESTON_RANGES[name][1]), correlation: 0.99 };

/** In logarithms the valleys along which the parameters trade off are nearly straight. */
function pointOf({ variance, meanReversion, longVariance, volOfVol, correlation }: Heston): number[] {
  return [...[variance, meanReversion, longVariance, volOfVol].map(Math.log), Math.atanh(correlation)];
}

function hestonAt(point: readonly number[]): Heston {
  const [variance, meanReversion, longVariance, volOfVol] = point.map(Math.exp);
  return { variance, meanReversion, longVariance, volOfVol, correlation: Math.tanh(point[4]) };
}

/** An equity index's, at that volatility. */
function typical(vol: number): Heston {
  return { variance: vol * vol, meanReversion: 2, longVariance: vol * vol, volOfVol: 3 * vol, correlation: -0.5 };
}

/**
 * A unit of distance from the typical parameters costs this share of the squared errors, so it barely moves the rms.
 * It costs a little more, fading with the number of quotes, so that an exact fit to a few of them is unique too.
 */
const [PULL, LEAST_PULL] = [1e-4, 1e-7];

function problemOf(quotes: readonly VolatilityQuote[], centre: Heston): Problem {
  const [least, most] = [LEAST, MOST].map(pointOf);
  return {
    residuals: (point) => hestonVolatilities(hestonAt(point), quotes).map((vol, at) => vol - quotes[at].vol),
    bounds: least.map((bound, at) => [bound, most[at]]),
    centre: pointOf(centre),
    pull: (squares) => PULL * squares + LEAST_PULL / quotes.length ** 2,
  };
}

/** At most `count` of the values, evenly spread. */
function spread<Value>(values: readonly Value[], count: number): readonly Value[] {
  if (values.length <= count) return values;
  return tabulate(count, (at) => values[Math.floor(((at + 0.5) * values.length) / count)]);
}

/** So few may leave several minima, and are quick to fit from several starts. */
const FEW_QUOTES = 20;

/** The variances from the first and last tenors, and the correlation's sign from the skew. */
function startsFor(rows: readonly (readonly VolatilityQuote[])[]): Heston[] {
  const [short, long] = [rows[0], rows.at(-1)!].map(
    (row) =>
      row.reduce((best, quote) => (Math.abs(quote.logMoneyness) < Math.abs(best.logMoneyness) ? quote : best)).vol,
  );
  const skew = mean(rows.map((row) => row.at(-1)!.vol - row[0].vol));
  const guess = {
    ...typical((short + long) / 2),
    variance: short ** 2,
    longVariance: long ** 2,
    correlation: skew > 0 ? 0.5 : -0.5,
  };
  if (rows.flat().length > FEW_QUOTES) return [guess];
  return [
    guess,
    { ...guess, meanReversion: 0.3 },
    { ...guess, meanReversion: 15, volOfVol: 4 * guess.volOfVol, correlation: 0 },
  ];
}

/**
 * @param quotes by rising tenor, then strike
 * @param start a fit to quotes close to these, which is then refined
 */
export function calibrateHeston(quotes: readonly VolatilityQuote[], start?: Heston): Heston {
  const centre = typical(mean(quotes.map(({ vol }) => vol)));
  const problem = problemOf(quotes, centre);
  const rows = byTenor(quotes);
  // Most of the way is found on a sample of a large surface.
  const sample = problemOf(
    spread(rows, 20).flatMap((row) => spread(row, 25)),
    centre,
  );
  const near = approach(problem, [start ? pointOf(start) : approach(sample, startsFor(rows).map(pointOf))]);
  // Each step reprices every quote a dozen times, and so many quotes leave no long valley to follow.
  const fitted = hestonAt(settle(problem, near, quotes.length > 1000 ? 10 : 40));
  // The exponential of a bound's logarithm may round past it.
  return eachParameter((name) => clamp(fitted[name], LEAST[name], MOST[name]));
}
