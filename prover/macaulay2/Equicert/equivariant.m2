-- The rings of EquivariantGB. Their indices start at 0, and those of a certificate at 1.

-- What buildERing has stored in a ring, under a key that its package does not export.
storedKey = name -> EquivariantGB#"private dictionary"#name
stored = (R, name) -> R#(storedKey name)

isEquivariantRing = R -> R#?(storedKey "varIndices")

-- egb may return polynomials in a wider ring than it was given, so a list may have several.
widestRing = rings -> (
    if not all(rings, isEquivariantRing) or #unique apply(rings, R -> stored(R, "rings")) > 1
    then error "expected polynomials in one ring from buildERing, or in rings that differ from it in width alone";
    rings#(maxPosition apply(rings, R -> stored(R, "indexBound"))))

indexed = (name, slots) -> if #slots == 0 then name else concatenate(name, "[", demark(",", toList slots), "]")

familyClasses = (name, arity, diagonalFirst) -> (
    if arity > 7 then error "expected at most 7 indices to a variable";
    if not diagonalFirst then {indexed(name, take(characters "ijklmno", arity))}
    else if arity == 2 then {name | "[i,i]", name | "[i,j] i!=j"}
    else error "the order Diagonal is supported for variables with two indices only")

familyKeys = (R, names) -> (
    order := toString R.MonomialOrder;
    classes := flatten apply(names, stored(R, "semigroup"), (name, arity) -> familyClasses(name, arity, order == "Diagonal"));
    if member(order, {"Lex", "Diagonal"}) then {"variables" => classes, "order" => "lex"}
    else if order == "GRevLex" and #names <= 2 then {
        "variables" => classes,
        "order" => "degrevlex",
        "weights" => apply(orderParts R, part -> first part#1),
        "eliminate" => drop(names, -1)}
    else error("the monomial order ", order, " is not supported here; use Lex, or GRevLex with at most two symbols"))

equivariantTranslation = (R, isSymmetric) -> (
    names := plainNames apply(stored(R, "symbols"), toString);
    -- A family x_1 could not be told from the variable x[1].
    if any(names, name -> match("_[0-9]+\\z", name)) then names = apply(#names, i -> "v" | toString(i + 1));
    -- A variable is known by the number of its family, and its indices.
    written := key -> indexed(names#(key#0), apply(drop(key, 1), i -> toString(i + 1)));
    readKey := text -> (
        parts := select("\\w+", text);
        prepend(position(names, name -> name == parts#0), toSequence apply(drop(parts, 1), i -> value i - 1)));
    textsOf := memoize(S -> apply(stored(S, "varIndices"), written));
    readAll := texts -> (
        parsed := apply(texts, readTerms);
        used := unique flatten apply(flatten parsed, (c, powers) -> apply(powers, first));
        needed := 1 + max prepend(-1, flatten apply(used, text -> toList drop(readKey text, 1)));
        S := if needed <= stored(R, "indexBound") then R else first(buildERing(R, needed), use R);
        variables := hashTable apply(used, text -> text => (stored(S, "varTable"))#(readKey text));
        (S, apply(parsed, each -> polynomialOf(S, each, text -> variables#text))));
    hashTable {
        "keys" => {"field" => fieldName coefficientRing R, "symmetry" => if isSymmetric then "sym" else "inc"}
        | familyKeys(R, names),
        "write" => f -> writePolynomial(f, textsOf ring f),
        "read" => readAll})
