// Values that were computed independently of this project.
import { tabulate } from "../../src/math/arrays";
import { testCases } from "../support/sheet";

const POLICIES =
  '{"design","years","cap","premium","elapsed","account","history","index";' +
  '"annual-reset",10,0.08,100000,0,1,100,100;"annual-reset",7,0.06,50000,2.25,1.09,96,100}';
const TERMS =
  '"dividend=1.5%; vol=18%; guarantee=87.5%; guaranteeRate=1%; mortality=2%; lapse=4%","surrenderCharge",{0.08;0.07;0.06;0.05;0.04}';
const given =
  (index, yields) =>
  (output, options = "") =>
    `=QMC.EIAPROJECT(${POLICIES},"given",4%,1,8,"${output}","indexPaths",{${index}},"yieldPaths",{${yields}},${TERMS}${options})`;

const rising = given(
  [100, 112, 104, 109, 131, 122, 126, 140, 133],
  [0.04, 0.046, 0.055, 0.061, 0.058, 0.05, 0.047, 0.052, 0.05],
);
const falling = given(
  [100, 82, 85, 79, 91, 93, 88, 90, 99],
  [0.04, 0.03, 0.018, 0.012, 0.01, 0.015, 0.02, 0.022, 0.02],
);
const renewed = (output) =>
  rising(output, ',"budget=3%; turnover=15%; creditSpread=1.2%; dynamicLapse=vm22; minimumCap=1%"');
const rider = (output) =>
  falling(
    output,
    ',"payoutRate=20%; issueAge=62; incomeAge=65; rollUp=6%; riderFee=1%; stepUp=true; withdrawal=2%; expense=0.1%"',
  );

const source = "a policy at a time, in Python";
const mortality = tabulate(35, (year) => (0.008 * 1.1 ** year).toFixed(6)).join(";");

// prettier-ignore
testCases([
  { formula: rising("benefits"), pick: "1,3", expected: 8847.2858342, within: 0.27, source },
  { formula: rising("net"), pick: "1,4", expected: 8000.2153677, within: 0.24, source },
  { formula: rising("account"), pick: "1,5", expected: 144550.58281, within: 4.3, source },
  { formula: rising("maturities"), pick: "1,6", expected: 47804.881013, within: 1.4, source },
  { formula: rising("benefits", ',"present=true"'), expected: 141284.90847, within: 4.2, source },
  { formula: renewed("surrenders"), pick: "1,4", expected: 17368.208786, within: 0.52, source },
  { formula: renewed("credits"), pick: "1,5", expected: 8798.0836176, within: 0.26, source },
  { formula: renewed("optionCost"), pick: "1,3", expected: 4210.0969585, within: 0.13, source },
  { formula: renewed("reserve"), expected: 143230, within: 4.3, source },
  { formula: rider("income"), pick: "1,5", expected: 27482.222689, within: 0.82, source },
  { formula: rider("claims"), pick: "1,9", expected: 15234.764548, within: 0.46, source },
  { formula: rider("fees"), pick: "1,3", expected: 1485.33504, within: 0.045, source },
  { formula: rider("deaths"), pick: "1,4", expected: 2261.9909875, within: 0.068, source },
  // The mean of 4,096 scenarios has a standard error of 4.3e-4 here, and that of 32,768 a third of that or less.
  { formula: '=QMC.EIAPROJECT({"design","years","cap";"annual-reset",7,0.06},"flat",4%,32768,7,"benefits","equity=lognormal; equityVol=18%; dividend=1.5%; present=true")', pick: "mean 1", expected: 0.91244707752, within: 0.0004, source: "Black-Scholes" },
  { formula: `=QMC.EIAPROJECT({"design","years","floor";"annual-reset",35,"none"},"flat",4%,8192,35,"claims","equity=lognormal; equityVol=15%; dividend=0.5%; payoutRate=5%; issueAge=65; incomeAge=66; present=true","mortality",{${mortality}})`, pick: "mean 1", expected: 0.060119992214, within: 0.0004, source: "a lifetime withdrawal guarantee, by SciPy's Sobol'" },
]);
