-- Writes the problem file, and runs the prover and then the checker.

hexDigits = characters "0123456789abcdef"

toml = method()
toml ZZ := toString
toml List := L -> concatenate("[", demark(", ", apply(L, toml)), "]")
toml String := text -> concatenate("\"",
    if not match("[\\x00-\\x1f\"\\\\\\x7f]", text) then text
    else apply(ascii text, byte -> if byte < 32 or member(byte, {34, 92, 127})
        then {"\\u00", hexDigits#(byte // 16), hexDigits#(byte % 16)} else ascii byte),
    "\"")

shellWord = text -> concatenate("'", demark("'\\''", separate("'", text)), "'")

proverLimits = {"time-limit", "memory-limit", "max-degree", "max-index"}

-- The flags for the prover alone, and those for both programs.
limitFlags = limits -> (
    isLimit := limit -> instance(limit, Option) and instance(limit#0, String) and instance(limit#1, Number);
    if not instance(limits, List) or not all(limits, isLimit)
    then error "expected Limits to be a list such as {\"time-limit\" => 60}";
    flag := limit -> concatenate(
        if member(limit#0, append(proverLimits, "threads")) then "--" else "--limit=", limit#0, "=",
        toString if instance(limit#1, ZZ) then limit#1 else numeric limit#1);
    isProvers := limit -> member(limit#0, proverLimits);
    (apply(select(limits, isProvers), flag), apply(select(limits, limit -> not isProvers limit), flag)))

locateProgram = name -> (
    -- The two are installed together, so the place of one is tried for the other.
    folders := (if programPaths#?"equicert" then {programPaths#"equicert"} else {});
    program := findProgram(name, name | " --version", AdditionalPaths => folders, RaiseError => false);
    if program === null then error("could not find ", name, "; put it on the PATH, or set programPaths#\"equicert\"");
    program)

runWith = (program, words) -> runProgram(program, demark(" ", apply(words, shellWord)), RaiseError => false)

-- A failure keeps the program's message.
outputOf = outcome -> (
    if outcome#"return value" == 0 then return outcome#"output";
    isRemark := line -> match("\\A(\\[[0-9d :]+, [0-9]+ MB\\] |resuming from )", line);
    message := demark(newline, select(lines outcome#"error", line -> not isRemark line));
    error if message == "" then "the program ended with status " | toString outcome#"return value"
    else replace("\\A(error|ERROR): ", "", message))

-- The strings under a key of the checker's JSON. The package JSON reads only some 40 kB a second.
stringsAt = (json, key) -> (
    -- Only the title has escapes. Without them, every second piece is a string.
    pieces := separate("\"", replace("\\\\.", "", json));
    at := position(toList(0 ..< #pieces // 2), i -> pieces#(2*i + 1) == key and match("\\A:", pieces#(2*i + 2)));
    isList := match("\\A: *\\[", pieces#(2*at + 2));
    if not isList then {pieces#(2*at + 3)}
    else for i from at + 1 when not match("]", pieces#(2*i)) list pieces#(2*i + 1))

proveAndCheck = (problem, fileName, limits) -> (
    if fileName =!= null and (not instance(fileName, String) or fileName == "")
    then error "expected FileName to be the name of a file";
    (steering, checking) := limitFlags limits;
    (prover, checker) := (locateProgram "equicert", locateProgram "equicert-check");
    folder := applicationDirectory() | "certificates/";
    if fileName === null then makeDirectory folder;
    -- The prover names its saved state after the stem of the output and the statement. So a later run finds it, while
    -- two that run at once write different files.
    output := if fileName === null then folder | "run." | toString processID()
    else toAbsolutePath replace("\\A~/", homeDirectory, fileName);
    file := temporaryFileName() | ".toml";
    file << concatenate apply(problem, entry -> {entry#0, " = ", toml entry#1, newline}) << close;
    proof := runWith(prover, {"prove", file, "--output=" | output} | steering | checking);
    removeFile file;
    outputOf proof;
    json := outputOf runWith(checker, {output, "--json"} | checking);
    sha256 := first stringsAt(json, "sha256");
    kept := if fileName === null then folder | sha256 | ".cbor" else output;
    if kept != output then (if fileExists kept then removeFile output else moveFile(output, kept));
    hashTable {
        "basis" => stringsAt(json, "basis"),
        "path" => kept,
        "sha256" => sha256,
        "statement_sha256" => first stringsAt(json, "statement_sha256")})
