// Under a surface, a payoff on one date reads the smile. All else takes the Heston model fitted to the surface.
import { rateLater } from "../../market/curve-shifts";
import { forwardPrice } from "../../market/market";
import { smileAfterRateMove, smileInParallel, smileLater, withSlices } from "../../market/smile/shifts";
import { atTheMoneyCurve, type Smile } from "../../market/smile/smile";
import { clamp } from "../../math/arrays";
import { hestonAtEveryMoment, hestonOnDates } from "../heston/model";
import { eachParameter, HESTON_RANGES, hestonText } from "../heston/parameters";
import { HestonPeriods } from "../heston/period/independent";
import { lognormal } from "../lognormal/model";
import type { Model } from "../model";
import type { FittedSurface } from "./fitted";
import { smileOnDate, smilePeriod } from "./one-date";

/** A Greek needs only the first derivative of the fit, so the model moves along its tangent. */
function movedSkew(
  { skew }: FittedSurface,
  direction: "perVolatility" | "perRate",
  amount: number,
): FittedSurface["skew"] {
  if (!skew?.[direction]) return skew;
  const { heston, speeds, later } = skew[direction];
  const along = (values: readonly number[], slopes: readonly number[]): number[] =>
    values.map((value, at) => value + amount * slopes[at]);
  return {
    ...skew,
    heston: eachParameter((name) => clamp(skew.heston[name] + amount * heston[name], ...HESTON_RANGES[name])),
    speed: { tenors: skew.speed.tenors, values: along(skew.speed.values, speeds) },
    later: skew.later.map((slice, at) => ({
      ...slice,
      variances: along(slice.variances, later[at].variances),
      slopes: along(slice.slopes, later[at].slopes),
    })),
  };
}

/** With the later slices, which slide as the last quoted one does. */
function wholeSmile({ smile, skew }: FittedSurface): Smile {
  const { shift } = smile.slices.at(-1)!;
  return skew ? withSlices(smile, [...smile.slices, ...skew.later.map((slice) => ({ ...slice, shift }))]) : smile;
}

/** Of one surface, for one kind of move. A block's Greeks need only a few. */
const MOST_MOVES = 32;

/** Gives the same object for the same amount, so that its model is built once too. */
function remembered(move: (amount: number) => FittedSurface): (amount: number) => FittedSurface {
  const known = new Map<number, FittedSurface>();
  return (amount) => {
    if (known.size > MOST_MOVES) known.clear();
    if (!known.has(amount)) known.set(amount, move(amount));
    return known.get(amount)!;
  };
}

function modelOn(fitted: FittedSurface): Model<FittedSurface> {
  const { smile, skew, isBySpot } = fitted;
  const atTheMoney = atTheMoneyCurve(smile);
  const level = lognormal(atTheMoney);
  const whole = wholeSmile(fitted);
  // The same step for every contract, so that the policies of a block share their moved models.
  const shift = {
    ...level.shift(atTheMoney.tenors.at(-1)!),
    apply: remembered((amount) => ({
      isBySpot,
      smile: smileInParallel(smile, amount),
      skew: movedSkew(fitted, "perVolatility", amount),
    })),
  };
  const name = (): string => `${hestonText(skew!.heston)} on the surface's clock`;
  return {
    check: () => undefined,
    on(market, times) {
      if (times.length === 1) return smileOnDate(whole, market.spot, forwardPrice(market, times[0]), times[0]);
      return skew ? hestonOnDates(skew, market, times, name()) : level.on(market, times);
    },
    continuous: (market, years) =>
      skew ? hestonAtEveryMoment(skew, market, years, name()) : level.continuous!(market, years),
    periods({ rate, dividend }, detail) {
      const others = skew
        ? new HestonPeriods({ heston: skew.heston, speed: skew.speed, rate, dividend }, detail)
        : level.periods!({ rate, dividend }, detail);
      return {
        isSteady: false,
        lawOf: (dates) =>
          dates.from === 0 && dates.count === 1
            ? smilePeriod(whole, forwardPrice({ spot: 1, rate, dividend }, dates.lead), dates.lead)
            : others.lawOf(dates),
      };
    },
    atTheMoney,
    shift: () => shift,
    later: (time) => ({
      isBySpot,
      smile: smileLater(smile, time),
      skew: skew && { ...skew, speed: rateLater(skew.speed, time) as typeof skew.speed },
    }),
    afterRateMove: remembered((amount) =>
      isBySpot
        ? { isBySpot, smile: smileAfterRateMove(smile, amount), skew: movedSkew(fitted, "perRate", amount) }
        : fitted,
    ),
  };
}

/** A fit never changes, and one policy asks for its model a dozen times. */
const models = new WeakMap<FittedSurface, Model<FittedSurface>>();

export function surfaceModel(fitted: FittedSurface): Model<FittedSurface> {
  if (!models.has(fitted)) models.set(fitted, modelOn(fitted));
  return models.get(fitted)!;
}
