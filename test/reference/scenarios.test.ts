// Values that were published, or computed independently of this project.
import { testCases } from "../support/sheet";

// prettier-ignore
testCases([
  { formula: '=QMC.SCENARIOS("hull-white",{1,0.02;10,0.04},"discount",4,10,"rateVol=0; stepsPerYear=1")', pick: "3,11", expected: 0.67032004604, within: 1e-10, source: "the curve itself" },
  { formula: '=QMC.SCENARIOS("hull-white",{1,0.02;10,0.04},"discount",512,10,"rateVol=0.01")', pick: "mean 121", expected: 0.67032004604, within: 0.0006, source: "martingale; random paths miss by 0.004" },
  { formula: '=QMC.SCENARIOS("flat",{1,0.02;10,0.04},"equity",512,10,"equity=lognormal; equityVol=0.15; dividend=0")', pick: "mean 121", expected: 1.4918246976, within: 0.006, source: "martingale; random paths miss by 0.03" },
  { formula: '=QMC.TREEBOND({1,0.02;10,0.04},0.06,5,30,"exact")', expected: 110.11641796, within: 1e-07, source: "discounted cash flows" },
  { formula: '=QMC.TREEBOND({1,0.02;10,0.04},0.06,5,30)', expected: 110.11641796, within: 0.01, source: "discounted cash flows" },
  { formula: '=QMC.TREEASIAN("call",100,100,0.08,0.3,1,15,"exact","average=geometric")', expected: 8.6486233935, within: 1e-08, source: "all 32,768 paths" },
  { formula: '=QMC.TREEASIAN("call",100,100,0.08,0.3,1,15)', expected: 9.1367748675, within: 0.01, source: "all 32,768 paths" },
  { formula: '=QMC.CURVE({"Date","6 Mo","1 Yr","5 Yr";"12/29/2023",4,4,4})', pick: "1,2", expected: 0.039605254592, within: 1e-08, source: "a flat par curve" },
  { formula: '=QMC.NEWYORK7(QMC.CURVE({"Date","3 Mo","1 Yr","5 Yr","10 Yr";"12/29/2023",1.24,1.8,2.86,3.97}),10,10)', pick: "7,5", expected: 0.0254, within: 1e-06, source: "New York's example: the parallel floor" },
  { formula: '=QMC.NEWYORK7(QMC.CURVE({"Date","3 Mo","1 Yr","5 Yr","10 Yr";"12/29/2023",1.24,1.8,2.86,3.97}),10,10,"floor=proportionate")', pick: "7,5", expected: 0.01985, within: 1e-06, source: "New York's example" },
  { formula: '=QMC.SCENARIOS("flat",0.03,"equity",1024,5,"equity=slv")', pick: "mean 61", expected: 1.525, within: 0.01, source: "the Academy's 2005 supplement" },
  { formula: '=QMC.CTE({1;2;3;4;5;6;7;8;9;10;11;12;13;14;15;16;17;18;19;20;21;22;23;24;25;26;27;28;29;30;31;32;33;34;35;36;37;38;39;40;41;42;43;44;45;46;47;48;49;50;51;52;53;54;55;56;57;58;59;60;61;62;63;64;65;66;67;68;69;70;71;72;73;74;75;76;77;78;79;80;81;82;83;84;85;86;87;88;89;90;91;92;93;94;95;96;97;98;99;100},0.7)', expected: 85.5, within: 1e-10, source: "by definition" },
  { formula: '=QMC.PRESENTVALUE({0,10,110},{1,0.95,0.9;1,0.97,0.92})', pick: "2,1", expected: 110.9, within: 1e-10, source: "by definition" },
  { formula: '=QMC.CREDITS("annual-reset",{100,112,106.4,109.592},1,8%,0,"stepsPerYear=1")', pick: "1,3", expected: 0.03, within: 1e-12, source: "by definition" },
  { formula: '=QMC.GPVAD({1000,500,-100,-50,-105,500},{0.0021,0.0105,0.0315,0.0315,0.021})', expected: 1098.753528, within: 1e-06, source: "the Academy's VM-20 practice note: 1,099" },
]);
