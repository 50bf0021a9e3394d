// SHA-256, by which a record knows its inputs and its results again.
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { streamOf, type Source } from "./source";

export class Fingerprint {
  private readonly hash = sha256.create();

  add(data: Uint8Array | string): void {
    this.hash.update(data);
  }

  /** As doubles, little end first. */
  addNumbers(numbers: Float64Array): void {
    this.add(new Uint8Array(numbers.buffer));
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
