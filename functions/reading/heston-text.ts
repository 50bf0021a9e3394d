// The text of a Heston model, as QMC.HESTON gives it and as people retype it.
import { InputError } from "../../src/errors";
import {
  checkHeston,
  eachParameter,
  HESTON_PARAMETERS,
  hestonText,
  type Heston,
} from "../../src/models/heston/parameters";
import { isText, quote, type Cell } from "./cells";
import { toNumber } from "./numbers";
import { matchWord, nearWord, plainWord } from "./words";

/** Twice the longest that QMC.HESTON gives. */
const LONGEST_TEXT = 400;

const EXAMPLE = hestonText({
  variance: 0.04,
  meanReversion: 1.5,
  longVariance: 0.04,
  volOfVol: 0.5,
  correlation: -0.7,
});

/** Whether a cell that has to be a volatility was meant as a Heston model, however badly. */
export const mentionsHeston = (cell: Cell): cell is string => isText(cell) && /^\s*heston/i.test(cell);

/** Whether a cell is such a text, and not a title such as "Heston fit, 2025". */
export function isHestonText(cell: Cell): boolean {
  if (!mentionsHeston(cell)) return false;
  return /(variance|reversion|volofvol|correlation)[=:]?[+−]?[\d.]|^heston\([\d.]+[,;]/.test(plainWord(cell));
}

/** A name, which may end in 0 as v0 does, then its number, then whatever parts it from the next. */
const PAIR =
  /^(\p{L}[\p{L}\s_-]*?(?:0(?=\s*[=:]))?)\s*[=:]?\s*([-+−–]?\s*(?:\d+(?:[.,]\d+|\.)?|\.\d+)(?:e[-+]?\d+)?(?:\s*%)?)(?:[\s,;]+|$)/iu;

export function readHestonText(text: string, name: string): Heston {
  const refuse = (problem: string): never => {
    throw new InputError(`${name} is a Heston model ${problem} Write it as in ${EXAMPLE}.`);
  };
  if (text.length > LONGEST_TEXT) refuse(`of more than ${LONGEST_TEXT} characters.`);
  const inside = text.trim().replace(/^heston\s*:?\s*/i, "");
  let rest = (/^\((.*)\)$/s.exec(inside)?.[1] ?? inside).trim();
  const values = new Map<keyof Heston, number>();
  while (rest !== "") {
    const [pair, written, number] =
      PAIR.exec(rest) ?? refuse(`with ${quote(rest)} where a name and its number should be.`);
    const near = nearWord(written, HESTON_PARAMETERS);
    const parameter =
      matchWord(written, HESTON_PARAMETERS) ??
      refuse(`with no parameter ${quote(written)}.${near ? ` Did you mean ${near}?` : ""}`);
    if (values.has(parameter)) refuse(`that gives ${parameter} twice.`);
    values.set(parameter, toNumber(number, `${parameter} of ${name}`));
    rest = rest.slice(pair.length);
  }
  const missing = HESTON_PARAMETERS.filter((parameter) => !values.has(parameter));
  if (missing.length > 0) refuse(`that lacks ${missing.join(", ")}.`);
  const heston = eachParameter((parameter) => values.get(parameter)!);
  checkHeston(heston, name);
  return heston;
}
