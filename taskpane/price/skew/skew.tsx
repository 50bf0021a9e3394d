import type { ReactNode } from "react";
import { isSingle } from "../../../functions/reading/cells";
import { mentionsHeston } from "../../../functions/reading/heston-text";
import { isBlock } from "../../../functions/reading/surface-table/block";
import { argumentOf } from "../../cells/resolve";
import { type LiveInputs, useResult } from "../../forms/use-form";
import type { Host } from "../../host";
import { Notice } from "../../parts/notice";
import { Hint, Live, Section } from "../../parts/section";
import type { Valuation } from "../valuation";
import { Comparison } from "./comparison";
import { FitChart } from "./fit-chart";
import { fitsOf } from "./fits";
import { modelNotesOf } from "./model-used";
import { withoutSkew } from "./without-skew";

/**
 * What the skew does to the value, and how well it is fitted. Each part comes when it is ready.
 * @param inputs without a key until `valuation` is theirs
 */
export function Skew({ host, inputs, valuation }: { host: Host; inputs: LiveInputs; valuation: Valuation }): ReactNode {
  const notes = useResult(inputs, (values, signal) => modelNotesOf(host, values, valuation, signal));
  const fits = useResult(inputs, (values, signal) => fitsOf(host, values, signal));
  const pair = useResult(inputs, async (values, signal) => {
    const flat = await withoutSkew(host, values, signal);
    return flat && { skewed: valuation, flat };
  });
  const vol = inputs.value && argumentOf(inputs.value.declaration, inputs.value.args, "vol");
  const isSurface = vol !== undefined && isBlock(vol);
  const isSkewed = isSurface || (vol !== undefined && isSingle(vol) && mentionsHeston(vol[0][0]));
  return (
    <>
      {notes.value?.caution && (
        <Live isBusy={notes.isBusy}>
          <Notice intent="warning">{notes.value.caution}</Notice>
        </Live>
      )}
      {isSkewed && valuation.kind !== "table" && (
        <Section title="Skew">
          <Live isBusy={pair.isBusy}>
            {pair.value ? (
              <Comparison {...pair.value} />
            ) : (
              <Hint>{pair.problem ? `There is no value without skew. ${pair.problem.message}` : "Calculating…"}</Hint>
            )}
          </Live>
          <Live isBusy={notes.isBusy}>
            <Hint>{notes.value?.used ?? notes.problem?.message}</Hint>
          </Live>
        </Section>
      )}
      {isSurface && (fits.isBusy || fits.value || fits.problem) && (
        <Section title="Quotes and fits">
          <Live isBusy={fits.isBusy}>
            {fits.value ? <FitChart {...fits.value} /> : <Hint>{fits.problem?.message ?? "Calculating…"}</Hint>}
          </Live>
        </Section>
      )}
    </>
  );
}
