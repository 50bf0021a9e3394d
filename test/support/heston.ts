import { forwardPrice } from "../../src/market/market";
import { vanillaLaw } from "../../src/models/heston/vanilla";
import { impliedVariance } from "../../src/models/lognormal/implied";

export const MILD = { variance: 0.03, meanReversion: 2, longVariance: 0.045, volOfVol: 0.6, correlation: -0.75 };
/** Its variance spends much of the time near 0. */
export const STEEP = { variance: 0.025, meanReversion: 1.5, longVariance: 0.055, volOfVol: 1, correlation: -0.72 };
export const CARRY = { rate: 0.04, dividend: 0.015 };

/** A model's own implied volatilities, with gaps where no dealer would quote. */
export function surfaceOf(heston, tenors = [1 / 12, 0.25, 0.5, 1, 2, 3, 5, 7], bend = () => 0) {
  const strikes = [0.7, 0.8, 0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.15, 1.2, 1.3];
  const vols = tenors.map((tenor) => {
    const [law, forward] = [vanillaLaw(heston, tenor), forwardPrice({ spot: 1, ...CARRY }, tenor)];
    return strikes.map((strike) => {
      const price = law.option(strike > forward ? 1 : -1, strike / forward);
      const variance = impliedVariance(strike > forward ? 1 : -1, 1, strike / forward, price);
      return price > 2e-5 ? Math.sqrt(variance / tenor) + bend(tenor, strike) : 0;
    });
  });
  return { strikes, tenors, vols };
}

/** A surface that no Heston model makes: its level has a hump, so the clock is uneven. */
export const HUMPED = surfaceOf(MILD, undefined, (tenor) => 0.02 * tenor * Math.exp(1 - tenor));

/** Gives the growth over successive gaps, by Euler's scheme with full truncation. It shares no code with the engine. */
export function eulerPath({ variance, meanReversion, longVariance, volOfVol, correlation }, normal, perYear = 240) {
  return (gap) => {
    const steps = Math.ceil(gap * perYear - 1e-9);
    let logarithm = 0;
    for (let step = 0; step < steps; step++) {
      const [own, shock] = [(Math.max(0, variance) * gap) / steps, normal()];
      logarithm += Math.sqrt(own) * (correlation * shock + Math.sqrt(1 - correlation ** 2) * normal()) - own / 2;
      variance += meanReversion * ((longVariance * gap) / steps - own) + volOfVol * Math.sqrt(own) * shock;
    }
    return Math.exp(logarithm);
  };
}
