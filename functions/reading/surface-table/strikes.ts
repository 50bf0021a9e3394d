// A surface's strikes as shares of the spot or the forward, from shares, percentages or levels.
import { InputError, show, unlessRefused } from "../../../src/errors";
import type { Surface } from "../../../src/market/surface";
import { quote, type Cell } from "../cells";
import { says } from "../curve-table/meaning";
import { OptionNeeded } from "../curve-table/table";
import { hasUnit, isMoney, numberIn, scaledDown } from "../numbers";
import { hasExpiryDates } from "./expiries";
import { brackets, distinct, isAtTheForward, isAtTheMoney, median, reach, rising } from "./figures";
import { namesPrice, namesStrikes } from "./headings";
import { byDelta, checkNotSigned } from "./meaning";
import type { Line, SurfaceChoices, SurfaceTable } from "./table";

type Base = NonNullable<Surface["strikesOf"]>;

/** "% of spot", "K/S" or "spot moneyness". With a number after it, as in "Vols in % Spot 103", the word names a price. */
function shareOf(names: string, letter: string): RegExp {
  const phrases = [
    String.raw`(\b(of|over|to|vs\.?|pct|percent)\s+(the\s+|atm\s+)?|%\s*|moneyness[\s_(]*)(${names})\b(?![\s:=]*\d)`,
    String.raw`\b(k|strikes?)\s*/\s*(${names}|${letter}0?)\b`,
    String.raw`\b(${names})[\s_-]*(moneyness|surface|%)`,
  ];
  return new RegExp(phrases.join("|"), "i");
}
const OF_FORWARD = shareOf("forwards?|fwds?|atmf", "f");
const OF_SPOT = shareOf("spot", "s");

const SAYS_LEVELS =
  /\b(strike|exercise)[\s_]*(price|level|\(?(in )?([$€£¥]|usd|eur|gbp|chf|jpy))|\b(absolute|fixed)[\s_-]*strike/i;

const saysShares = (text: string): boolean =>
  /moneyness|\bmny\b/i.test(text) ||
  OF_SPOT.test(text) ||
  OF_FORWARD.test(text) ||
  /\b(strikes?|k)[\s_(]*(in |as )?(%|pct|percent)|(%|relative)\s*strike/i.test(text);

function strikeIn(cell: Cell): number {
  const value = numberIn(cell, "A strike");
  if (value !== undefined && value > 0) return value;
  checkNotSigned([cell]);
  throw new InputError(`The table has quotes at the strike ${quote(cell)}. Give a share such as 90%, or a level.`);
}

/** Rising, each once, without those that are plainly shares. */
const plainNumbers = ({ cells }: Line): number[] =>
  rising(distinct(cells.filter((cell) => !hasUnit(cell) && !isAtTheMoney(cell)).map(strikeIn)));

/** Whether strikes could lie around `centre`. */
const areAround = (values: readonly number[], centre: number): boolean =>
  brackets(values, centre) || reach([median(values)], centre) <= 1.5;

/** Percentages are laid out around 100 itself, which levels near 100 seldom are. */
const areCentred = (values: readonly number[], within: number): boolean =>
  values.includes(100) && reach([median(values)], 100) <= within;

/** The spots and forwards that the table mentions. */
function pricesIn({ notes, others }: SurfaceTable): number[] {
  const titled = notes.flatMap(
    (note) => /\b(?:spot|ref\w*|underlying|last|close)\D{0,12}(\d+(?:[.,]\d+)?)/i.exec(note)?.[1] ?? [],
  );
  const listed = others.filter(({ heading }) => namesPrice(heading)).map(({ cells }) => cells[0]);
  return [...titled, ...listed].flatMap((cell) => unlessRefused(() => numberIn(cell, "A price")) ?? []);
}

function areLevels(line: Line, table: SurfaceTable, { strikes, spot }: SurfaceChoices): boolean {
  if (strikes) return strikes === "level";
  if (line.cells.some(isMoney)) return true;
  const values = plainNumbers(line);
  if (line.cells.some(hasUnit) || values.length === 0 || [line.heading, ...table.notes].some(saysShares)) return false;
  const withMoney = (centre: number): number[] =>
    line.cells.some(isAtTheMoney) ? rising([...values, centre]) : values;
  const couldBeShares = brackets(withMoney(1), 1) && values.at(-1)! <= 10 && reach([median(values)], 1) <= 2;
  const range = `The table's strikes run from ${show(values[0])} to ${show(values.at(-1)!)}`;
  if (spot === undefined) {
    // Listed options are struck at levels, and so may those be that stand beside a price among them.
    const isPriced =
      says([line.heading, ...table.notes], SAYS_LEVELS) ||
      pricesIn(table).some((price) => price !== 100 && price !== 1 && brackets(values, price));
    if (!isPriced && (couldBeShares || (areCentred(withMoney(100), 1.12) && !hasExpiryDates(table)))) return false;
    if (values[0] > 200) return true;
    throw new OptionNeeded(
      `${range}, and could be levels.`,
      "spot= with the underlying's price if they are, or else strikes=spot or strikes=forward",
    );
  }
  const centre = couldBeShares ? 1 : areCentred(withMoney(100), 1.5) ? 100 : undefined;
  if (centre === undefined) return true;
  if (centre === spot || !areAround(values, spot)) return false;
  throw new OptionNeeded(
    `${range}, which beside a spot of ${show(spot)} could be levels or ${centre === 1 ? "shares" : "percentages"}.`,
    "strikes=level, strikes=spot or strikes=forward",
  );
}

function fromLevels(line: Line, { spot }: SurfaceChoices): number[] {
  const share = line.cells.find((cell) => hasUnit(cell) || isAtTheMoney(cell));
  if (share) throw new InputError(`The table has ${quote(share)} among strikes that are levels. Give its level.`);
  if (spot === undefined) {
    throw new OptionNeeded(
      "The table's strikes are levels.",
      "spot= with the underlying's price on the day of the quotes",
    );
  }
  const values = plainNumbers(line);
  if (areAround(values, spot)) return line.cells.map((cell) => strikeIn(cell) / spot);
  throw new InputError(
    `spot is ${show(spot)}, and the table's strikes run from ${show(values[0])} to ${show(values.at(-1)!)}. Give the ` +
      `spot in the strikes' unit, or for percentages add strikes=spot.`,
  );
}

function fromShares(line: Line): number[] {
  const arePercentages = median(plainNumbers(line)) > 10;
  const shares = line.cells.map((cell) => {
    if (isAtTheMoney(cell)) return 1;
    return arePercentages && !hasUnit(cell) ? scaledDown(strikeIn(cell), 2) : strikeIn(cell);
  });
  const values = rising(distinct(shares));
  const [least, most] = [values[0], values.at(-1)!];
  if (least <= 0.25 && Math.abs(least + most - 1) < 1e-9) throw byDelta(`from ${show(least)} to ${show(most)}`);
  if (areAround(values, 1)) return shares;
  throw new InputError(
    `As shares, the table's strikes run from ${show(100 * least)}% to ${show(100 * most)}%, far from the money at ` +
      `100%. Give strike over spot, or for levels add strikes=level and spot.`,
  );
}

function baseOf(line: Line, table: SurfaceTable, { strikes }: SurfaceChoices): Base {
  const atForward = line.cells.find(isAtTheForward);
  if (atForward && strikes === "spot") {
    throw new InputError(
      `The table has ${quote(atForward)} among shares of the spot. Leave it out, or give its share.`,
    );
  }
  if (strikes === "spot" || strikes === "forward") return strikes;
  const { notes, others } = table;
  const texts = says([line.heading], OF_FORWARD) || says([line.heading], OF_SPOT) ? [line.heading] : notes;
  const [isForward, isSpot] = [says(texts, OF_FORWARD), says(texts, OF_SPOT)];
  if (isForward && !isSpot) return "forward";
  // A terminal shows forwards beside percentages of the spot. A chain's moneyness may well come from its forwards, and
  // so may one expiry's, whatever its levels.
  const isOpen = table.strikes.length === 1 ? line.heading !== "" : distinct(table.tenors[0].cells).length === 1;
  const beside = isOpen ? others.map(({ heading }) => heading) : [];
  const mentionsForward = says([line.heading, ...notes, ...beside], /forward|fwd|atmf|^f$/i);
  if (!isForward && !atForward && (isSpot || !mentionsForward)) return "spot";
  throw new OptionNeeded(
    "The table speaks of forwards, so its strikes could be shares of the spot or of the forward.",
    "strikes=spot or strikes=forward",
  );
}

/** The line of shares and the line of levels, in a table that has both. */
function sharesAndLevels(lines: readonly Line[]): [Line, Line] {
  const signs: ((line: Line) => boolean)[] = [
    ({ heading, cells }) => saysShares(heading) || cells.some(hasUnit),
    (line) => brackets(plainNumbers(line), 1),
    (line) => areCentred(plainNumbers(line), 1.5),
  ];
  const [shares, ...more] = signs.map((sign) => lines.filter(sign)).find((found) => found.length > 0) ?? [];
  if (lines.length === 2 && shares && more.length === 0) return [shares, lines[1 - lines.indexOf(shares)]];
  const starts = lines.map(({ heading, cells }) => quote(namesStrikes(heading) ? heading : cells[0]));
  throw new InputError(`The table has several lines of strikes: ${starts.join(", ")}. Keep one of them.`);
}

/** Shares are often rounded to a whole percent. */
const ROUNDING = 0.006;

function checkAgree(shares: readonly number[], levels: Line, given: number | undefined): void {
  const values = levels.cells.map(strikeIn);
  const own = median(values.map((level, at) => level / shares[at]));
  const misfit = (spot: number): number =>
    values.findIndex((level, at) => Math.abs(level / spot - shares[at]) > ROUNDING);
  const at = misfit(own);
  if (at >= 0) {
    throw new InputError(
      `The table has ${quote(levels.cells[at])} beside a strike of ${show(100 * shares[at])}%, and its line is not the ` +
        `strikes' levels on one spot. Leave that line out, or if it holds quotes, give their tenor.`,
    );
  }
  if (given === undefined || misfit(given) < 0) return;
  throw new OptionNeeded(
    `spot is ${show(given)}, and the table's own strikes put it at ${show(own)}.`,
    "strikes=level to keep the levels, or strikes=spot to keep the shares",
  );
}

/** The share at each place along the table's strikes. */
export function strikesOf(table: SurfaceTable, choices: SurfaceChoices): { shares: number[]; base: Base } {
  const read = (line: Line, isLevel: boolean): { shares: number[]; base: Base } =>
    isLevel
      ? { shares: fromLevels(line, choices), base: "spot" }
      : { shares: fromShares(line), base: baseOf(line, table, choices) };
  const [only, second] = table.strikes;
  if (!second) return read(only, areLevels(only, table, choices));
  const [shares, levels] = sharesAndLevels(table.strikes);
  if (choices.strikes === "level") return read(levels, true);
  const stated = read(shares, false);
  // In a chain, the levels behind a share of the forward differ from one expiry to the next.
  const isChecked = stated.base === "spot" || !namesStrikes(levels.heading);
  if (isChecked) checkAgree(stated.shares, levels, choices.strikes ? undefined : choices.spot);
  return choices.spot !== undefined && !choices.strikes ? read(levels, true) : stated;
}
