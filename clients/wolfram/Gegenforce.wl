(* ::Package:: *)

(* Client for the gegenforce service. Written for Wolfram Language 12.1 or later. *)

BeginPackage["Gegenforce`"];

Gegenforce::usage = "Gegenforce[route, request] sends the association request to a route such as \"/modes\", \
waits, and gives the answer as an association, or a Failure. Exact numbers are sent as machine numbers, and \
\"value\" -> list as its \"re\" and \"im\". Aborting cancels the computation. Each route also has a function of \
its own, such as GegenforceSelfForce. All take the options \"Progress\" -> False, which hides the bar, and \
\"Output\" -> \"Table\" or \"CSV\", which give the answer's rows as a list of associations or as text.";
GegenforcePlot::usage = "GegenforcePlot[table, x, y] plots the column y, or a list of columns, against the column \
x of a table from \"Output\" -> \"Table\". GegenforcePlot[table, x, y, by] draws a curve for each value of the \
columns in the list by, such as {\"l\", \"m\"}. Further options go to ListLinePlot.";
GegenforceUpload::usage = "GegenforceUpload[file] stores the spectrum in a text or JSON file, and gives an \
association with its \"id\" and how it was read. GegenforceUpload[file, options] takes an association with \
any of \"columns\", \"separator\", \"decimal\", \"skipLines\", \"frequency\", \"phase\" and \"select\".";
GegenforceGet::usage = "GegenforceGet[path] fetches a path such as \"/health\", \"/jobs\" or \"/spectra/\" <> id.";
GegenforceDelete::usage = "GegenforceDelete[path] deletes a stored spectrum, or cancels a job.";
$GegenforceURL::usage = "$GegenforceURL is the address of the service. It starts as the environment variable \
GEGENFORCE_URL, or else as \"http://127.0.0.1:8080\".";
$GegenforceToken::usage = "$GegenforceToken is the bearer token of the service, or None. It starts as the \
environment variable GEGENFORCE_TOKEN.";
$GegenforceProgress::usage = "$GegenforceProgress is the share of the current computation that is done. \
Show it with ProgressIndicator[Dynamic[$GegenforceProgress]].";

Gegenforce::warning = "`1`: `2`";
Gegenforce::failed = "`1`: `2`";

Begin["`Private`"];

$GegenforceURL = Replace[Environment["GEGENFORCE_URL"], Except[_String] -> "http://127.0.0.1:8080"];
$GegenforceToken = Replace[Environment["GEGENFORCE_TOKEN"], Except[_String] -> None];
$GegenforceProgress = 0;

(* Polls start fast, for short jobs, and slow down, to spare the service during long ones. *)
$firstPollSeconds = 0.02;
$slowestPollSeconds = 0.5;
(* How often, and how many seconds apart, a request is tried again while the queue is full. *)
$retries = 10;
$retrySeconds = 2;

Options[Gegenforce] = {"Output" -> "Answer", "Progress" -> True};
Gegenforce[route_String, request_Association, options___Rule] := answering[
  ask[route, request, settings[Gegenforce, {options}]]
];

GegenforceUpload[File[file_String], rest___] := GegenforceUpload[file, rest];
GegenforceUpload[file_String] := upload[file, ""];
GegenforceUpload[file_String, options_Association] :=
  upload[file, "?" <> URLQueryEncode[Thread[Keys[options] -> Map[ToString, Values[options]]]]];

GegenforceGet[path_String] := answering[Last[send["GET", path]]];
GegenforceDelete[path_String] := answering[Last[send["DELETE", path]]];

GegenforcePlot[table : {__Association}, x_String, y_String, rest___] := GegenforcePlot[table, x, {y}, rest];
GegenforcePlot[table : {__Association}, x_String, y : {__String}, options___Rule] :=
  GegenforcePlot[table, x, y, {}, options];
GegenforcePlot[table : {__Association}, x_String, y : {__String}, by : {___String}, options___Rule] := answering[
  checkNames["column", Join[{x}, y, by], Keys[First[table]]];
  Module[{groups = Gather[table, cells[by][#1] === cells[by][#2] &], drawn},
    drawn = Flatten[Table[curve[rows, x, name, by], {name, y}, {rows, groups}], 1];
    ListLinePlot[Last /@ drawn, options, PlotLegends -> First /@ drawn, AxesLabel -> {x, None}, PlotRange -> All]
  ]
];

Scan[
  Function[symbol, symbol[___] := answering[wrongCall[symbol]]],
  {Gegenforce, GegenforceUpload, GegenforceGet, GegenforceDelete, GegenforcePlot}
];

(* Named functions *)

(* A route's required fields are the arguments, and the others are options. One value may stand for a list. *)
defineRoute[symbol_, route_, required_, defaults_, lists_] := (
  Options[symbol] = Join[defaults, byName[Options[Gegenforce]]];
  symbol[arguments___] := answering[callRoute[symbol, route, required, defaults, lists, {arguments}]]
);

callRoute[symbol_, route_, required_, defaults_, lists_, arguments_] := Module[{options, chosen, fields},
  If[Length[arguments] < Length[required], wrongCall[symbol]];
  options = Flatten[Drop[arguments, Length[required]]];
  If[!MatchQ[options, {___Rule}] || MemberQ[Take[arguments, Length[required]], _Rule], wrongCall[symbol]];
  chosen = settings[symbol, options];
  (* Defaults are left to the service, where some of them depend on the other fields. *)
  fields = Select[First /@ defaults,
    chosen[#] =!= Automatic && (MemberQ[First /@ byName[options], #] || chosen[#] =!= Replace[#, defaults]) &
  ];
  fields = Join[MapThread[List, {required, Take[arguments, Length[required]]}], {#, chosen[#]} & /@ fields];
  ask[route, association[#[[1]] -> If[MemberQ[lists, #[[1]]], asList[#[[2]]], #[[2]]] & /@ fields], chosen]
];

asList[value : (_List | _Association)] := value;
asList[value_] := {value};

(* Every option of the symbol, with the first value given for it. *)
settings[symbol_, options_] := With[{given = byName[options], own = byName[Options[symbol]]},
  checkNames["option", First /@ given, First /@ own];
  association[# -> Replace[#, Join[given, own]] & /@ (First /@ own)]
];

(* As for any option, a symbol stands for its name. *)
byName[options_] := If[Head[First[#]] === Symbol, SymbolName[First[#]], First[#]] -> Last[#] & /@ options;

checkNames[kind_, names_, known_] := Scan[
  If[!MemberQ[known, #],
    fail["unknown-" <> kind, #, ToString[#, InputForm] <> " is not a known " <> kind <> "; use one of " <> ToString[known, InputForm] <> "."]
  ] &,
  names
];

wrongCall[symbol_] :=
  fail["wrong-call", None, "These are not the arguments of " <> SymbolName[symbol] <> ". " <> MessageName[symbol, "usage"]];

ask[route_, request_, chosen_] := With[{body = ExportByteArray[encode[request, ""], "RawJSON"]},
  checkNames["output", {chosen["Output"]}, {"Answer", "Table", "CSV"}];
  $GegenforceProgress = 0;
  If[TrueQ[chosen["Progress"] && $Notebooks],
    Monitor[compute[route, body, chosen["Output"]], ProgressIndicator[$GegenforceProgress], 1],
    compute[route, body, chosen["Output"]]
  ]
];

(* Tables *)

tableOf[{names_, rows___}] := association[Thread[names -> #]] & /@ {rows};
cells[names_] := Function[row, row /@ names];

(* {label, points}. A refused request of a batch has no numbers, and so no point. *)
curve[rows_, x_, y_, by_] := {
  StringJoin[y, ", " <> # <> " = " <> ToString[First[rows][#]] & /@ by],
  SortBy[Cases[cells[{x, y}] /@ rows, {_?NumberQ, _?NumberQ}], First]
};

(* Files *)

upload[file_, query_] := answering[
  If[!FileExistsQ[file], fail["no-file", "file", "There is no file " <> file <> "."]];
  Last[send["POST", "/spectra" <> query, Replace[ReadByteArray[file], EndOfFile -> ""]]]
];

(* Failures *)

SetAttributes[answering, HoldFirst];
answering[answer_] := Catch[decode[warn[answer]], failureTag];

(* The detail is a parameter, so that backquotes in it are not taken for template slots. *)
fail[code_, field_, detail_] := Throw[
  Message[Gegenforce::failed, code, detail];
  Failure[code, association[{"MessageTemplate" -> "`1`", "MessageParameters" -> {detail}, "Field" -> field}]],
  failureTag
];

failWith[problem_] := fail[problem["code"], Replace[problem["field"], _Missing -> None], problem["detail"]];

warn[answer_Association] := (
  If[ListQ[answer["warnings"]], Scan[Message[Gegenforce::warning, #["code"], #["message"]] &, answer["warnings"]]];
  answer
);
warn[other_] := other;

(* Between expressions and JSON data *)

association[rules_List] := Association @@ rules;
entries[assoc_] := MapThread[List, {Keys[assoc], Values[assoc]}];

encode[assoc_Association, _] /; Length[assoc] == 0 := assoc;
encode[assoc_Association, field_] := association[Flatten[encodeEntry[#, field] & /@ entries[assoc], 1]];
encode[list_List, field_] := encode[#, field] & /@ list;
encode[value : (_String | _Integer | True | False), _] := value;
encode[value_Real, _] := N[value];
(* Twenty digits first, so that cancellation within an exact expression costs none of the machine number's. *)
encode[value_, field_] := Replace[N[N[value, 20]],
  Except[_Real] :> fail["wrong-type", field, field <> " holds " <> ToString[value, InputForm] <> "; give a real number."]
];

encodeEntry[{"value", values_List}, field_] :=
  Join[encodeEntry[{"re", Re[values]}, field], encodeEntry[{"im", Im[values]}, field]];
encodeEntry[{key_String, value_}, field_] := {key -> encode[value, If[field === "", key, field <> "." <> key]]};
encodeEntry[{key_, _}, field_] :=
  fail["wrong-type", field, "The key " <> ToString[key, InputForm] <> " is not a string; put it in quotes."];

decode[assoc_Association] /; Sort[Keys[assoc]] === {"im", "re"} := N[assoc["re"]] + I N[assoc["im"]];
decode[assoc_Association] := Map[decode, assoc];
decode[list_List] := Map[decode, list];
decode[value_Real] := N[value];
decode[value_] := value;

(* Jobs *)

compute[route_, body_, output_] := Replace[send["POST", route, body, {"Prefer" -> "respond-async"}], {
  {202, job_} :> With[{path = "/jobs/" <> job["id"]},
    CheckAbort[collect[path, waitFor[path], output], GegenforceDelete[path]; Abort[]]
  ],
  {_, answer_} :> answer
}];

(* The service keeps only so many results, so one that has been fetched makes room at once. *)
collect[path_, answer_, output_] := Module[{result = answer},
  If[output =!= "Answer",
    warn[answer];
    result = Last[send["GET", path <> "/result", "", {"Accept" -> "text/csv"}, ByteArrayToString]];
    If[output === "Table", result = tableOf[ImportString[result, "CSV"]]]
  ];
  Quiet[Catch[send["DELETE", path <> "?forget=true"], failureTag]];
  result
];

waitFor[path_] := Module[{job, pause = $firstPollSeconds},
  While[
    job = Last[send["GET", path]];
    $GegenforceProgress = job["progress"];
    MemberQ[{"queued", "running"}, job["state"]],
    Pause[pause];
    pause = Min[1.5 pause, $slowestPollSeconds]
  ];
  Switch[job["state"],
    "succeeded", Last[send["GET", path <> "/result"]],
    "failed", failWith[job["problem"]],
    _, fail["cancelled", None, "The job was cancelled on the service."]
  ]
];

(* HTTP *)

(* Gives {status, data} for a successful response. *)
send[method_, path_, body_ : "", headers_ : {}, read_ : readJson] := Module[{response, data, tries = 0},
  While[
    response = exchange[method, path, body, headers];
    response["StatusCode"] === 503 && tries++ < $retries,
    Pause[$retrySeconds]
  ];
  data = Which[
    response["StatusCode"] === 204, Null,
    response["StatusCode"] < 300, read[response["BodyByteArray"]],
    True, readJson[response["BodyByteArray"]]
  ];
  Which[
    response["StatusCode"] < 300 && data =!= $Failed, {response["StatusCode"], data},
    AssociationQ[data] && StringQ[data["code"]], failWith[data],
    True, fail["bad-answer", None, $GegenforceURL <> path <> " did not answer as gegenforce does."]
  ]
];

readJson[bytes_] := Quiet[ImportByteArray[bytes, "RawJSON"]];

exchange[method_, path_, body_, headers_] := Module[{token, request},
  token = If[StringQ[$GegenforceToken], {"Authorization" -> "Bearer " <> StringTrim[$GegenforceToken]}, {}];
  request = association[{Method -> method, "Body" -> body, "Headers" -> Join[headers, token]}];
  (* Without Interactive -> False, a wrong token would open a password dialog. *)
  Replace[Quiet[URLRead[HTTPRequest[$GegenforceURL <> path, request], Interactive -> False]],
    Except[_HTTPResponse] :>
      fail["unreachable", None, "No answer from " <> $GegenforceURL <> "; start the service, or set $GegenforceURL."]
  ]
];

End[];

Get[FileNameJoin[{DirectoryName[$InputFileName], "Routes.wl"}]];

EndPackage[];
