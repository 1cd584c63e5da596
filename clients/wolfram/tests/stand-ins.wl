(* The built-in functions that the package needs and Mathics3 lacks. bridge.py does their HTTP and JSON. *)

System`Interactive;
System`HTTPRequest;
System`HTTPResponse[status_, _]["StatusCode"] := status;
System`HTTPResponse[_, data_]["BodyByteArray"] := data;
System`ImportByteArray[data_, "RawJSON"] := data;
System`ExportByteArray[data_, "RawJSON"] := data;
(* For CSV, bridge.py gives both the text and its rows. *)
System`ByteArrayToString[csv[text_, rows_]] := (rowsOf[text] = rows; text);
Unprotect[ImportString];
ClearAll[ImportString];
ImportString[text_, "CSV"] := rowsOf[text];
System`ReadByteArray[file_] := File[file];
System`URLQueryEncode[rules_] := StringRiffle[#[[1]] <> "=" <> #[[2]] & /@ rules, "&"];

System`URLRead[HTTPRequest[url_, request_], Interactive -> False] := Module[{stream = OpenWrite["request.json"]},
  WriteString[stream, toJson[{request[Method], url, List @@@ request["Headers"], request["Body"]}]];
  Close[stream];
  Run[Environment["BRIDGE"]];
  Get["response.wl"]
];

commas[{}] = "";
commas[texts_] := Fold[#1 <> "," <> #2 &, First[texts], Rest[texts]];

toJson[assoc_Association] := "{" <> commas[MapThread[toJson[#1] <> ":" <> toJson[#2] &, {Keys[assoc], Values[assoc]}]] <> "}";
toJson[list_List] := "[" <> commas[toJson /@ list] <> "]";
toJson[File[file_]] := "{\"$file\":" <> toJson[file] <> "}";
toJson[text_String] := "\"" <> StringReplace[text, "\"" -> "\\\""] <> "\"";
toJson[whole_Integer] := ToString[whole];
toJson[True] = "true";
toJson[False] = "false";
(* Mathics3 prints only sixteen digits, so this goes through an exact fraction. *)
toJson[real_Real] := With[{exact = Round[real 2^200]/2^200}, ToString[Round[exact 10^80]] <> "e-80"];
