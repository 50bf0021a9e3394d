// What the titles and headings of a table by age say of its rates.
import { FIRST_YEAR, LAST_YEAR, SEXES, type Sex } from "../../../src/annuities/mortality";
import { InputError } from "../../../src/errors";
import { quote, type Cell } from "../cells";
import { plainWord, wordsOf } from "../words";

export type Content = "mortality" | "improvement";

const SEX_WORDS: Record<Sex, RegExp> = {
  male: /^(males?|m[ae]n|masculin[eo]?|hommes?|hombres?|männer|männlich)$/,
  female: /^(females?|fem|wom[ae]n|f[eé]minin[eo]?|femenino|femmes?|mujer(es)?|frauen|weiblich)$/,
};

/** The sex that one word names, or its initial. */
export function sexNamed(word: string): Sex | undefined {
  const plain = plainWord(word).replace(/\.$/, "");
  return SEXES.find((sex) => plain === sex[0] || SEX_WORDS[sex].test(plain));
}

/** The one sex that a text speaks of. A blend is for neither. An initial counts in a column's heading, not in a title. */
export function sexIn(text: string, isTitle = false): Sex | undefined {
  if (/unisex|(sex|gender|male)\W*blend|blend\w*\W*\d|\d\s*%\s*(fe)?male/i.test(text)) return undefined;
  const named = new Set(wordsOf(text).flatMap((word) => (isTitle && word.length < 2 ? [] : (sexNamed(word) ?? []))));
  return named.size === 1 ? [...named][0] : undefined;
}

const POWER = String.raw`10{0,2}(?:[,.'’\s]000){1,2}|10{2,6}`;
const PER_POWER = new RegExp(
  String.raw`(?:per|/|[x×*])\s*(${POWER})(?![\d%])|(?:^|[^\d,.])(${POWER})\s*[x×*·]?\s*q`,
  "gi",
);
const UNIT_WORDS: readonly [RegExp, number][] = [
  // "110% of the table" names no unit.
  [/(^|[^\d\s])\s*(%|per\s?cent|\bpct\b)/i, 2],
  [/‰|per\s?(thousand|mille?\b)/i, 3],
  [/\bbps?\b|basis points/i, 4],
  [/per (one )?hundred thousand/i, 5],
  [/per million/i, 6],
];

/** The power of ten by which a text says that rates were multiplied: 3 for "per 1,000". */
export function placesIn(text: string, name: string): number | undefined {
  const spaced = text.replaceAll("_", " ");
  const stated = new Set([
    ...[...spaced.matchAll(PER_POWER)].map(([, after, before]) => (after ?? before).replace(/\D/g, "").length - 1),
    ...UNIT_WORDS.flatMap(([pattern, places]) => (pattern.test(spaced) ? [places] : [])),
  ]);
  if (stated.size > 1) throw new InputError(`${name} has ${quote(text)}, which names two units. Keep one.`);
  return [...stated][0];
}

export function contentIn(text: string): Content | undefined {
  const words = wordsOf(text).join(" ");
  if (/\b(improvements?|scale|mp|mi)\b/.test(words)) {
    // A table may be named for the scale that it was projected with.
    return /\b(with|without|before|after|no|using|projected|including|excluding)\b/.test(words)
      ? undefined
      : "improvement";
  }
  return /\b(q ?x?|mortality|deaths?|life table)\b/.test(words) ? "mortality" : undefined;
}

/** Rates of another kind, or for another time than a year. */
export const otherRateIn = (text: string): string | undefined =>
  /\b(monthly|quarterly|cumulative|central|force of|lapses?|surrenders?|withdrawals?)\b/.exec(
    wordsOf(text).join(" "),
  )?.[0];

/** Those, or another column of a life table. */
export function isOtherQuantity(heading: string): boolean {
  const lifeTable =
    /\b([pldemtμ] ?x|mu|surviv\w+|expectan\w+|number|exposures?|multipliers?)\b|^(p|l|lives|deaths|factor)$/;
  return lifeTable.test(wordsOf(heading).join(" ")) || otherRateIn(heading) !== undefined;
}

export function isAgeHeading(heading: string): boolean {
  const words = wordsOf(heading).join(" ");
  return /^(x|row column)$|\b([aâ]ges?|alter|edad)\b/.test(words) && !/\b(q ?x?|rates?|mortality)\b/.test(words);
}

/** The duration or calendar year that heads a column: 3, "Dur 3", "q[x]+2" or "2037+". */
export function stepIn(heading: Cell): number | undefined {
  const text = String(heading).trim();
  const select = /^q_?\[x\](?:\s*\+\s*(\d+))?$/i.exec(text);
  if (select) return 1 + Number(select[1] ?? 0);
  const [, digits, onward] =
    /^(?:(?:policy\s*)?(?:year|yr)|dur(?:ation)?|d)?[\s._]*(\d+)(?:\.0+)?\s*(\+?)$/i.exec(text) ?? [];
  // A duration that goes on is the ultimate column.
  return digits === undefined || (onward && !isCalendarYear(Number(digits))) ? undefined : Number(digits);
}

export const isCalendarYear = (step = 0): boolean => step >= FIRST_YEAR && step <= LAST_YEAR;

export const isUltimateHeading = (heading: string): boolean =>
  /\bult(imate)?\b|^q_?\W?x\s*\+\s*\d+\W?$|^\D*\d{1,2}\s*\+$/i.test(heading);
