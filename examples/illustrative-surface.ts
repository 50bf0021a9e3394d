// A dealer's table that no dealer quoted: the implied volatilities of QMC.HESTON(0.03, 1.5, 0.045, 0.6, -0.7) at a rate
// of 4% and a dividend yield of 1.5%, rounded to a tenth of a point.
import type { ExampleCell } from "./example";

export const ILLUSTRATIVE_SURFACE: readonly (readonly ExampleCell[])[] = [
  ["Expiry", 0.8, 0.9, 0.95, 1, 1.05, 1.1, 1.2],
  ["1M", 0.268, 0.224, 0.199, 0.17, 0.142, 0.133, 0.14],
  ["3M", 0.26, 0.217, 0.193, 0.167, 0.142, 0.13, 0.134],
  ["6M", 0.248, 0.209, 0.188, 0.167, 0.147, 0.133, 0.129],
  ["1Y", 0.234, 0.202, 0.187, 0.171, 0.157, 0.144, 0.13],
  ["2Y", 0.222, 0.201, 0.19, 0.18, 0.171, 0.162, 0.147],
  ["3Y", 0.218, 0.202, 0.194, 0.186, 0.179, 0.173, 0.16],
  ["5Y", 0.215, 0.204, 0.199, 0.194, 0.189, 0.184, 0.176],
  ["7Y", 0.214, 0.206, 0.202, 0.198, 0.194, 0.191, 0.184],
];
