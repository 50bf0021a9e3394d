// The arguments that most pricing functions share.
import { InputError } from "../../../src/errors";
import type { Curve } from "../../../src/market/curve";
import type { Fixings } from "../../../src/market/fixings";
import type { Volatility } from "../../../src/models/table";
import { isSingle, type Range } from "../cells";
import { isCurve, readCurveArgument } from "../curve-table/read";
import type { Quantity } from "../curve-table/table";
import { mentionsHeston, readHestonText } from "../heston-text";
import { toNumber } from "../numbers";
import { isBlock, readBlock } from "../surface-table/block";
import { isByStrike, unlessByStrike } from "../surface-table/recognize";
import { blankAs, keepingZeros, list, number, orWord, rangeField, word, type Field } from "./kinds";
import { hasHestonText, NO_SKEW, withoutSkew } from "./skew";

/** One number, or a table of tenors and values. Any other range is a grid. */
export function curve(quantity: Quantity, help: string): Field<Curve> {
  const read: Field<Curve>["read"] = (range, name) =>
    isCurve(range) ? readCurveArgument(range, name, { quantity }) : number("").read(range, name);
  return withoutSkew({ ...rangeField("curve", help, read), isGrid: (range) => !isCurve(range) }, NO_SKEW[quantity]);
}

const OR_CURVE = "or two columns of tenors in years and";

export const type = word("call or put.", ["call", "put"], { c: "call", p: "put" });
export const spot = number("Today's price of the underlying.");
export const strike = number("The strike price.");
export const years = number("Years from today to payment.", "years");
export const rate = keepingZeros(curve("rate", `The risk-free rate, continuously compounded, ${OR_CURVE} zero rates.`));
export const dividend = keepingZeros(
  curve("dividend", `The dividend yield, continuously compounded, ${OR_CURVE} yields.`),
);
export const volCurve = curve("vol", `The volatility, such as 20%, ${OR_CURVE} implied volatilities.`);

function readVolatility(range: Range, name: string): Volatility {
  if (isBlock(range)) return readBlock(range, name);
  const [[cell]] = range;
  if (isSingle(range)) return mentionsHeston(cell) ? readHestonText(cell, name) : toNumber(cell, name);
  const volatility = isCurve(range) ? unlessByStrike(range, () => volCurve.read(range, name)) : undefined;
  if (volatility !== undefined) return volatility;
  throw new InputError(
    `${name} looks like a table of volatilities by strike. Put it in QMC.SURFACE, as in QMC.SURFACE(A1:H9), which ` +
      `reads its strikes, tenors and units.`,
  );
}

export const vol: Field<Volatility> = {
  ...rangeField(
    "curve",
    "The volatility, such as 20%; two columns of tenors in years and implied volatilities; a surface from QMC.SURFACE; or a model from QMC.HESTON.",
    readVolatility,
  ),
  isGrid: (range) => !isBlock(range) && (hasHestonText(range) || (!isCurve(range) && !isByStrike(range))),
};

export const fixings: Field<Fixings> = rangeField(
  "fixings",
  "The number of equally spaced dates still to come, or a range of their times in years.",
  (range, name) => {
    if (!isSingle(range)) return list("").read(range, name);
    // One cell is a count. A fraction cannot be, and below 1 it is plainly a time.
    const value = toNumber(range[0][0], name);
    return value > 0 && value < 1 ? [value] : value;
  },
);

export const monitoring = orWord(
  {
    ...fixings,
    help: "The number of equally spaced dates still to come, a range of their times in years, or continuous.",
  },
  "continuous",
  "continuous",
);

/** A cap or barrier, which is absent when it is 0, blank or "none". */
export function cap(help: string, kind: "number" | "percent" = "percent"): Field<number | "none"> {
  const field = orWord(number(`${help} Blank, 0 or none for no limit.`, kind), "none", "none");
  return keepingZeros({ ...field, optional: true, read: (range, name) => field.read(range, name) || "none" });
}

/** A floor, which is at zero when it is 0 or blank. Only "none" removes it. */
export function floor(help: string): Field<number | "none"> {
  return keepingZeros(
    blankAs(orWord(number(`${help} Blank is a floor at 0, and none removes it.`, "percent"), "none", "none"), 0),
  );
}

/** The seven arguments that every option on one underlying starts with. */
export const optionArguments = { type, spot, strike, rate, dividend, vol, years };
