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
]);
