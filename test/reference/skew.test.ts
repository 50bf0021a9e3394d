// Values that were computed independently of this project.
import { testCases } from "../support/sheet";

const MILD = "QMC.HESTON(0.03,2,0.045,0.6,-0.75)";

/** That model's implied volatilities, at a rate of 4% and a dividend yield of 1.5%. */
const SURFACE = `{"surface",0.7,0.75,0.8,0.85,0.9,0.95,1,1.05,1.1,1.15,1.2,1.25,1.3;
  0.08333333333,0,0,0,0.248994,0.225882,0.20046,0.171401,0.140566,0.126762,0,0,0,0;
  0.25,0.300379,0.281071,0.261313,0.240782,0.219053,0.19557,0.16993,0.144129,0.127625,0.12423,0.126513,0.130524,0;
  0.5,0.285858,0.267944,0.249794,0.231228,0.212074,0.192234,0.171874,0.151988,0.135511,0.126282,0.12387,0.125069,0.12779;
  1,0.265724,0.250801,0.236043,0.221403,0.20686,0.192443,0.178259,0.164566,0.15188,0.141036,0.132947,0.127973,0.125651;
  2,0.24602,0.235442,0.225232,0.215356,0.205796,0.196544,0.187612,0.179028,0.170844,0.163137,0.156008,0.149577,0.143958;
  3,0.236915,0.228824,0.221089,0.213676,0.206562,0.199729,0.193168,0.186875,0.180852,0.175105,0.169649,0.164501,0.159682;
  5,0.228426,0.222942,0.217741,0.212795,0.208081,0.203581,0.199278,0.195159,0.191214,0.187433,0.183811,0.180341,0.177018;
  7,0.224418,0.220271,0.216354,0.212642,0.209115,0.205755,0.202549,0.199484,0.19655,0.193738,0.191039,0.188447,0.185956}`;

// prettier-ignore
testCases([
  { formula: `=QMC.EUROPEAN("call",100,80,0.01,0.02,QMC.HESTON(0.04,4,0.25,1,-0.5),1)`, expected: 26.774758744, within: 1e-08, source: "Lewis's integral" },
  { formula: `=QMC.EUROPEAN("call",100,140,0,0,QMC.HESTON(0.04,0.5,0.04,1,-0.9),10)`, expected: 0.2957744358, within: 1e-08, source: "Lewis's integral" },
  { formula: `=QMC.EUROPEAN("call",100,102,0.04,0.015,${MILD},0.00277777777777778)`, expected: 0.002757517837, within: 1e-08, source: "Lewis's integral" },
  { formula: `=QMC.EUROPEAN("call",100,110,0.04,0.015,QMC.HESTON(0.03,2,0.045,1e-06,-0.75),1)`, expected: 4.8979360924, within: 1e-08, source: "Lewis's integral" },
  { formula: `=QMC.IMPLIEDVOL("call",10.4505835722,100,100,5%,0,1)`, expected: 0.2, within: 1e-09, source: "Black-Scholes" },
  { formula: `=QMC.EIA("annual-reset",1,0.04,0.015,${MILD},1,0.08)`, expected: 0.0415806128, within: 1e-08, source: "quadrature over the variance" },
  { formula: `=QMC.EIA("monthly-sum",1,0.04,0.015,${MILD},1,0.02)`, expected: 0.0238119351, within: 2e-05, source: "quadrature over the variance" },
  { formula: `=QMC.EIA("annual-reset",7,0.04,0.015,${MILD},1,0.08)`, expected: 0.25886848, within: 3e-05, source: "quadrature over the variance" },
  { formula: `=QMC.EIA("monthly-sum",1,0.04,0.015,QMC.HESTON(0.025,1.5,0.055,1,-0.72),1,0.02)`, expected: 0.031483432, within: 3e-05, source: "quadrature over the variance" },
  { formula: `=QMC.EIASOLVE("cap",0.0415806128,"annual-reset",1,0.04,0.015,${MILD})`, expected: 0.08, within: 1e-06, source: "Lewis's integral" },
  { formula: `=QMC.ASIAN("call",100,100,0.04,0.015,${MILD},1,12)`, expected: 4.82587851, within: 0.002, source: "quadrature over the variance" },
  { formula: `=QMC.ASIAN("call",100,100,0.04,0.015,${MILD},1,12,"price","average=geometric")`, expected: 4.71837799, within: 0.002, source: "affine recursion" },
  { formula: `=QMC.BARRIER("call",100,100,0.04,0.015,${MILD},1,12,"out",90,0)`, expected: 7.5221408, within: 0.015, source: "quadrature over the variance" },
  { formula: `=QMC.CLIQUET(0.04,0.015,${MILD},1,12,-0.03,0.02,0,0)`, expected: 0.035253233, within: 0.00015, source: "quadrature over the variance" },
  { formula: `=QMC.EUROPEAN("call",100,110,0.04,0.015,${SURFACE},1)`, expected: 3.2416526042, within: 0.002, source: "a surface made from a Heston model" },
  { formula: `=QMC.EIA("annual-reset",1,0.04,0.015,${SURFACE},1,0.08)`, expected: 0.0415806128, within: 3e-05, source: "a surface made from a Heston model" },
  { formula: `=QMC.EIA("monthly-sum",1,0.04,0.015,${SURFACE},1,0.02)`, expected: 0.0238119351, within: 0.0001, source: "a surface made from a Heston model" },
  { formula: `=QMC.EIA("annual-reset",2,4%,1.5%,{"surface",0.8,1,1.2;0.5,0.25,0.25,0.25;2,0.2,0.2,0.2},1,0.08)`, expected: 0.065027749998, within: 1e-06, source: "no skew is the curve" },
  { formula: `=QMC.SURFACE({"Expiry","90%","100%","110%";"6M",21.5,17.2,14.1;"1Y",21,17.8,15.2})`, pick: "3,3", expected: 0.178, within: 1e-12, source: "as a dealer sends it" },
  { formula: `=QMC.EUROPEAN("call",100,100,4%,0,{"Expiry","90%","100%","110%";"6M",21.5,17.2,14.1;"1Y",21,17.8,15.2},1)`, error: /SURFACE/, source: "a raw table is pointed to its reader" },
]);
