(* One function for each route. Written by clients/python/generate.py. Do not edit. *)

GegenforceGeodesic::usage =
  "GegenforceGeodesic[orbit, options]: The constants of a scattering or bound geodesic, and points along it.\n" <>
  "orbit: The geodesic.\n" <>
  "\"t\": Times since periapsis, in M.\n" <>
  "\"r\": Schwarzschild radii on the outbound leg, in M.\n" <>
  "\"rStar\": Tortoise radii on the outbound leg, in M.\n";
Gegenforce`Private`defineRoute[
  GegenforceGeodesic, "/geodesic", {"orbit"},
  {"t" -> Automatic, "r" -> Automatic, "rStar" -> Automatic},
  {"t", "r", "rStar"}
];

GegenforceModes::usage =
  "GegenforceModes[orbit, l, m, options]: The retarded field of the charge at single frequencies, on one sphere.\n" <>
  "orbit: The geodesic of the particle.\n" <>
  "\"field\": The field. The default is scalar. For gravity \:03c8 is the Zerilli\:2013Moncrief function if l + m is even and the Cunningham\:2013Price\:2013Moncrief function if it is odd, with \:03bc in place of q.\n" <>
  "l: Multipole number (dimensionless).\n" <>
  "m: Azimuthal number, from \:2212l to l (dimensionless).\n" <>
  "\"r\": Schwarzschild radius, in M. Give this or rStar.\n" <>
  "\"rStar\": Tortoise radius, in M. Give this or r.\n" <>
  "\"omega\": Scattering: the frequencies, in 1/M.\n" <>
  "\"n\": Bound: the whole numbers n of the harmonics \:03c9 = m\:03a9_\:03c6 + n\:03a9_r (dimensionless).\n" <>
  "\"side\": Which extended homogeneous solution to include, and the limit to take on a circular orbit's own sphere. The default is inner; outer needs a bound orbit.\n" <>
  "\"include\": Further parts of the answer.\n";
Gegenforce`Private`defineRoute[
  GegenforceModes, "/modes", {"orbit", "l", "m"},
  {"field" -> "scalar", "r" -> Automatic, "rStar" -> Automatic, "omega" -> Automatic, "n" -> Automatic, "side" -> "inner", "include" -> Automatic},
  {"omega", "n", "include"}
];

GegenforceModesAtParticle::usage =
  "GegenforceModesAtParticle[orbit, lMax, options]: Every mode up to lMax and its first derivatives at the particle, from both sides, for your own mode sums.\n" <>
  "orbit: The geodesic of the particle.\n" <>
  "\"t\": Times since periapsis, in M.\n" <>
  "\"r\": Schwarzschild radii on the chosen leg, in M.\n" <>
  "\"rStar\": Tortoise radii on the chosen leg, in M.\n" <>
  "\"leg\": The leg that radii refer to. The default is outbound.\n" <>
  "\"field\": The field. The default is scalar.\n" <>
  "lMax: The highest multipole (dimensionless).\n" <>
  "\"tolerance\": The error wanted in each mode and derivative, relative to the mode's Coulomb field at the particle (dimensionless).\n";
Gegenforce`Private`defineRoute[
  GegenforceModesAtParticle, "/modes/at-particle", {"orbit", "lMax"},
  {"t" -> Automatic, "r" -> Automatic, "rStar" -> Automatic, "leg" -> "outbound", "field" -> "scalar", "tolerance" -> 1.*^-10},
  {"t", "r", "rStar"}
];

GegenforceModesHomogeneous::usage =
  "GegenforceModesHomogeneous[l, omega, options]: The source-free solutions that are ingoing at the horizon and outgoing at infinity.\n" <>
  "\"field\": The field. The default is scalar.\n" <>
  "\"parity\": Gravity: even for Zerilli's equation, odd for Regge and Wheeler's. The scalar has one equation for both.\n" <>
  "l: Multipole number (dimensionless).\n" <>
  "omega: Frequency, in 1/M.\n" <>
  "\"r\": Schwarzschild radii, in M. Give these or rStar.\n" <>
  "\"rStar\": Tortoise radii, in M. Give these or r.\n";
Gegenforce`Private`defineRoute[
  GegenforceModesHomogeneous, "/modes/homogeneous", {"l", "omega"},
  {"field" -> "scalar", "parity" -> Automatic, "r" -> Automatic, "rStar" -> Automatic},
  {"r", "rStar"}
];

GegenforceOptimize::usage =
  "GegenforceOptimize[options]: The paper's grid search for the width, degree and \:03bb of a Gegenbauer reprojection, and its study of\nhow the error depends on the width.\n" <>
  "\"mode\": A mode of the field, which the service computes.\n" <>
  "\"spectrum\": Your own samples of a spectrum.\n" <>
  "\"example\": The paper's example: 3e^(\:2212t) after t = 0, and \:22122e^(2t) before.\n" <>
  "\"side\": The limit at a jump: inner (default) or outer for a mode, after (default) or before otherwise.\n" <>
  "\"leg\": The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its last or first jump.\n" <>
  "\"interval\": Start and end of one interval, in M.\n" <>
  "\"reference\": What errors are measured against. The default is auto.\n" <>
  "\"referenceValues\": Your own true values, in place of reference.\n" <>
  "\"omegaMax\": Largest |\:03c9| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and chosen for a mode.\n" <>
  "\"widths\": Lengths of intervals that end at the jump, in M; or give one interval.\n" <>
  "\"degrees\": Whole degrees N (dimensionless).\n" <>
  "\"lambdas\": Values of \:03bb above \:2212\:00bd (dimensionless).\n" <>
  "\"norm\": The error to minimise: the largest over 201 equally spaced times, or that at the particle.\n" <>
  "\"include\": Further parts of the answer: surface is the error at every grid point.\n";
Gegenforce`Private`defineRoute[
  GegenforceOptimize, "/optimize", {},
  {"mode" -> Automatic, "spectrum" -> Automatic, "example" -> Automatic, "side" -> Automatic, "leg" -> Automatic, "interval" -> Automatic, "reference" -> "auto", "referenceValues" -> Automatic, "omegaMax" -> Automatic, "widths" -> Automatic, "degrees" -> Automatic, "lambdas" -> Automatic, "norm" -> "max", "include" -> Automatic},
  {"interval", "widths", "degrees", "lambdas", "include"}
];

GegenforceOptimizeConvergence::usage =
  "GegenforceOptimizeConvergence[alpha, beta, omegaMax, options]: The error of Gegenbauer reprojection as the cut-off rises, with the degree and \:03bb in proportion to it.\n" <>
  "\"mode\": A mode of the field, which the service computes.\n" <>
  "\"spectrum\": Your own samples of a spectrum.\n" <>
  "\"example\": The paper's example: 3e^(\:2212t) after t = 0, and \:22122e^(2t) before.\n" <>
  "\"side\": The limit at a jump: inner (default) or outer for a mode, after (default) or before otherwise.\n" <>
  "\"leg\": The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its last or first jump.\n" <>
  "\"interval\": Start and end of one interval, in M.\n" <>
  "\"reference\": What errors are measured against. The default is auto.\n" <>
  "\"referenceValues\": Your own true values, in place of reference.\n" <>
  "\"width\": Length of an interval that ends at the jump, in M; or give interval.\n" <>
  "alpha: The degree is \:230aalpha \:00d7 omegaMax\:230b; in M.\n" <>
  "beta: \:03bb is beta \:00d7 omegaMax; in M.\n" <>
  "omegaMax: Cut-offs, in 1/M.\n";
Gegenforce`Private`defineRoute[
  GegenforceOptimizeConvergence, "/optimize/convergence", {"alpha", "beta", "omegaMax"},
  {"mode" -> Automatic, "spectrum" -> Automatic, "example" -> Automatic, "side" -> Automatic, "leg" -> Automatic, "interval" -> Automatic, "reference" -> "auto", "referenceValues" -> Automatic, "width" -> Automatic},
  {"interval", "omegaMax"}
];

GegenforceRadiation::usage =
  "GegenforceRadiation[orbit, options]: The energy and angular momentum that scalar or gravitational waves carry to infinity and into the black hole.\n" <>
  "orbit: The geodesic of the particle.\n" <>
  "\"field\": The field. The default is scalar.\n" <>
  "\"tolerance\": The error wanted, relative to the total energy and to the total angular momentum (dimensionless).\n";
Gegenforce`Private`defineRoute[
  GegenforceRadiation, "/radiation", {"orbit"},
  {"field" -> "scalar", "tolerance" -> 1.*^-06},
  {}
];

GegenforceReconstructAuto::usage =
  "GegenforceReconstructAuto[options]: The signal by jump completion, with nothing to tune: the frequencies above the cut-off follow from\nthe jumps, which are exact for a mode and fitted for a spectrum. Start here.\n" <>
  "\"mode\": A mode of the field, which the service computes.\n" <>
  "\"spectrum\": Your own samples of a spectrum.\n" <>
  "\"example\": The paper's example: 3e^(\:2212t) after t = 0, and \:22122e^(2t) before.\n" <>
  "\"side\": The limit at a jump: inner (default) or outer for a mode, after (default) or before otherwise.\n" <>
  "\"leg\": The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its last or first jump.\n" <>
  "\"t\": Times, in M. The default is the jump that leg names, or samples times across a method's interval.\n" <>
  "\"omegaMax\": Largest |\:03c9| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and chosen for a mode.\n" <>
  "\"tolerance\": Error to aim for, relative to the size of the signal (dimensionless).\n";
Gegenforce`Private`defineRoute[
  GegenforceReconstructAuto, "/reconstruct/auto", {},
  {"mode" -> Automatic, "spectrum" -> Automatic, "example" -> Automatic, "side" -> Automatic, "leg" -> Automatic, "t" -> Automatic, "omegaMax" -> Automatic, "tolerance" -> 1.*^-10},
  {"t"}
];

GegenforceReconstructDirect::usage =
  "GegenforceReconstructDirect[options]: The Fourier integral up to the cut-off, Gibbs ringing included.\n" <>
  "\"mode\": A mode of the field, which the service computes.\n" <>
  "\"spectrum\": Your own samples of a spectrum.\n" <>
  "\"example\": The paper's example: 3e^(\:2212t) after t = 0, and \:22122e^(2t) before.\n" <>
  "\"side\": The limit at a jump: inner (default) or outer for a mode, after (default) or before otherwise.\n" <>
  "\"leg\": The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its last or first jump.\n" <>
  "\"t\": Times, in M. The default is the jump that leg names, or samples times across a method's interval.\n" <>
  "\"omegaMax\": Largest |\:03c9| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and chosen for a mode.\n";
Gegenforce`Private`defineRoute[
  GegenforceReconstructDirect, "/reconstruct/direct", {},
  {"mode" -> Automatic, "spectrum" -> Automatic, "example" -> Automatic, "side" -> Automatic, "leg" -> Automatic, "t" -> Automatic, "omegaMax" -> Automatic},
  {"t"}
];

GegenforceReconstructEhs::usage =
  "GegenforceReconstructEhs[options]: A mode from its extended homogeneous solutions. On a scattering orbit they exist on the inner side\nonly. They lose digits to cancellation far from a turning point, which the estimate shows.\n" <>
  "\"mode\": A mode of the field, which the service computes.\n" <>
  "\"spectrum\": Your own samples of a spectrum.\n" <>
  "\"example\": The paper's example: 3e^(\:2212t) after t = 0, and \:22122e^(2t) before.\n" <>
  "\"side\": The limit at a jump: inner (default) or outer for a mode, after (default) or before otherwise.\n" <>
  "\"leg\": The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its last or first jump.\n" <>
  "\"t\": Times, in M. The default is the jump that leg names, or samples times across a method's interval.\n" <>
  "\"omegaMax\": Largest |\:03c9| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and chosen for a mode.\n";
Gegenforce`Private`defineRoute[
  GegenforceReconstructEhs, "/reconstruct/ehs", {},
  {"mode" -> Automatic, "spectrum" -> Automatic, "example" -> Automatic, "side" -> Automatic, "leg" -> Automatic, "t" -> Automatic, "omegaMax" -> Automatic},
  {"t"}
];

GegenforceReconstructFreud::usage =
  "GegenforceReconstructFreud[options]: The direct reconstruction on an interval, projected on the polynomials orthogonal with the weight\nexp(\:2212c s^(2\:03bb)).\n" <>
  "\"mode\": A mode of the field, which the service computes.\n" <>
  "\"spectrum\": Your own samples of a spectrum.\n" <>
  "\"example\": The paper's example: 3e^(\:2212t) after t = 0, and \:22122e^(2t) before.\n" <>
  "\"side\": The limit at a jump: inner (default) or outer for a mode, after (default) or before otherwise.\n" <>
  "\"leg\": The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its last or first jump.\n" <>
  "\"t\": Times, in M. The default is the jump that leg names, or samples times across a method's interval.\n" <>
  "\"omegaMax\": Largest |\:03c9| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and chosen for a mode.\n" <>
  "\"interval\": Start and end of the interval, in M. It may end at a jump but not cross one.\n" <>
  "\"width\": Length of an interval that has one end at the jump named by side and leg, in M.\n" <>
  "\"samples\": Count of equally spaced times across the interval, when t is left out.\n" <>
  "\"degree\": Degree N of the polynomial (dimensionless).\n" <>
  "\"lambda\": \:03bb of the weight exp(\:2212c s^(2\:03bb)) (dimensionless).\n" <>
  "\"c\": c of the weight exp(\:2212c s^(2\:03bb)) (dimensionless).\n";
Gegenforce`Private`defineRoute[
  GegenforceReconstructFreud, "/reconstruct/freud", {},
  {"mode" -> Automatic, "spectrum" -> Automatic, "example" -> Automatic, "side" -> Automatic, "leg" -> Automatic, "t" -> Automatic, "omegaMax" -> Automatic, "interval" -> Automatic, "width" -> Automatic, "samples" -> 201, "degree" -> Automatic, "lambda" -> Automatic, "c" -> Automatic},
  {"t", "interval"}
];

GegenforceReconstructGegenbauer::usage =
  "GegenforceReconstructGegenbauer[options]: The paper's method: the direct reconstruction on an interval, projected on Gegenbauer polynomials.\nJump completion is the reference for the error estimate, and for choosing what is left out.\n" <>
  "\"mode\": A mode of the field, which the service computes.\n" <>
  "\"spectrum\": Your own samples of a spectrum.\n" <>
  "\"example\": The paper's example: 3e^(\:2212t) after t = 0, and \:22122e^(2t) before.\n" <>
  "\"side\": The limit at a jump: inner (default) or outer for a mode, after (default) or before otherwise.\n" <>
  "\"leg\": The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its last or first jump.\n" <>
  "\"t\": Times, in M. The default is the jump that leg names, or samples times across a method's interval.\n" <>
  "\"omegaMax\": Largest |\:03c9| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and chosen for a mode.\n" <>
  "\"interval\": Start and end of the interval, in M. It may end at a jump but not cross one.\n" <>
  "\"width\": Length of an interval that has one end at the jump named by side and leg, in M.\n" <>
  "\"samples\": Count of equally spaced times across the interval, when t is left out.\n" <>
  "\"degree\": Degree N of the polynomial (dimensionless).\n" <>
  "\"lambda\": \:03bb of the weight (1 \:2212 s\:00b2)^(\:03bb \:2212 \:00bd), above \:2212\:00bd (dimensionless).\n" <>
  "\"alpha\": Sets the degree to \:230aalpha \:00d7 omegaMax\:230b; in M.\n" <>
  "\"beta\": Sets lambda to beta \:00d7 omegaMax; in M.\n";
Gegenforce`Private`defineRoute[
  GegenforceReconstructGegenbauer, "/reconstruct/gegenbauer", {},
  {"mode" -> Automatic, "spectrum" -> Automatic, "example" -> Automatic, "side" -> Automatic, "leg" -> Automatic, "t" -> Automatic, "omegaMax" -> Automatic, "interval" -> Automatic, "width" -> Automatic, "samples" -> 201, "degree" -> Automatic, "lambda" -> Automatic, "alpha" -> Automatic, "beta" -> Automatic},
  {"t", "interval"}
];

GegenforceReconstructIprm::usage =
  "GegenforceReconstructIprm[options]: The polynomial that has the signal's Fourier coefficients. A bound orbit's harmonics are used\ndirectly, and the interval is then the whole stretch between two crossings.\n" <>
  "\"mode\": A mode of the field, which the service computes.\n" <>
  "\"spectrum\": Your own samples of a spectrum.\n" <>
  "\"example\": The paper's example: 3e^(\:2212t) after t = 0, and \:22122e^(2t) before.\n" <>
  "\"side\": The limit at a jump: inner (default) or outer for a mode, after (default) or before otherwise.\n" <>
  "\"leg\": The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its last or first jump.\n" <>
  "\"t\": Times, in M. The default is the jump that leg names, or samples times across a method's interval.\n" <>
  "\"omegaMax\": Largest |\:03c9| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and chosen for a mode.\n" <>
  "\"interval\": Start and end of the interval, in M. It may end at a jump but not cross one.\n" <>
  "\"width\": Length of an interval that has one end at the jump named by side and leg, in M.\n" <>
  "\"samples\": Count of equally spaced times across the interval, when t is left out.\n" <>
  "\"degree\": Degree N of the polynomial (dimensionless).\n" <>
  "\"harmonics\": Largest |m| of the Fourier series on the interval (dimensionless). Given alone, it sets the degree\nto twice itself, and a degree given alone sets it likewise. A bound orbit's own harmonics are used\nif it is left out.\n";
Gegenforce`Private`defineRoute[
  GegenforceReconstructIprm, "/reconstruct/iprm", {},
  {"mode" -> Automatic, "spectrum" -> Automatic, "example" -> Automatic, "side" -> Automatic, "leg" -> Automatic, "t" -> Automatic, "omegaMax" -> Automatic, "interval" -> Automatic, "width" -> Automatic, "samples" -> 201, "degree" -> Automatic, "harmonics" -> Automatic},
  {"t", "interval"}
];

GegenforceReconstructTimeDomain::usage =
  "GegenforceReconstructTimeDomain[options]: A mode from its wave equation in time. It shares no frequency modes and no jumps with the other\nroutes, and so is an independent check of them.\n" <>
  "\"mode\": A mode of the field, which the service computes.\n" <>
  "\"spectrum\": Your own samples of a spectrum.\n" <>
  "\"example\": The paper's example: 3e^(\:2212t) after t = 0, and \:22122e^(2t) before.\n" <>
  "\"side\": The limit at a jump: inner (default) or outer for a mode, after (default) or before otherwise.\n" <>
  "\"leg\": The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its last or first jump.\n" <>
  "\"t\": Times, in M. The default is the jump that leg names, or samples times across a method's interval.\n" <>
  "\"tolerance\": Error to aim for, relative to the size of the mode (dimensionless).\n";
Gegenforce`Private`defineRoute[
  GegenforceReconstructTimeDomain, "/reconstruct/time-domain", {},
  {"mode" -> Automatic, "spectrum" -> Automatic, "example" -> Automatic, "side" -> Automatic, "leg" -> Automatic, "t" -> Automatic, "tolerance" -> 1.*^-07},
  {"t"}
];

GegenforceRedshift::usage =
  "GegenforceRedshift[orbit, options]: Gravity's regular h_uu along any orbit, and on a bound orbit the correction to the redshift.\n" <>
  "orbit: The geodesic of the particle.\n" <>
  "\"t\": Times since periapsis, in M.\n" <>
  "\"r\": Schwarzschild radii on the chosen leg, in M.\n" <>
  "\"rStar\": Tortoise radii on the chosen leg, in M.\n" <>
  "\"leg\": The leg that radii refer to. The default is outbound.\n" <>
  "\"tolerance\": The error wanted, relative to the larger of |h_uu| and \:03bc/r at each point, and to the redshift's correction (dimensionless).\n";
Gegenforce`Private`defineRoute[
  GegenforceRedshift, "/redshift", {"orbit"},
  {"t" -> Automatic, "r" -> Automatic, "rStar" -> Automatic, "leg" -> "outbound", "tolerance" -> 1.*^-06},
  {"t", "r", "rStar"}
];

GegenforceScatteringAngle::usage =
  "GegenforceScatteringAngle[orbit, options]: The self-force's correction to the scattering angle, at fixed incoming speed and impact parameter.\n" <>
  "orbit: The geodesic of the particle, which fixes the incoming speed and impact parameter.\n" <>
  "\"field\": The field. The default is scalar.\n" <>
  "\"tolerance\": The error wanted, relative to the larger of the two parts (dimensionless).\n" <>
  "\"rMax\": Scalar only: leaves out the force beyond this radius, in M, to compare with truncated results. By default nothing is left out.\n";
Gegenforce`Private`defineRoute[
  GegenforceScatteringAngle, "/scattering-angle", {"orbit"},
  {"field" -> "scalar", "tolerance" -> 1.*^-04, "rMax" -> Automatic},
  {}
];

GegenforceSelfForce::usage =
  "GegenforceSelfForce[orbit, options]: The regular field and the self-force along a scattering or bound orbit, by mode-sum regularisation.\n" <>
  "orbit: The geodesic of the particle.\n" <>
  "\"t\": Times since periapsis, in M.\n" <>
  "\"r\": Schwarzschild radii on the chosen leg, in M.\n" <>
  "\"rStar\": Tortoise radii on the chosen leg, in M.\n" <>
  "\"leg\": The leg that radii refer to. The default is outbound.\n" <>
  "\"field\": Only scalar, the default. Gravity's local force depends on the gauge; see /redshift and /scattering-angle.\n" <>
  "\"side\": The side from which the field is taken at the particle. The default is inner. The Gegenbauer method averages both.\n" <>
  "\"tolerance\": The error wanted at each point, relative to the largest of F_t, F_r, F_\:03c6/r and \:03a6/r there (dimensionless).\n" <>
  "\"lMax\": Computes exactly the multipoles up to this one, in place of choosing from the tolerance (dimensionless).\n" <>
  "\"method\": How modes are reconstructed: jump completion (auto, the default), extended homogeneous solutions, or two-sided Gegenbauer reprojection.\n" <>
  "\"include\": Further parts of the answer.\n";
Gegenforce`Private`defineRoute[
  GegenforceSelfForce, "/self-force", {"orbit"},
  {"t" -> Automatic, "r" -> Automatic, "rStar" -> Automatic, "leg" -> "outbound", "field" -> "scalar", "side" -> "inner", "tolerance" -> 1.*^-04, "lMax" -> Automatic, "method" -> "auto", "include" -> Automatic},
  {"t", "r", "rStar", "include"}
];

GegenforceSingularField::usage =
  "GegenforceSingularField[orbit, options]: The series in 1/(l + \:00bd) of a multipole at the particle, for a mode sum of your own.\n" <>
  "orbit: The geodesic of the particle.\n" <>
  "\"t\": Times since periapsis, in M.\n" <>
  "\"r\": Schwarzschild radii on the chosen leg, in M.\n" <>
  "\"rStar\": Tortoise radii on the chosen leg, in M.\n" <>
  "\"leg\": The leg that radii refer to. The default is outbound.\n" <>
  "\"field\": The field. The default is scalar.\n" <>
  "\"side\": The side from which the field is taken at the particle. The default is inner for the scalar; gravity has only outer.\n" <>
  "\"order\": The last power of 1/(l + \:00bd): an even number up to 24 (dimensionless).\n";
Gegenforce`Private`defineRoute[
  GegenforceSingularField, "/singular-field", {"orbit"},
  {"t" -> Automatic, "r" -> Automatic, "rStar" -> Automatic, "leg" -> "outbound", "field" -> "scalar", "side" -> Automatic, "order" -> 8},
  {"t", "r", "rStar"}
];

GegenforceWaveform::usage =
  "GegenforceWaveform[orbit, u, options]: The gravitational waves of a point mass at null infinity: the strain's modes, or both polarisations in a direction.\n" <>
  "orbit: The geodesic of the mass.\n" <>
  "u: Retarded times t \:2212 r*, in M, where t = 0 is periapsis.\n" <>
  "\"modes\": The modes wanted. With a direction, exactly these are summed.\n" <>
  "\"lMax\": Stands for every mode with l from 2 to this, and m from \:2212l to l (dimensionless).\n" <>
  "\"theta\": The observer's angle from the orbital angular momentum, from 0 to \:03c0, in radians.\n" <>
  "\"phi\": The observer's azimuth from periapsis, in the sense of the motion, in radians.\n" <>
  "\"tolerance\": The error wanted, relative to the largest value in the answer (dimensionless).\n";
Gegenforce`Private`defineRoute[
  GegenforceWaveform, "/waveform", {"orbit", "u"},
  {"modes" -> Automatic, "lMax" -> Automatic, "theta" -> Automatic, "phi" -> Automatic, "tolerance" -> 1.*^-06},
  {"u", "modes"}
];

GegenforceBatch::usage =
  "GegenforceBatch[path, requests, options]: A survey: many requests to one route, as one computation with one progress. A refusal stops nothing.\nAs CSV, the rows carry their inputs.\n" <>
  "path: The route, such as /scattering-angle.\n" <>
  "requests: What would be sent to that route, one by one.\n";
Gegenforce`Private`defineRoute[
  GegenforceBatch, "/batch", {"path", "requests"},
  {},
  {"requests"}
];
