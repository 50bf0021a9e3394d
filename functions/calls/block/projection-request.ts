// What is asked of a projection, whichever host asks it.
import { InputError } from "../../../src/errors";
import type { Curve } from "../../../src/market/curve";
import type { ProjectionBasis } from "../../../src/projection/terms";
import type { ValuesOf } from "../../reading/fields/kinds";
import { givenPaths, OWN_SCENARIOS, projectionModel, projectionOptions } from "../../reading/fields/projection";
import { setOptions } from "../../reading/fields/scenario-set";
import { blockRequest, type BlockRequest, type BlockValues } from "./request";

/** `horizon` is the projection's years, since `years` is each policy's. */
export type ProjectionValues = BlockValues &
  Partial<ValuesOf<typeof projectionOptions>> & {
    readonly model: ReturnType<typeof projectionModel.read>;
    readonly horizon: number;
    readonly scenarios?: number;
  };

export interface ProjectionRequest extends BlockRequest {
  readonly values: ProjectionValues;
}

export const SET_TERMS = Object.keys(setOptions) as (keyof typeof setOptions)[];
export const PATHS = Object.keys(givenPaths) as (keyof typeof givenPaths)[];

export const isOwnModel = (model: string): model is (typeof OWN_SCENARIOS)[number] =>
  (OWN_SCENARIOS as readonly string[]).includes(model);

/** @param values undefined where they were not given */
export function projectionRequest(values: ProjectionValues): ProjectionRequest {
  const { model } = values;
  // Own scenarios are taken to be independent, so they can be dealt into batches too.
  const strays = !isOwnModel(model)
    ? PATHS
    : [
        ...SET_TERMS.filter((name) => name !== "dividend" && name !== "batches"),
        ...(model === "new-york" ? PATHS.slice(1) : []),
      ];
  const stray = strays.find((name) => values[name] !== undefined);
  if (stray)
    throw new InputError(
      `${stray} is given, and model is ${model}, which does not read it. Leave it out, or change model.`,
    );
  return { ...blockRequest({ ...values, results: [] }), isProjected: true, horizon: values.horizon, values };
}

export function basisOf(
  { values: { horizon, turnover, earnedRate, creditSpread } }: ProjectionRequest,
  curve: Curve,
): ProjectionBasis {
  return { curve, years: horizon, turnover, earnedRate, creditSpread };
}
