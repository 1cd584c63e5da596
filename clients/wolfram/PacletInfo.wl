PacletObject[<|
  "Name" -> "Gegenforce",
  "Version" -> "0.1.0",
  "WolframVersion" -> "12.1+",
  "Description" -> "Self-force, scattering angles and radiation around a Schwarzschild black hole",
  "License" -> "MIT",
  "Extensions" -> {{"Kernel", "Root" -> ".", "Context" -> {"Gegenforce`"}}}
|>]
