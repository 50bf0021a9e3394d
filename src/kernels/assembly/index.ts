// The SIMD kernels, in AssemblyScript. `../kernels.ts` says what each does; `../plain.ts` is their twin.
export { firstFreeByte, inverseNormalPieces, normalTail, powersOfTwo } from "./layout";
export { nested } from "./nested";
export { random, sobol } from "./points";
export { exponentials, logarithms } from "./exponential";
export { inverseNormal, normalCdf } from "./normal";
export { addOuter, bridge, highest, multiply, product } from "./linear";
export { varianceSteps } from "./variance";
export { anniversaries } from "./anniversaries";
