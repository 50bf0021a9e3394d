// A term under another header would be taken for a label, and its policies valued without it.
import { distance } from "fastest-levenshtein";
import { quote, type Cell } from "../cells";
import type { TermName } from "../fields/annuity";
import { plainWord, wordsOf } from "../words";
import { doubt, refusal, type Fault } from "./findings";
import { RATES, SPELLINGS, TERM_NAMES } from "./term-names";

/** Last words that make a header a label whatever comes before, as in "Account number" or "Reset date". */
const IDENTIFIER = /^(id|no|number|code|name|ticker|type|status|date|holder|owner|manager)$/;

/** A rate of one of these is not the risk-free rate. */
const OTHER_RATES = new RegExp(`\\b(commission|tax|exchange|${RATES.map(plainWord).join("|")}) rates?\\b`, "g");

function isNear(text: string, spelling: string, slips: number): boolean {
  return text === `${spelling}s` || distance(text, spelling) <= slips;
}

/** The missing term that a header is a slip for, or has among its words. */
function termMeant(header: string, missing: readonly TermName[]): TermName | undefined {
  const stem = wordsOf(header.replace(/[([].*/s, "").replace("#", " number"));
  const words = wordsOf(header).join(" ").replace(OTHER_RATES, "$1").split(" ");
  if (words.at(-1) === "label") return undefined;
  // "Index at reset date" is a level, and "Compounding type" is the term itself.
  const isIdentifier =
    IDENTIFIER.test(stem.at(-1) ?? "") && !stem.some((word) => /^(at|on|as|to|compounding)$/.test(word));
  if (isIdentifier) return undefined;
  const plain = stem.join("");
  const phrases = words.flatMap((word, at) => [word, word + (words[at + 1] ?? "")]);
  const spellings = [...SPELLINGS].filter(([, name]) => missing.includes(name));
  spellings.sort(([left], [right]) => right.length - left.length);
  return spellings.find(([spelling]) => {
    const slips = spelling.length > 7 ? 2 : spelling.length > 4 ? 1 : 0;
    const isShuffled = [...plain].sort().join() === [...spelling].sort().join();
    const isWithin = phrases.some((phrase) => isNear(phrase, spelling, spelling.length > 7 ? 1 : 0));
    return isShuffled || isWithin || isNear(plain, spelling, slips);
  })?.[1];
}

/** Words that leave a term what it is. Any other may change it, as "minimum" does a cap and "fixed" a rate. */
const QUALIFIERS =
  /^(rates?|rt|pct|percent(age)?|bps?|values?|amounts?|amt|annual|current|declared|policy|contract|level|today|s|type|in)$/;
const OWN_QUALIFIERS: Partial<Record<TermName, RegExp>> = {
  premium: /^(single|initial|total|gross)$/,
  rate: /^(risk|free|interest|discount|zero|spot)$/,
  vol: /^(implied|index|equity)$/,
  cap: /^(index|monthly)$/,
  participation: /^index$/,
  spread: /^index$/,
};

const BOTH_CAPS = "To read it beside a column of caps, name it as cap in columns.";

/** The term to suggest. A wrong hint is followed, and then gives a wrong number, so a doubtful one is not given. */
function adviceFor(header: string, near: TermName): string | undefined {
  const words = wordsOf(header);
  if (
    near === "index" &&
    words.some((word) => /^(start\w*|initial|begin\w*|issue|reset|prior|anniversary)$/.test(word))
  ) {
    return "The index at the start of the period under way goes under startIndex, and only today's level under index.";
  }
  if (words.includes("trigger") && words.some((word) => /^(rates?|cap)$/.test(word)))
    return `A trigger's rate goes under cap. ${BOTH_CAPS}`;
  if (near === "rate" && words.some((word) => /^(declared|credit(ed|ing))$/.test(word)))
    return "What a fixed account credits goes under fixedRate, and only the risk-free rate under rate.";
  const own = words.filter((word) => !QUALIFIERS.test(word) && !OWN_QUALIFIERS[near]?.test(word));
  const isSame = [own, words.filter((word) => own.includes(word) || /^rates?$/.test(word))].some((some) =>
    [...SPELLINGS].some(
      ([spelling, name]) => name === near && distance(some.join(""), spelling) <= 2 && some.length < 4,
    ),
  );
  return isSame ? `It is very like ${near}. If it is that term, head it ${near}, in the units of QMC.EIA.` : undefined;
}

/** A header that is like one of these is refused. The others' names are everyday words, and only raise a doubt. */
const GUARDED = TERM_NAMES.slice(0, TERM_NAMES.indexOf("index") + 1);

/**
 * What to say of a header that is not a term, but is like one that the table lacks.
 * @param supplied the missing terms that another table works out
 */
export function nearMiss(
  cell: Cell,
  missing: readonly TermName[],
  supplied: readonly TermName[] = [],
): Fault | undefined {
  const header = typeof cell === "string" ? cell.slice(0, 100) : "";
  const guarded = termMeant(
    header,
    missing.filter((name) => GUARDED.includes(name) && !supplied.includes(name)),
  );
  const phrase = wordsOf(header).join(" ");
  const isMargin = missing.includes("spread") && /^(index |asset )?margin( rate| rt)?$/.test(phrase);
  const near = guarded ?? (isMargin ? "spread" : termMeant(header, missing));
  if (!near) {
    const isRate = /^(performance )?trigger (rate|rt|cap)$/.test(phrase);
    return isRate
      ? doubt(`The column ${quote(cell)} is only a label, and a trigger credits its cap. ${BOTH_CAPS}`)
      : undefined;
  }
  if (!guarded) {
    return doubt(`The column ${quote(cell)} is only a label, though it is like ${near}. Say which it is in columns.`);
  }
  const advice = adviceFor(header, near) ?? "If it holds an argument or option of QMC.EIA, head it with that name.";
  return refusal(
    `The column ${quote(cell)} is not a term, and its policies would be valued without it. ${advice} If it is only a ` +
      `label, end its header with the word "label". Or say what it holds in columns.`,
  );
}

const RIDER = /^(riders?|glwb|gmwb|gmib|glb|mva|ratchet|base|income|payout|withdrawals?)$/;
const FIGURE = /^(fees?|charges?|chg|base|payout|rate|rt|pct|percent|age)$/;

/** What to say, in a projection, of a header that is no term but speaks of a rider or an adjustment. */
export function riderMiss(cell: Cell): Fault | undefined {
  const words = typeof cell === "string" ? wordsOf(cell.slice(0, 100)) : [];
  if (words.at(-1) === "label" || !words.some((word) => RIDER.test(word))) return undefined;
  const remedy = "Say in columns which term it holds, or that it is a label.";
  return words.length > 1 && words.some((word) => FIGURE.test(word))
    ? refusal(`The column ${quote(cell)} is not a term, and its policies would be projected without it. ${remedy}`)
    : doubt(
        `The column ${quote(cell)} is only a label, so it changes no rider, withdrawal or adjustment. ${remedy} Or join plans on it.`,
      );
}
