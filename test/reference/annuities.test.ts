// Values that were published, or computed independently of this project.
import { testCases } from "../support/sheet";

// prettier-ignore
testCases([
  { formula: '=QMC.EIA("point-to-point",1,0.04,0.015,0.18,0.8,0.08,0,"price","spread=2%")', expected: 0.027999907332, within: 3e-05, source: "SciPy: quadrature" },
  { formula: '=QMC.EIA("trigger",1,0.04,0.015,0.18,1,0.06)', expected: 0.029947580735, within: 3e-05, source: "SciPy: quadrature" },
  { formula: '=QMC.EIA("point-to-point",6,0.04,0.015,0.18,1.1,"none","none","price","buffer=10%")', expected: 0.18131509788, within: 3e-05, source: "SciPy: quadrature" },
  { formula: '=QMC.EIA("point-to-point",1,0.04,0.015,0.18,1,0.15,-0.1)', expected: 0.017329475321, within: 3e-05, source: "SciPy: quadrature" },
  { formula: '=QMC.EIA("dual-directional",1,0.04,0.015,0.18,1,0.12,0,"price","buffer=0.1")', expected: 0.033055210775, within: 3e-05, source: "SciPy: quadrature" },
  { formula: '=QMC.EIA("monthly-average",1,0.04,0.015,0.18)', expected: 0.049525096016, within: 3e-05, source: "SciPy: smoothed Sobol'" },
  { formula: '=QMC.EIA("monthly-average",7,0.04,0.015,0.18,0.7,0,0,"contract")', expected: 0.96862919236, within: 8e-05, source: "SciPy: smoothed Sobol'; independent years" },
  { formula: '=QMC.EIA("monthly-sum",1,0.04,0.015,0.18,1,0.02)', expected: 0.0067041120191, within: 3e-05, source: "convolution" },
  { formula: '=QMC.EIA("high-water",7,0.04,0.015,0.18,0.6)', expected: 0.20310659192, within: 5e-05, source: "density recursion" },
  { formula: '=QMC.EIA("asian-end",5,0.04,0.015,0.18,0.9)', expected: 0.16618137079, within: 3e-05, source: "SciPy: smoothed Sobol'" },
  { formula: '=QMC.EIA("annual-reset",4,0.04,0.015,0.18,1,0.06,0,"contract","mortality=1%; lapse=5%","surrenderCharge",{0.08;0.06;0.04;0})', expected: 0.94500421153, within: 5e-05, source: "SciPy: quadrature" },
  { formula: '=QMC.EIA("monthly-average",1,0.04,0.015,0.18,1,0,0,"price","elapsed=0.75; index=104","history",{100;101;99;102;103;101;105;106;103;104})', expected: 0.030922891852, within: 3e-05, source: "SciPy: smoothed Sobol'; in force" },
  { formula: '=QMC.EIASOLVE("cap",0.04,"point-to-point",1,0.04,0.015,0.18)', expected: 0.10077261986, within: 0.0001, source: "SciPy: quadrature" },
  { formula: '=QMC.EIASOLVE("cap",0.2,"point-to-point",1,0.04,0.015,0.18)', error: /uncapped|no cap/i, source: "the budget exceeds the uncapped cost" },
  { formula: '=QMC.EIA("point-to-point",7,0.06,0.02,0.2,0.6,,,"price","guarantee=0.95; guaranteeRate=3%; premium=100")', expected: 11.567, within: 0.004, source: "Hardy 2003 p. 245" },
  { formula: '=QMC.EIA("annual-reset",7,0.06,0.02,0.25,0.6,0.1,0,"contract","premium=100")', expected: 85.937, within: 0.004, source: "Hardy 2003 p. 254" },
  { formula: '=QMC.EIA("annual-reset",7,0.06,0.02,0.25,0.6,0.1,0,"contract","guarantee=0.95; guaranteeRate=3%; premium=100")', expected: 86.655, within: 0.008, source: "Hardy 2003 p. 254" },
  { formula: '=QMC.MORTALITY({"Age","Male","Female";64,0.008,0.006;65,0.009,0.007;66,0.01,0.008;67,0.012,0.009},65,3,"sex=F; baseYear=2012; issueYear=2026","improvement",{65,0.01;66,0.015;67,0.02})', pick: "2,1", expected: 0.0063772500292, within: 1e-12, source: "by definition" },
  { formula: '=QMC.EIA("annual-reset",6,4%,1.5%,18%,1,8%,0,"price","issueDate=2019-02-22; valuationDate=2025-02-21; history=5800; index=6013")', expected: 0.036789962904, within: 1e-08, source: "the day before an anniversary" },
  { formula: '=QMC.EIA("annual-reset",1,4%,1.5%,18%,1,15%,0,"price","issueDate=2024-08-18; valuationDate=2025-02-18","indexHistory",{"Date","Close";"2024-08-15",5543;"2024-08-16",5554;"2024-08-19",5608;"2025-02-14",6114;"2025-02-18",6129})', expected: 0.087154933197, within: 1e-08, source: "a start on a Sunday" },
  { formula: '=QMC.EIA("annual-reset",3,4%,1.5%,18%,1,8%,0,"price","renewalCap=5%")', expected: 0.073972380759, within: 1e-08, source: "Black-Scholes" },
  { formula: '=QMC.EIA("annual-reset",5,4%,1.5%,18%,1,8%,0,"price","budget=2.5%")', expected: 0.12009588495, within: 1e-07, source: "Black-Scholes" },
  { formula: '=QMC.EIA("fixed",5,4%,1.5%,18%,,,,"contract","fixedRate=3%; fee=1%")', expected: 0.90261635845, within: 1e-10, source: "by definition" },
  { formula: '=QMC.EIA("point-to-point",6,0.0392207131533,0.0198026272962,20%,1,100%,0,"interim","buffer=10%; premium=100000; elapsed=3; history=100; index=120; startYield=4%; bondYield=5%")', expected: 116517.44423, within: 0.01, source: "lifelib's example, without its trading cost" },
  { formula: '=QMC.EIABLOCK({"Policy Number","Plan Code","Strategy","Issue Date","Valuation Date","Account Value","Start","Now","Cap Rate";"0001","FIA7","PTP Cap","08/21/2018","02/21/2025","$120,000.00",5620,6013,"9.0%";"0001","FIA7","Fixed","08/21/2018","02/21/2025","$50,000.00",5620,6013,""},4%,1.5%,18%,"plans",{"Plan Code","Strategy","years","design","fixedRate";"FIA7","*",7,0,0;"*","PTP Cap",0,"annual-reset",0;"*","Fixed",0,"fixed",0.03},"columns",{"Start","startIndex";"Now","index"})', pick: "2,1", expected: 6206.5810636, within: 0.01, source: "an extract as exported" },
  { formula: '=QMC.EIABLOCK({"design","years","Issue Date","account","history","index";"annual-reset",7,"2019-08-20",1.21,5597,6013},4%,1.5%,18%)', error: /valuationDate/, source: "in force, with no date for today" },
]);
