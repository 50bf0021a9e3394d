// Turning the normals before a map changes no law, only which normals matter most. Both the principal components and
// the orthogonal transformation (He, section 4) are such turns.
import { BLOCK, rows } from "../../kernels/kernels";
import { dot, tabulate, unit } from "../../math/arrays";
import { symmetricEigen } from "../../math/eigen";
import type { LinearMap } from "./gaussian";

/** Orthonormal directions among a map's leading normals, most important first. */
export type Axes = readonly (readonly number[])[];

/** Inner products of what the first `count` normals each do to the outputs. */
function gramMatrix(map: LinearMap, count: number): number[][] {
  const axis = (index: number): number[] => tabulate(map.inputs, (at) => (at === index ? 1 : 0));
  return tabulate(count, (index) => map.pullBack(map.apply(axis(index))).slice(0, count));
}

/** The principal components that the first `count` normals span. They are exact when that is all of them. */
export function principalAxes(map: LinearMap, count: number): Axes {
  const total = map.pullBack(tabulate(map.outputs, () => 1));
  return symmetricEigen(gramMatrix(map, count)).map(({ vector }) =>
    dot(vector, total) < 0 ? vector.map((entry) => -entry) : vector,
  );
}

/** `direction` as far as the first `count` normals span it, then the principal components of what is left. */
export function orthogonalAxes(map: LinearMap, count: number, direction: readonly number[]): Axes {
  const first = unit(direction.slice(0, count));
  const gram = gramMatrix(map, count);
  const moved = gram.map((row) => dot(row, first));
  // Projects `first` out, and gives it an eigenvalue below all the others so that it comes last and can be dropped.
  const own = dot(moved, first) - (gram.reduce((trace, row, i) => trace + row[i], 0) || 1);
  const rest = gram.map((row, i) =>
    row.map((entry, j) => entry - first[i] * moved[j] - moved[i] * first[j] + own * first[i] * first[j]),
  );
  return [
    first,
    ...symmetricEigen(rest)
      .slice(0, -1)
      .map(({ vector }) => vector),
  ];
}

/** The map whose leading normals move along `axes`. */
export function turned(map: LinearMap, axes: Axes): LinearMap {
  const count = axes.length;
  return {
    ...map,
    apply(normals) {
      const moved = normals.slice().fill(0, 0, count);
      axes.forEach((axis, index) => {
        if (normals[index] !== 0) for (let row = 0; row < count; row++) moved[row] += axis[row] * normals[index];
      });
      return map.apply(moved);
    },
    pullBack: (gradient) =>
      map.pullBack(gradient).map((entry, row, all) => (row < count ? dot(axes[row], all) : entry)),
    compile(workspace) {
      const fill = map.compile(workspace);
      const entries = workspace.kernels.allocate(count * count);
      axes.forEach((axis, column) => {
        for (let row = 0; row < count; row++) entries[row * count + column] = axis[row];
      });
      const moved = workspace.scratch("turned normals", map.inputs);
      const leading = rows(moved, 0, count);
      return (normals, out) => {
        workspace.kernels.multiply(leading, entries, rows(normals, 0, count));
        moved.set(normals.subarray(count * BLOCK, moved.length), count * BLOCK);
        fill(moved, out);
      };
    },
  };
}

/** The map after the reflection that takes −`from` to `to`, both of length 1 and not near opposite (Householder). */
function reflected(map: LinearMap, from: readonly number[], to: readonly number[]): LinearMap {
  const mirror = unit(to.map((entry, index) => entry + (from[index] ?? 0)));
  const reflect = (vector: readonly number[]): number[] => {
    const along = 2 * dot(mirror, vector);
    return vector.map((entry, index) => entry - along * mirror[index]);
  };
  return {
    ...map,
    apply: (normals) => map.apply(reflect(normals)),
    pullBack: (gradient) => reflect(map.pullBack(gradient)),
    compile(workspace) {
      const fill = map.compile(workspace);
      const [row, column] = [workspace.numbers(mirror), workspace.numbers(mirror.map((entry) => -2 * entry))];
      const along = workspace.scratch("reflection", 1);
      // Only `turned` calls this, with scratch of its own, so the normals can be overwritten.
      return (normals, out) => {
        workspace.kernels.multiply(along, row, normals);
        workspace.kernels.addOuter(normals, normals, column, along);
        fill(normals, out);
      };
    },
  };
}

/**
 * The map whose first normal moves exactly along `direction`, and whose next ones move along the later `axes` as
 * nearly as that allows. It costs a few operations a date, beside the turn of the leading normals.
 */
export function aligned(map: LinearMap, axes: Axes, direction: readonly number[]): LinearMap {
  const to = unit(direction);
  const from = dot(axes[0], to) < 0 ? axes[0].map((entry) => -entry) : axes[0];
  return turned(reflected(map, from, to), [from.map((entry) => -entry), ...axes.slice(1)]);
}
