-- Rings in finitely many variables, and their monomial orders.

-- The parts of the order that compare monomials.
orderParts = R -> select(toList (options R).MonomialOrder,
    part -> not member(part#0, {MonomialSize, Position}) and part#1 =!= 0 and part#1 =!= {})

-- Each block as its order and the weights of its variables, or null if the programs have no such order.
orderBlocks = R -> (
    parts := orderParts R;
    if #parts == 2 and parts#0#0 === Weights and all(parts#0#1, w -> w > 0) then (
        (w, tie) := (parts#0#1, parts#1);
        if #w == numgens R and tie#0 === Lex then return {("deglex", w)};
        if #w == numgens R and tie === (GRevLex => w) then return {("degrevlex", w)};
        if #w == 1 and tie#0 === GRevLex then return select({("degrevlex", w), ("degrevlex", drop(tie#1, 1))}, b -> #b#1 > 0));
    if all(parts, part -> member(part#0, {Lex, GRevLex}))
    then apply(parts, part -> if part#0 === Lex then ("lex", toList(part#1 : 1)) else ("degrevlex", part#1)))

orderKeys = (R, names) -> (
    blocks := orderBlocks R;
    -- All orders agree on a single variable.
    kinds := if blocks =!= null then unique apply(if #blocks == 1 then blocks else select(blocks, b -> #b#1 > 1), first);
    if kinds === {} or kinds === {"lex"} then return {"order" => "lex"};
    if blocks === null or #kinds > 1 or #blocks > 2 then error(
        "the monomial order ", toString orderParts R, " is not supported; use Lex, GLex, GRevLex, ",
        "or two blocks of GRevLex as in MonomialOrder => {2, 3}");
    {"order" => first kinds, "weights" => flatten apply(blocks, last)}
    | if #blocks == 2 then {"eliminate" => take(names, #blocks#0#1)} else {})

finiteTranslation = R -> (
    demandPolynomialRing R;
    field := fieldName coefficientRing R;
    names := plainNames apply(gens R, toString);
    variables := hashTable apply(numgens R, i -> names#i => R_i);
    hashTable {
        "keys" => {"field" => field, "variables" => names} | orderKeys(R, names),
        "write" => f -> writePolynomial(f, names),
        "read" => texts -> (R, apply(texts, text -> polynomialOf(R, readTerms text, name -> variables#name)))})
