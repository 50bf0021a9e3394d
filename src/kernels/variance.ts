// Steps of a square-root variance, with the log return that goes with them. This is the twin of `assembly/variance.ts`.
// `src/models/heston/scheme.ts` explains the scheme and works out the constants.

/**
 * The table has a row for each law of the next variance, and a cell for each normal from −reach to reach. A cell holds
 * the standardized quantile, and its bend: how the integral's conditional mean departs from a straight line there.
 * One more cell ends the row, and starts with the bend's variance.
 */
export const QUANTILES = { rows: 97, columns: 145, reach: 6 };
export const QUANTILE_ROW = 2 * (QUANTILES.columns + 1);

/** The places of the constants. Each moment takes two: its value at a variance of 0, and its slope in the variance. */
export const Constant = {
  Mean: 0,
  Integral: 2,
  /** These three are over volOfVol²: the next variance's variance, the integral's, and their covariance. */
  Spread: 4,
  IntegralSpread: 6,
  Covariance: 8,
  /** The variance, once it has decayed, at which the table's row is √½ of the last. */
  Knee: 10,
  /** The scale of the chi-squared law, over volOfVol². */
  Scale: 11,
  VolOfVol: 12,
  Correlation: 13,
  /** How a change in the integral, over volOfVol, moves the log forward. */
  Loading: 14,
  /** What a bend of 1 adds to the integral, over volOfVol². */
  Bend: 15,
  Count: 16,
} as const;

const TINY = 1e-150;

/**
 * What `Kernels.varianceSteps` does, for one path.
 * @param normals one for each step, `stride` apart from `first` on
 * @param path holds the variance, which is moved on, and then gets the drift, the deviation and the integral
 */
export function walkVariance(
  path: Float64Array,
  normals: Float64Array,
  { first, stride, steps }: { first: number; stride: number; steps: number },
  noise: number,
  constants: Float64Array,
  quantiles: Float64Array,
): void {
  const { rows, columns, reach } = QUANTILES;
  const moment = (place: number, variance: number): number => constants[place] + constants[place + 1] * variance;
  const [knee, scale] = [constants[Constant.Knee], constants[Constant.Scale]];
  const [volOfVol, correlation] = [constants[Constant.VolOfVol], constants[Constant.Correlation]];
  const [loading, bendSize] = [constants[Constant.Loading], volOfVol * constants[Constant.Bend]];
  let [variance, growth, integral, residual] = [path[0], 0, 0, 0];
  for (let step = 0; step < steps; step++) {
    const positive = Math.max(0, variance);
    const decayed = constants[Constant.Mean + 1] * positive;
    const height = (rows - 1) * Math.sqrt(knee / (knee + decayed));
    const across = (normals[first + step * stride] + reach) * ((columns - 1) / (2 * reach));
    const row = Math.floor(Math.min(height, rows - 2));
    const column = Math.floor(Math.min(Math.max(across, 0), columns - 2));
    const between = (place: number): number => {
      const at = row * QUANTILE_ROW + place;
      return quantiles[at] + (height - row) * (quantiles[at + QUANTILE_ROW] - quantiles[at]);
    };
    const entry = (place: number): number => {
      const left = between(2 * column + place);
      return left + (across - column) * (between(2 * column + 2 + place) - left);
    };

    const spread = moment(Constant.Spread, positive) + TINY;
    const covariance = moment(Constant.Covariance, positive);
    const slope = covariance / spread;
    const shock = Math.sqrt(spread) * entry(0);
    const bent = bendSize * entry(1);
    const expected = moment(Constant.Integral, positive) + TINY;
    const own = Math.max(0, moment(Constant.Integral, variance) + volOfVol * (slope * shock + bent));
    integral += own;
    const unexplained = moment(Constant.IntegralSpread, positive) - slope * covariance;
    const bentVariance = bendSize * bendSize * between(2 * columns);
    residual += ((unexplained - bentVariance) * own) / expected;
    growth += loading * (bent - (loading * bentVariance) / 2);

    const exposure = correlation + loading * slope;
    const t = 2 * scale * volOfVol * exposure;
    const central = 1 / 2 + t * (1 / 3 + t * (1 / 4 + t * (1 / 5 + t * (1 / 6))));
    const noncentral = 1 + t * (1 + t * (1 + t * (1 + t)));
    growth += exposure * (shock - 2 * scale * exposure * (constants[Constant.Mean] * central + decayed * noncentral));
    variance = moment(Constant.Mean, variance) + volOfVol * shock;
  }

  integral += TINY;
  const relative = Math.min(Math.max(0, residual) / (integral * integral), 4 / (volOfVol * volOfVol + TINY));
  const square = volOfVol * volOfVol * relative;
  const width = (2 * relative) / (1 - square + Math.sqrt(1 + 3 * square));
  const half = (volOfVol * volOfVol * width) / 2;
  const skewing = volOfVol * width * (noise * noise - 1);
  const change = (integral * (noise * Math.sqrt(width * (1 + (half * noise * noise) / 2)) + skewing / 2)) / (1 + half);
  integral = Math.max(0, integral + volOfVol * change);
  const free = (1 - correlation * correlation) * integral;
  path[0] = variance;
  path[1] = growth + loading * (change - (loading * residual) / 2) - free / 2;
  path[2] = Math.sqrt(free);
  path[3] = integral;
}
