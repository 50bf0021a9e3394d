// From a block of points to each factor's shocks: whole years first, then a Brownian bridge within each year.
import { BLOCK, rows } from "../kernels/kernels";
import type { Workspace } from "../kernels/workspace";
import { tabulate } from "../math/arrays";
import { bridgeMap } from "../models/gaussian/bridge";
import { streamKey } from "../points/randomizations/stream-keys";
import { LEADING_YEARS, yearlyAxes } from "./axes";
import { leadingCoordinates, type Coordinates, type ScenarioConstruction } from "./coordinates";

export interface Shocks {
  /** A row a step. */
  readonly block: Float64Array;
  /** One path's independent shocks, one a step. */
  readonly path: Float64Array;
  /** Works out the block, from the uniforms as they now stand. */
  fill(): void;
  /** Puts one lane of the block in `path`. */
  select(lane: number): void;
}

function shocksIn(block: Float64Array, fill: () => void): Shocks {
  const path = new Float64Array(block.length / BLOCK);
  return {
    block,
    path,
    fill,
    select(lane) {
      for (let step = 0; step < path.length; step++) path[step] = block[step * BLOCK + lane];
    },
  };
}

/** A tree's step k branches on coordinate k (Tan 1998, section 7.2). Equity shares those uniforms' normals. */
export function treeShocks(workspace: Workspace, uniforms: Float64Array, steps: number): Shocks[] {
  const [normals, own] = [workspace.block(steps), rows(uniforms, 0, steps)];
  return [shocksIn(normals, () => workspace.kernels.inverseNormal(normals, own)), shocksIn(own, () => undefined)];
}

export function factorShocks(
  workspace: Workspace,
  uniforms: Float64Array,
  coordinates: Coordinates,
  construction: ScenarioConstruction,
  factor: number,
): Shocks {
  const { kernels } = workspace;
  const { years, perYear } = coordinates;
  const block = workspace.block(years * perYear);
  const outputs = tabulate(years, (year) => rows(block, year * perYear, perYear));
  const own = tabulate(years, (year) =>
    rows(uniforms, coordinates.ownStart(year) + factor * coordinates.ownCount(year), coordinates.ownCount(year)),
  );
  if (construction === "incremental") {
    return shocksIn(block, () => outputs.forEach((output, year) => kernels.inverseNormal(output, own[year])));
  }

  const leading = leadingCoordinates(coordinates, construction)[factor].map((coordinate) => rows(uniforms, coordinate));
  const matrix = workspace.numbers(yearlyAxes(construction, coordinates.factors[factor].shape).matrix.flat());
  const [gathered, normals, yearly] = tabulate(3, () => workspace.block(LEADING_YEARS));
  const yearlyRows = tabulate(LEADING_YEARS, (year) => rows(yearly, year));
  const bridge = bridgeMap(tabulate(perYear, (step) => step + 1)).compile(workspace);
  const inputs = workspace.block(perYear);
  const withinYear = rows(inputs, 1, perYear - 1);
  return shocksIn(block, () => {
    leading.forEach((row, axis) => gathered.set(row, axis * BLOCK));
    kernels.inverseNormal(normals, gathered);
    kernels.multiply(yearly, matrix, normals);
    outputs.forEach((output, year) => {
      if (year < LEADING_YEARS) inputs.set(yearlyRows[year]);
      kernels.inverseNormal(year < LEADING_YEARS ? withinYear : inputs, own[year]);
      bridge(inputs, output);
      for (let at = output.length - 1; at >= BLOCK; at--) output[at] -= output[at - BLOCK];
    });
  });
}

/**
 * Spare normals are pseudo-random coordinates far beyond any set's own, with a fixed run for each step, so that they
 * move no other shock and do not depend on the term. These numbers are part of every seed's paths.
 */
const [FIRST_SPARE, MOST_SPARE_NORMALS] = [2 ** 24, 256];

export interface SpareShocks {
  /** @param start the block's first point */
  moveTo(replicate: number, start: number): void;
  /** Fills rows of the block, for the fine detail within that step. */
  normals(step: number, out: Float64Array): void;
}

export function spareShocks(workspace: Workspace, seed: number): SpareShocks {
  const { kernels } = workspace;
  const scratch = workspace.block(MOST_SPARE_NORMALS);
  let [key, first] = [streamKey(seed, 0, "random"), 0];
  return {
    moveTo: (replicate, start) => void ([key, first] = [streamKey(seed, replicate, "random"), start]),
    normals(step, out) {
      const uniforms = scratch.subarray(0, out.length);
      kernels.random(uniforms, key[0], key[1], first, FIRST_SPARE + step * MOST_SPARE_NORMALS);
      kernels.inverseNormal(out, uniforms);
    },
  };
}
