// What a heading says that its row or column holds.
import { InputError } from "../../../src/errors";
import { quote } from "../cells";
import { isMissing } from "../curve-table/table";
import { isDateHeading } from "../dates";
import { speaksOfTenors } from "../tenors";
import { wordsOf } from "../words";
import { distinct, isFigure } from "./figures";
import type { Axis, Line } from "./table";

const phrase = (heading: string): string => wordsOf(heading.replace(/%/g, " pct ")).join(" ");

/** "Forward", "ImpFwd", "Underlying price". */
export const namesPrice = (heading: string): boolean =>
  /^((imp|impl|implied|atm) )?(forwards?|fwds?|futures?|f|s|spot|ref|underlying|index|stock|active underlying)( (price|px|level|ref|last|close|bid|ask|mid))?$|^impfwd$/.test(
    phrase(heading),
  );

const CARRY =
  /^((imp|impl|implied) )?(r|q|((interest|zero|risk free|repo|borrow) )?rates?|risk free|repo|borrow|(div|dvd|dividends?)( (yield|yld))?|yield|yld|discount( factor)?|df)( pct)?$/;

/** What an option chain has beside its implied volatilities. */
const OF_A_CONTRACT =
  /^((calls?|puts?|c|p) ?)?(|(bid|ask|offer|mid|mark|last|open|high|low|close|settle|settlement|option|trade)( (price|px|size|sale))?|best (bid|offer)|price|premium|(pct |percent |net )?(change|chg)|net|volume|size|open int(erest)?|oi|delta|gamma|vega|theta|rho|in the money|itm|last trade( date| time)?|(contract|option) (symbol|name|size|id)|currency|source|(quote )?time ?stamp|quote time)$/;

const NAME = /^(ticker|symbol|root|name|underlying( symbol)?|index|asset|security)$/;

export const namesVolatility = (heading: string): boolean =>
  /\b(i?vols?|impvol|impliedvol\w*|volatilit\S*|sigma|[cp]?iv|ivm)\b|σ/.test(phrase(heading));

export const namesStrikes = (heading: string): boolean =>
  /\b(strikes?|moneyness|mny|k|exercise price|basispreis|(pct|percent|of) (spot|forward|fwd|atmf?))\b/.test(
    phrase(heading),
  );

export const namesTenors = (heading: string): boolean =>
  speaksOfTenors(heading) || /^(exp|exdate|expiration\w+|ttm|tte|tau|t|year ?frac\w*)\b/.test(phrase(heading));

/** The parts of a corner such as "Tenor \ Strike", in order. Any other heading is one part. */
export function partsOf(heading: string): string[] {
  const parts = heading.split(/[\\/|]|\s(?:vs\.?|by|x|×)\s/i).map((part) => part.trim());
  return parts.some(namesStrikes) && parts.some((part) => namesTenors(part) && !namesStrikes(part)) ? parts : [heading];
}

/** The axis that a heading names first. */
export function axisOf(heading: string): Axis | undefined {
  const named = partsOf(heading).find((part) => namesStrikes(part) || namesTenors(part));
  return named === undefined ? undefined : namesStrikes(named) ? "strikes" : "tenors";
}

const valuesIn = ({ cells }: Line): unknown[] => distinct(cells.filter((cell) => !isMissing(cell)));

export const namesMarket = (heading: string): boolean => namesPrice(heading) || CARRY.test(phrase(heading));

/**
 * Whether a line can be passed over: the market of the day, or one name or date throughout.
 * @param isChain whether each row is a contract, whose prices and Greeks may stand beside its volatility
 */
export function isHarmless(line: Line, isChain = false): boolean {
  const { heading, cells } = line;
  const values = valuesIn(line);
  if (values.length === 0) return true;
  if (isDateHeading(heading)) return values.length === 1;
  if (!cells.some(isFigure) && NAME.test(phrase(heading))) {
    // A chain's symbols may be those of its contracts, which have their dates and strikes in them.
    return values.length === 1 || (isChain && values.every((value) => /\d{6}/.test(String(value))));
  }
  return namesMarket(heading) || (isChain && phrase(heading) !== "" && OF_A_CONTRACT.test(phrase(heading)));
}

/** The one text that fills a line, which then says as much as a title does. */
export function onlyText(line: Line): string | undefined {
  const values = valuesIn(line);
  return values.length === 1 && !line.cells.some(isFigure) ? `${line.heading} ${values[0]}` : undefined;
}

export function unknownLine({ heading, cells }: Line): InputError {
  const first = quote(cells.find((cell) => !isMissing(cell)) ?? 0);
  if (axisOf(heading)) {
    return new InputError(
      `The table has another line of ${quote(heading)}, with ${first}, among or after its quotes. Give one table, with ` +
        `its strikes and tenors before the quotes.`,
    );
  }
  return new InputError(
    heading === ""
      ? `The table has ${first} in a row or column with no tenor, strike or heading. Fill that in, or leave it out.`
      : `The table has ${first} under ${quote(heading)}, which is not known as a tenor, a strike or a heading to pass ` +
          `over. Write tenors as in 3M or 2026-03-20 and strikes as in 90%, or leave it out. Give one underlying on one day.`,
  );
}
