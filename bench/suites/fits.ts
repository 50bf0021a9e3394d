// The two fits to a volatility surface. The quotes are made up, in the sizes and with the noise of index options.
import type { Suite } from "../../scripts/suites";
import { fitSmile } from "../../src/market/smile/fit";
import { smileVariance } from "../../src/market/smile/smile";
import type { VolatilityQuote } from "../../src/market/surface";
import { tabulate } from "../../src/math/arrays";
import { inverseNormal } from "../../src/math/normal";
import { calibrateHeston } from "../../src/models/heston/calibrate";
import { hestonVolatilities } from "../../src/models/heston/volatilities";
import { bestMilliseconds, milliseconds, rootMeanSquare, runPython } from "../measure";

/** Gatheral and Jacquier's surface SVI, which neither fit has as its own form, with normal noise. */
function surface(days: readonly number[], strikesAt: (tenor: number) => number[], noise: number): VolatilityQuote[] {
  const places = days.flatMap((count) => strikesAt(count / 365).map((strike) => [count / 365, strike]));
  return places.map(([tenor, strike], at) => {
    const level = (0.25 + 0.08 * Math.exp(-4 * tenor)) ** 2 * tenor;
    const scaled = Math.log(strike) / Math.sqrt(level * (1 + level));
    const variance = (level * (1 - 0.6 * scaled + Math.sqrt(scaled ** 2 - 1.2 * scaled + 1))) / 2;
    const shock = inverseNormal(((at + 1) ** 2 * Math.SQRT2) % 1);
    return { tenor, strike, logMoneyness: Math.log(strike), vol: Math.sqrt(variance / tenor) + noise * shock };
  });
}

const SURFACES = {
  "8 tenors, noise of 0.003": surface(
    [13, 41, 75, 165, 256, 345, 524, 703],
    () => tabulate(13, (at) => 0.76 + 0.04 * at),
    0.003,
  ),
  "12 tenors, noise of 0.0004": surface(
    [9, 37, 72, 100, 191, 282, 646, 827, 1016, 1380, 1744, 2108],
    (tenor) => tabulate(13, (at) => 1 + (at - 6) * (tenor < 0.25 ? 0.02 : tenor < 2 ? 0.04 : 0.07)),
    0.0004,
  ),
};

const LARGEST = surface(
  tabulate(100, (at) => 7 + 18 * at),
  () => tabulate(100, (at) => 0.6 + 0.008 * at),
  0.001,
);

/** Each fits, and gives a way to read the fitted volatilities. */
const FITS = {
  smile(quotes: VolatilityQuote[]): () => number[] {
    const smile = fitSmile(quotes);
    return () =>
      quotes.map(({ logMoneyness, tenor }) => Math.sqrt(smileVariance(smile, logMoneyness, tenor).variance / tenor));
  },
  heston(quotes: VolatilityQuote[]): () => number[] {
    const heston = calibrateHeston(quotes);
    return () => hestonVolatilities(heston, quotes);
  },
};

const suite: Suite = async (report) => {
  report.heading("Fits to a volatility surface beside QuantLib's, on one core");
  const rows: (string | number)[][] = [];
  const ratios: number[] = [];
  for (const [model, fit] of Object.entries(FITS)) {
    for (const [name, quotes] of Object.entries(SURFACES)) {
      const peer = runPython<{ rms: number; milliseconds: number }>(
        "QuantLib",
        "quantlib_fits.py",
        model,
        JSON.stringify(quotes),
      );
      if (!peer)
        return report.note("QuantLib is missing, so there is no comparison. On Debian, install quantlib-python.");
      const ours = await bestMilliseconds(7, () => fit(quotes));
      const rms = rootMeanSquare(fit(quotes)().map((vol, at) => vol - quotes[at].vol));
      ratios.push(peer.milliseconds / ours);
      rows.push([
        `${model}: ${quotes.length} quotes, ${name}`,
        peer.rms,
        peer.milliseconds,
        rms,
        ours,
        peer.milliseconds / ours,
      ]);
    }
  }
  report.table(["Fit", "Its rms", "Its ms", "Our rms", "Our ms", "Times sooner"], rows);
  report.note(
    "QuantLib's smile is Andreasen and Huge's, which follows the noise. Ours smooths it, so its rms should be near the noise.",
  );
  report.atLeast("Times sooner than QuantLib, at the least", Math.min(...ratios), 1);
  for (const [model, fit] of Object.entries(FITS)) {
    report.atMost(
      `Seconds for ${model} on 10,000 quotes`,
      (await milliseconds(() => fit(LARGEST))) / 1000,
      model === "smile" ? 3 : 2,
    );
  }
};

export default suite;
