// A root of a monotone function whose every value is dear.
import { clamp } from "./arrays";

export interface Search {
  /** The function rises from the one to the other. */
  readonly cheapest: number;
  readonly dearest: number;
  readonly start: number;
  readonly stride: number;
  /** A value this near 0 ends the search. */
  readonly closeEnough: number;
}

/** Where the function is 0. If it never is, the end at which it comes nearest. */
interface Found {
  readonly value: number;
  readonly isRoot: boolean;
}

/**
 * Yields each place at which it needs the function's value.
 * It strides from the start until the sign changes, then closes in by false position (Anderson and Björck 1973).
 */
function* trials({ cheapest, dearest, start, stride, closeEnough }: Search): Generator<number, Found, number> {
  const [least, most] = [Math.min(cheapest, dearest), Math.max(cheapest, dearest)];
  let latest = clamp(start, least, most);
  let atLatest = yield latest;
  let [other, atOther] = [latest, atLatest];
  const end = atLatest < 0 ? dearest : cheapest;
  for (let length = Math.max(stride, 1e-5); atLatest * atOther > 0; length *= 4) {
    // The largest value is only a limit on inputs, where the function may long have been flat.
    if (latest === end) return { value: end, isRoot: end === least && Math.abs(atLatest) <= closeEnough };
    [other, atOther] = [latest, atLatest];
    latest = clamp(latest + Math.sign(end - latest) * length, least, most);
    atLatest = yield latest;
  }
  for (let step = 0; step < 100 && Math.abs(atLatest) > closeEnough; step++) {
    if (Math.abs(latest - other) <= closeEnough / 10) break;
    const share = step % 8 === 7 ? 0.5 : atLatest / (atLatest - atOther);
    const next = latest + share * (other - latest);
    const atNext = yield next;
    if (atNext * atLatest < 0) [other, atOther] = [latest, atLatest];
    else atOther *= atNext / atLatest < 1 ? 1 - atNext / atLatest : 0.5;
    [latest, atLatest] = [next, atNext];
  }
  return { value: latest, isRoot: true };
}

export async function searchRoot(excess: (value: number) => Promise<number>, search: Search): Promise<Found> {
  const places = trials(search);
  let next = places.next();
  while (!next.done) next = places.next(await excess(next.value));
  return next.value;
}

export function searchRootSync(excess: (value: number) => number, search: Search): Found {
  const places = trials(search);
  let next = places.next();
  while (!next.done) next = places.next(excess(next.value));
  return next.value;
}
