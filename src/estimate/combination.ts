import { rows } from "../kernels/kernels";
import type { Workspace } from "../kernels/workspace";
import { dot } from "../math/arrays";
import type { Meshes, Valuation } from "../models/approach";
import type { Integrand } from "../points/sample";

/** A value known exactly, as an integrand. */
export function constantIntegrand(value: number): Integrand {
  return { known: [value], evaluate: (_, values) => void values.fill(0) };
}

/** Weighted sums of one-output integrands on the same points. `weights` has a row an output and a column a part. */
export function combination(
  workspace: Workspace,
  parts: readonly Integrand[],
  weights: readonly (readonly number[])[],
): Integrand {
  const each = workspace.block(parts.length);
  const partRows = parts.map((_, part) => rows(each, part));
  const matrix = workspace.numbers(weights.flat());
  const known = parts.map((part) => part.known?.[0] ?? 0);
  return {
    known: weights.map((row) => dot(row, known)),
    evaluate(sample, values) {
      for (let part = 0; part < parts.length; part++) parts[part].evaluate(sample, partRows[part]);
      workspace.kernels.multiply(values, matrix, each);
    },
  };
}

function raised(meshes: Meshes, amount: number): Meshes {
  const { alignedWith } = meshes;
  return {
    ...meshes,
    value: (level) => meshes.value(level) + amount,
    alignedWith: alignedWith && ((base) => raised(alignedWith(base), amount)),
  };
}

/** The valuation of a contract that pays `amount` more, in present value, whatever happens. */
export function plusConstant({ exact, meshes, approaches, error, model }: Valuation, amount: number): Valuation {
  return {
    error,
    model,
    exact: exact === undefined ? undefined : (exact as number) + amount,
    meshes: meshes && raised(meshes, amount),
    approaches: approaches.map((approach) => ({
      ...approach,
      build(workspace, construction) {
        const integrand = approach.build(workspace, construction);
        return { known: [(integrand.known?.[0] ?? 0) + amount], evaluate: integrand.evaluate };
      },
    })),
  };
}
