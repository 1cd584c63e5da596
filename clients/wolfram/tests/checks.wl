(* Each check prints "PASS name" or "FAIL name". test_package.py runs them in Mathics3. *)

SetAttributes[check, HoldRest];
check[name_, test_] := Print[If[TrueQ[test], "PASS ", "FAIL "], name];
tag[Failure[code_, _]] := code;
field[Failure[_, details_]] := details["Field"];

orbit = <|"energy" -> 11/10, "rMin" -> 4|>;

check["exact numbers arrive as the nearest machine numbers",
  answer = Gegenforce["/geodesic", <|"orbit" -> <|"energy" -> Sqrt[2], "rMin" -> 41/10|>, "t" -> {0, Pi}|>];
  answer["orbit"]["energy"] - N[Sqrt[2]] == 0 && Last[answer["trajectory"]["t"]] - N[Pi] == 0
];

check["modes come back as complex lists, with their symmetry in m and omega",
  ahead = Gegenforce["/modes", <|"orbit" -> orbit, "l" -> 2, "m" -> 2, "r" -> 10, "omega" -> {1/4, 1/2}|>]["psi"];
  mirrored = Gegenforce["/modes", <|"orbit" -> orbit, "l" -> 2, "m" -> -2, "r" -> 10, "omega" -> {-0.25, -0.5}|>]["psi"];
  MatchQ[ahead, {_Complex, _Complex}] && Max[Abs[mirrored/Conjugate[ahead] - 1]] < 10^-9
];

check["a complex list goes in as re and im",
  stored = Gegenforce["/spectra", <|"omega" -> {0, 1/2}, "value" -> {1 + 2 I, I/4}|>];
  answer = GegenforceGet["/spectra/" <> stored["id"]];
  {answer["re"], answer["im"]} == {{1, 0}, {2, 1/4}}
];

check["a file is uploaded with options, and deleted",
  stream = OpenWrite["table.txt"];
  WriteString[stream, "7 0 1 2\n8 0.5 0 0.25\n"];
  Close[stream];
  GegenforceUpload["table.txt", <|"columns" -> "2,3,4"|>]["id"] === stored["id"] &&
    GegenforceDelete["/spectra/" <> stored["id"]] === Null &&
    Head[GegenforceGet["/spectra/" <> stored["id"]]] === Failure
];

check["a warning is a message",
  stream = OpenWrite["table.txt"];
  WriteString[stream, "x y z\n0 1 2\n1 3 4\n"];
  Close[stream];
  Check[GegenforceUpload["table.txt"], "warned"] === "warned"
];

check["a refusal is a Failure with its code",
  tag[Gegenforce["/geodesic", <|"orbit" -> <|"energy" -> 11/10, "angularMomentum" -> 1|>|>]] === "captured-orbit"
];

check["a misspelt key is a Failure with its field",
  field[Gegenforce["/geodesic", <|"orbit" -> <|"energy" -> 11/10, "rmin" -> 4|>|>]] === "orbit.rmin"
];

check["a symbol, an infinity or a complex number is not sent",
  Map[field[Gegenforce["/geodesic", Association @@ {"t" -> {#}}]] &, {x, Infinity, I}] === {"t", "t", "t"}
];

check["a missing file is a Failure", tag[GegenforceUpload["nothing.txt"]] === "no-file"];

check["a named function takes required fields as arguments, others as options, and one value for a list",
  answer = GegenforceModes[orbit, 2, 2, "r" -> 10, "omega" -> 1/4];
  answer["psi"] == Take[ahead, 1] && $GegenforceProgress == 1
];

check["options show the service's defaults, and a changed default is sent",
  Options[GegenforceModesHomogeneous] = {"r" -> 3, "rStar" -> Automatic, "field" -> Automatic, "parity" -> Automatic, "Output" -> "Answer"};
  GegenforceModesHomogeneous[2, 3/10]["r"] == {3} && MemberQ[Last /@ Options[GegenforceSelfForce], 0.0001]
];

check["a wrong call gives a message and a Failure",
  Check[Gegenforce["/geodesic"], "told"] === "told" &&
    Map[tag, {
      GegenforceModes[orbit, "l" -> 2, "m" -> 2], GegenforceGeodesic[], GegenforceGet[3],
      GegenforceGeodesic[orbit, "time" -> 0], GegenforceGeodesic[orbit, "Output" -> "Plot"]
    }] === {"wrong-call", "wrong-call", "wrong-call", "unknown-option", "unknown-output"}
];

check["a batch comes as a table with its inputs, and as CSV",
  requests = Association @@ {"orbit" -> Association @@ {"energy" -> 11/10, "rMin" -> #}} & /@ {6, 1, 5};
  table = GegenforceBatch["/geodesic", requests, "Output" -> "Table"];
  Map[#["request.orbit.rMin"] &, table] == {6, 1, 5} && Map[#["problem.code"] === "" &, table] === {True, False, True} &&
    StringTake[GegenforceGeodesic[orbit, "t" -> 0, "Output" -> "CSV"], 12] === "trajectory.t"
];

check["a plot has the answered rows in order, and names a missing column",
  Unprotect[ListLinePlot];
  ListLinePlot = plotted;
  First[GegenforcePlot[table, "request.orbit.rMin", "orbit.rMin"]] == {{{5, 5}, {6, 6}}} &&
    Length[First[GegenforcePlot[table, "index", "orbit.p", {"orbit.kind"}]]] == 2 &&
    tag[GegenforcePlot[table, "b", "orbit.p"]] === "unknown-column"
];

check["answers that list modes or points come as tables too",
  circle = <|"p" -> 10, "e" -> 0|>;
  waves = GegenforceWaveform[circle, {0, 5}, "modes" -> {<|"l" -> 2, "m" -> 2|>}, "Output" -> "Table"];
  Dimensions[First[GegenforcePlot[waves, "u", {"h_2_2.re", "h_2_2.im"}]]] === {2, 2, 2} &&
    Map[#["powers"] &, GegenforceSingularField[circle, "t" -> 0, "order" -> 2, "Output" -> "Table"]] === {1, 0, -2} &&
    Map[#["m"] &, GegenforceModesAtParticle[circle, 1, "t" -> 0, "Output" -> "Table"]] === {0, 1}
];

check["an abort cancels the job",
  request = <|"orbit" -> orbit, "l" -> 60, "m" -> 0, "r" -> 301, "omega" -> <|"from" -> 5, "to" -> 15, "step" -> 10^-4|>|>;
  (* Aborts as the wait begins. *)
  Gegenforce`Private`$firstPollSeconds := Abort[];
  CheckAbort[Gegenforce["/modes", request], True] &&
    First[GegenforceGet["/jobs"]["jobs"]]["state"] === "cancelled"
];

check["every public symbol has a usage message",
  names = Names["Gegenforce`*"];
  MemberQ[names, "GegenforceScatteringAngle"] && AllTrue[names, StringQ[ToExpression[# <> "::usage"]] &]
];
