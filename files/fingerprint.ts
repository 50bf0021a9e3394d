// SHA-256, by which a record knows its inputs and its results again.
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { resultOf } from "../functions/calls/block/value-rows";
import type { ResultName } from "../functions/reading/fields/block";
import type { PolicyOutcome } from "../src/annuities/block/without-paths";
import { streamOf, type Source } from "./source";

export class Fingerprint {
  private readonly hash = sha256.create();

  add(data: Uint8Array | string): this {
    this.hash.update(data);
    return this;
  }

  text(): string {
    return bytesToHex(this.hash.digest());
  }
}

/** As sha256sum gives it. */
export async function fingerprintOf(source: Source, signal?: AbortSignal): Promise<string> {
  const fingerprint = new Fingerprint();
  for await (const piece of streamOf(source)) {
    signal?.throwIfAborted();
    fingerprint.add(piece);
  }
  return fingerprint.text();
}

/** Each policy's results as doubles, little end first, with −1 for all of a row in error and for a missing error bar. */
export function outcomeBytes(outcomes: readonly PolicyOutcome[], results: readonly ResultName[]): Uint8Array {
  const numbers = outcomes.flatMap((outcome) =>
    results.map((name) => ("error" in outcome ? -1 : (resultOf(outcome, name) ?? -1))),
  );
  return new Uint8Array(Float64Array.from(numbers).buffer);
}
