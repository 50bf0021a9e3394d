// A surface is fitted once, in a worker, however many contracts and calls use it.
import { InputError, unlessRefused } from "../errors";
import type { Curve } from "../market/curve";
import type { Market } from "../market/market";
import type { Surface } from "../market/surface";
import type { Calibration, CalibrationTerms } from "../models/surface/calibration";
import type { surfaceTasks } from "../models/surface/fit";
import { checkMarket, isSurface, type Volatility } from "../models/table";
import type { Runner } from "../runtime/runner";
import { SharedCalls } from "../runtime/shared-calls";

type Quoted = Omit<Market<Surface>, "spot">;

const CACHE_BYTES = 32e6;

/** In one call. Each takes a few tenths of a second. */
const MOST_FITS = 64;

type WithFits = <Terms extends object>(terms: readonly Terms[], signal?: AbortSignal) => Promise<readonly Terms[]>;

const isQuoted = (terms: object): terms is Quoted => "vol" in terms && isSurface(terms.vol) && "dividend" in terms;

type Calibrate = (terms: CalibrationTerms, options?: { signal?: AbortSignal }) => Promise<Calibration>;

/** Several outputs of one calibration cost one fit. The result is shared, so do not change it. */
export function calibrations(runner: Runner<typeof surfaceTasks>): Calibrate {
  const known = new SharedCalls<Calibration>(CACHE_BYTES, ({ quotes }) => 200 * quotes.length);
  return async ({ model, surface, rate, dividend, from, to }, options) => {
    const terms = { model, surface, rate, dividend, from, to };
    const fit = (signal: AbortSignal): Promise<Calibration> => runner.run("calibrate", terms, { signal });
    return known.get(JSON.stringify(terms), fit, options?.signal);
  };
}

export function surfaceFits(runner: Runner<typeof surfaceTasks>): WithFits {
  const fits = new SharedCalls<{ vol: Volatility }>(CACHE_BYTES, (fit) => 2 * JSON.stringify(fit).length);

  return async (all, signal) => {
    if (!all.some(isQuoted)) return all;
    // The contracts of a call mostly share their very objects, so each is written out once.
    const numbers = new Map<unknown, number>();
    const texts = new Map<string, number>();
    function numberOf(part: Curve | Surface): number {
      if (!numbers.has(part)) {
        const text = JSON.stringify(part);
        numbers.set(part, texts.get(text) ?? texts.size);
        texts.set(text, numbers.get(part)!);
      }
      return numbers.get(part)!;
    }
    const markets = new Map<string, Quoted>();
    const keys = all.map((terms) => {
      if (!isQuoted(terms)) return undefined;
      const { vol, dividend } = terms;
      // An annuity's excess-return index does not earn the rate, so its forwards owe nothing to it.
      const rate = "excessReturn" in terms && terms.excessReturn && !("spot" in terms) ? 0 : terms.rate;
      const market = vol.strikesOf === "forward" ? { vol, rate: 0, dividend: 0 } : { vol, rate, dividend };
      const key = Object.values(market).map(numberOf).join();
      markets.set(key, market);
      return key;
    });
    if (markets.size > MOST_FITS) {
      throw new InputError(
        `A surface is fitted anew for each rate and dividend, and this has ${markets.size} of them. The limit is ` +
          `${MOST_FITS}. Use fewer, or give the surface by shares of the forward.`,
      );
    }

    const fitted = new Map<string | undefined, Volatility>();
    await Promise.all(
      [...markets].map(async ([key, market]) => {
        // A market that cannot be fitted is left for its contract's own check to refuse.
        if (!unlessRefused(() => (checkMarket(market), true))) return;
        const fit = async (signal: AbortSignal): Promise<{ vol: Volatility }> => ({
          vol: await runner.run("fitSurface", market, { signal }),
        });
        fitted.set(key, (await fits.get(JSON.stringify(market), fit, signal)).vol);
      }),
    );
    return all.map((terms, at) => (fitted.has(keys[at]) ? { ...terms, vol: fitted.get(keys[at]) } : terms));
  };
}
