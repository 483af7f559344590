-- Fields, names and polynomials as the programs write them.

fieldName = K -> (
    if K === QQ then "Q"
    else if isFinitePrimeField K or instance(K, GaloisField) and K.degree == 1 then "F" | toString char K
    else error("expected coefficients in QQ or ZZ/p, not in ", toString K))

demandPolynomialRing = R -> (
    if not instance(R, PolynomialRing) then error "expected a polynomial ring; for a quotient, add its relations to the ideal";
    if not isCommutative R then error "expected a commutative ring";
    if (options R).Inverses then error "expected a ring without inverses of its variables")

-- The names in a certificate: x_(1,2) is x_1_2. If one variable has no name of this kind, all are numbered.
plainNames = labels -> (
    changes := {("'", "_prime"), ("-", "m"), ("[(){}]", ""), (", *", "_")};
    plain := apply(labels, label -> fold((text, change) -> replace(change#0, change#1, text), label, changes));
    isName := name -> match("\\A[A-Za-z]([A-Za-z0-9_]{0,30}[A-Za-z0-9])?\\z", name) and not member(name, {"det", "minors"});
    if all(plain, isName) and #unique plain == #plain then plain else apply(#labels, i -> "v" | toString(i + 1)))

-- `texts` has one for each variable of the ring.
writePolynomial = (f, texts) -> (
    if f == 0 then return "0";
    K := coefficientRing ring f;
    number := c -> toString if K === QQ then c
    else lift(if instance(K, GaloisField) then lift(c, ambient K) else c, ZZ);
    demark(" + ", apply(listForm f, (powers, c) -> demark("*", prepend("(" | number c | ")",
                    apply(positions(powers, e -> e > 0), i -> texts#i | "^" | toString powers#i))))))

-- The terms of a printed polynomial. Each is its coefficient and a list of the pairs of a variable and an exponent.
readTerms = text -> apply(separate(" \\+ ", replace(" - ", " + -", text)), term -> (
        c := if term#0 == "-" then -1 else 1;
        powers := for factor in separate("\\*", replace("\\A-", "", term)) list (
            if match("\\A[0-9]+\\z", factor) then (c = c * value factor; continue);
            parts := separate("\\^", factor);
            (parts#0, if #parts == 1 then 1 else value parts#1));
        (c, powers)))

polynomialOf = (R, parsed, variable) -> sum(parsed, (c, powers) -> c_R * product(powers, (v, e) -> (variable v)^e))
