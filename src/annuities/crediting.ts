// How a period's index return X becomes its credit.
import { checkBetween, checkDecimal, checkNotNegative, checkPositive } from "../checks";
import { InputError, show } from "../errors";
import { periodOf } from "./calendar";
import type { AnnuityTerms } from "./terms";

/** 90/100 − 1 is not −0.1 in binary. A return this close to a jump is on the policyholder's side of it. */
export const ON_THE_EDGE = 1e-12;

export interface Crediting {
  readonly participation: number;
  readonly spread: number;
  /** Infinity without one. A monthly cap is part of the return, and is not here. */
  readonly cap: number;
  /** −1 without one, since no period can take more than the whole account. */
  readonly floor: number;
  readonly buffer: number;
  readonly isTrigger: boolean;
  readonly isDual: boolean;
  /** Whether the index plays no part. The floor and the cap are then both the credit. */
  readonly isFixed: boolean;
  /** What the credit is multiplied by. It is 1 but for simple credits beside a fee. */
  readonly notional: number;
}

export function fixedCrediting(credit: number, notional = 1): Crediting {
  const plain = { participation: 1, spread: 0, buffer: 0, isTrigger: false, isDual: false };
  return { cap: credit, floor: credit, isFixed: true, notional, ...plain };
}

/** What an annual effective rate credits over that many years. */
export const interestOver = (rate: number, years: number): number => Math.expm1(years * Math.log1p(rate));

/** That of the period under way, which is that many years long. */
export function creditingOf(terms: AnnuityTerms, years = periodOf(terms)): Crediting {
  const { design, participation = 1, spread = 0, cap = "none", floor = 0, buffer = 0, fixedRate = 0 } = terms;
  if (design === "fixed") return fixedCrediting(interestOver(fixedRate, years));
  return {
    participation,
    spread,
    cap: cap === "none" || design === "monthly-sum" ? Infinity : cap,
    floor: floor === "none" || buffer > 0 ? -1 : floor,
    buffer,
    isTrigger: design === "trigger",
    isDual: design === "dual-directional",
    isFixed: false,
    notional: 1,
  };
}

function creditPerUnit({ participation, spread, cap, floor, buffer, isTrigger, isDual }: Crediting, x: number): number {
  if (isTrigger && x >= -ON_THE_EDGE) return cap;
  if (x >= 0) return Math.max(floor, 0, Math.min(cap, participation * x - spread));
  if (isDual && x >= -buffer - ON_THE_EDGE) return -x;
  return Math.max(floor, Math.min(0, x + buffer));
}

export const credit = (crediting: Crediting, x: number): number => crediting.notional * creditPerUnit(crediting, x);

/**
 * Turns each return into its credit.
 * @param each the term that differs by return, and its values
 */
export function writeCredits(
  crediting: Crediting,
  returns: Float64Array,
  each?: readonly ["cap" | "participation", Float64Array],
): void {
  // Written out, so that this loop meets objects of one shape.
  const { participation, spread, cap, floor, buffer, isTrigger, isDual, isFixed, notional } = crediting;
  const own = { participation, spread, cap, floor, buffer, isTrigger, isDual, isFixed, notional };
  const caps = each?.[0] === "cap" ? each[1] : undefined;
  const participations = each?.[0] === "participation" ? each[1] : undefined;
  for (let at = 0; at < returns.length; at++) {
    if (caps) own.cap = caps[at];
    if (participations) own.participation = participations[at];
    returns[at] = credit(own, returns[at]);
  }
}

/** The least and the most that can be credited for a return between two bounds. */
export function creditRange(crediting: Crediting, least: number, most: number): [number, number] {
  const turns = [0, -crediting.buffer].filter((x) => x > least && x < most);
  const credits = [least, ...turns, most].map((x) => credit(crediting, x));
  return [Math.min(...credits), Math.max(...credits)];
}

/** The credit per 1 of notional as a hedger sees it: it starts at the floor, and changes only along ramps and at jumps. */
export interface Shape {
  /** Call spreads. The credit is `first` at `from`. */
  readonly ramps: readonly { from: number; to: number; slope: number; first: number }[];
  /** Digitals. The credit is `after` from `at` on. */
  readonly jumps: readonly { at: number; before: number; after: number }[];
}

export function shapeOf({ participation, spread, cap, floor, buffer, isTrigger, isDual }: Crediting): Shape {
  const least = Math.max(floor, 0);
  const [from, to] = [(least + spread) / participation, (cap + spread) / participation];
  const ramps = isTrigger ? [] : [{ from, to, slope: participation, first: least }];
  const jumps = isTrigger ? [{ at: 0, before: least, after: cap }] : [];
  if (floor < 0) ramps.push({ from: floor - buffer, to: -buffer, slope: 1, first: floor });
  if (isDual) {
    jumps.push({ at: -buffer, before: 0, after: buffer });
    ramps.push({ from: -buffer, to: 0, slope: -1, first: buffer });
  }
  return { ramps, jumps };
}

export const MOST_PARTICIPATION = 10;

/** The largest cap, floor or spread. Beyond 100% a year it is a percentage typed without its sign. */
export function mostRate({ design }: Pick<AnnuityTerms, "design">, period: number): number {
  return design === "monthly-sum" ? 1 : Math.max(1, period);
}

/** For a fixed rate, a budget or a yield. More is a percentage typed without its sign. */
export const MOST_YEARLY = 0.5;

function checkFixedRate(fixedRate = 0): void {
  if (fixedRate === 0) {
    throw new InputError('fixedRate is 0 or blank. Give the rate that a fixed account credits, as "fixedRate=3%".');
  }
  checkPositive("fixedRate", fixedRate);
  checkDecimal("fixedRate", fixedRate, MOST_YEARLY);
}

export function checkCrediting(terms: AnnuityTerms, period: number): void {
  if (terms.design === "fixed") return checkFixedRate(terms.fixedRate);
  const { design, participation = 1, spread = 0, cap = "none", floor = 0, buffer = 0 } = terms;
  const most = mostRate(terms, period);
  if (participation === 0) throw new InputError("participation is 0 or blank. Give 100% for full participation.");
  checkPositive("participation", participation);
  checkDecimal("participation", participation, MOST_PARTICIPATION);
  checkNotNegative("spread", spread);
  checkDecimal("spread", spread, most);
  checkDecimal("buffer", buffer, 1);
  if (buffer < 0) throw new InputError(`buffer is ${show(buffer)}. Give the fall it absorbs, as ${show(-buffer)}.`);
  if (cap !== "none") {
    checkPositive("cap", cap);
    checkDecimal("cap", cap, most);
  }
  if (floor !== "none") {
    checkDecimal("floor", floor, most);
    checkBetween("floor", floor, -1, most);
  }
  if (design === "trigger" && cap === "none") {
    throw new InputError("A trigger credits its cap whenever the index has not fallen. Give the trigger rate as cap.");
  }
  if (design === "dual-directional" && buffer === 0) {
    throw new InputError('dual-directional credits a fall within the buffer, and has none. Add one, as "buffer=10%".');
  }
  if (floor === "none") return;
  if (buffer > 0 && floor !== 0) {
    throw new InputError(
      `floor is ${show(floor)} and buffer is ${show(buffer)}. A strategy limits losses with one or the other, ` +
        `so leave floor blank or remove the buffer.`,
    );
  }
  if (cap !== "none" && cap < floor && design !== "monthly-sum") {
    throw new InputError(`cap is ${show(cap)}, which is below the floor of ${show(floor)}. Check their order.`);
  }
}
