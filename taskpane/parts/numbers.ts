import type { Cell } from "../../functions/reading/cells";

/** To that many significant digits, with a point for decimals as the fields take it. */
export function figure(value: Cell, digits = 6): string {
  if (typeof value !== "number") return typeof value === "boolean" ? String(value).toUpperCase() : value;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-7 || size >= 1e15)) return value.toExponential(Math.min(digits, 3) - 1);
  return value.toLocaleString(
    "en-US",
    size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits },
  );
}

export function percent(value: number, digits = 4): string {
  return `${figure(100 * value, digits)}%`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Short enough for an axis: 1.25M. */
export function compact(value: number): string {
  return value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 4 });
}
