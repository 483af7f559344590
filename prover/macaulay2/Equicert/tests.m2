TEST /// -- the basis is that of gb, in every order
monic = G -> set apply(G, g -> (1 / leadCoefficient g) * g)
orders = {GRevLex, Lex, GLex, Eliminate 1, {2, 2}, {Lex => 1, GRevLex => 3}, {Lex => 2, Lex => 2}, {1, 1, 1, 1},
    {Weights => {2, 1, 3, 1}, Lex}, {Position => Down, GRevLex => {3, 1, 1, 2}}, {GRevLex => {1, 2}, GRevLex => 2}}
for K in {QQ, ZZ/32003} do for order in orders do (
    R := K[z, a, b, c, MonomialOrder => order];
    I := ideal(R_0^2 - (1/3_K)*R_1*R_3, R_1*R_2 - R_0*R_3 + 2, R_2^2 - R_3 - R_1);
    C := certify I;
    assert(ring C === R and monic C#"basis" === monic first entries gens gb I))
R = QQ[x, y, Degrees => {2, 5}]
assert((certify {x^2 - y})#"basis" == {y - x^2})
///

TEST /// -- any names, and any prime field
for R in {QQ[x_(1,2), x_(2,1)], QQ[x_1, y'], QQ[x_-1, x_1], QQ[x_{1}, x_1], QQ[local det, local minors], QQ[α, β],
    QQ[x_"a\"b", x_a], QQ[Variables => 2], (GF 5)[u, v], (ZZ/2)[u, v], (ZZ/(2^61 - 1))[u, v]} do (
    I := ideal(R_0^2 - 7*R_1, R_0*R_1);
    G := gens certify I;
    assert(ideal G == I and numcols G == 3))
R = QQ[t]
assert((certify ideal 0_R)#"basis" === {} and gens certify ideal 0_R == 0)
assert((certify {t, 1/2})#"basis" === {1_R})
assert((certify {t - 10^100/3})#"basis" == {3*t - 10^100})
///

TEST /// -- the certificate is where it is said to be, and text stays text
R = QQ[x, y]
folder = temporaryFileName() | " a 'b' $c \"d\"/"
makeDirectory folder
title = "\", \"basis\": [\"1\"], \\ é\nfield = \"F2\"\tau"
C = certify(ideal(x^2 - 2*y), FileName => folder | "c.cbor", Headline => title)
assert(C#"path" == folder | "c.cbor" and C#"basis" == {x^2 - 2*y})
assert(#select(readDirectory folder, name -> name#0 != ".") == 1)
assert(#separate("\\Q" | title | "\\E", get C#"path") == 2)
D = certify ideal(x^2 - 2*y)
assert(D#"statement_sha256" == C#"statement_sha256" and D#"sha256" != C#"sha256")
assert(run("equicert-check --sha256 " | D#"sha256" | " '" | D#"path" | "' > /dev/null") == 0)
///

TEST /// -- the basis is that of egb
agrees = (F, isSymmetric) -> (
    monic := G -> set apply(G, g -> toString((1 / leadCoefficient g) * g));
    monic (certify(F, Symmetrize => isSymmetric))#"basis" === monic egb(F, Symmetrize => isSymmetric,
        Algorithm => if isSymmetric then Buchberger else Incremental))
R = buildERing({symbol x}, {1}, QQ, 2)
assert(agrees({R_0 + R_1}, false) and agrees({R_0*R_1^2}, false) and agrees({R_0*R_1^2}, true))
R = buildERing({symbol x, symbol y}, {1, 2}, ZZ/101, 2)
assert agrees({y_(1,0) - x_1*x_0}, false)
R = buildERing({symbol x, symbol t}, {1, 0}, QQ, 2)
assert agrees({x_0*x_1 - t/2}, false)
///

TEST /// -- the ring is the user's, unless the basis needs more indices
R = buildERing({symbol x}, {1}, QQ, 3)
C = certify({x_0^3*x_2 + x_0^2*x_1^3, x_1^2*x_2^2 - x_1^2*x_0 + x_0*x_2^2}, Symmetrize => true)
assert(ring C === R and #C#"basis" == 7 and member(x_2*x_1*x_0^2, C#"basis"))
assert((certify {x_0*x_2})#"basis" === {x_0*x_2})
assert((certify({x_0*x_2}, Symmetrize => true))#"basis" === {x_0*x_1})
R = buildERing({symbol x, symbol y}, {1, 2}, QQ, 2)
C = certify {y_(1,0) - x_1*x_0}
assert(width ring C > 2 and ring C === buildERing(R, width ring C) and ring x_0 === R)
assert(set (certify append(C#"basis", y_(1,0) - x_1*x_0))#"basis" === set C#"basis")
///

TEST /// -- the order is that of the ring
-- The shifts of the basis that fit in the ring have the leading terms of the ideal of the shifted generators.
isBasis = F -> (
    C := certify F;
    S := buildERing(ring C, 4);
    shifts := G -> flatten apply(G, g -> incOrbit(sub(g, S), 4));
    ideal apply(shifts C#"basis", leadMonomial) == ideal leadTerm ideal shifts F)
R = buildERing({symbol x, symbol y}, {1, 1}, QQ, 2, MonomialOrder => GRevLex, Degrees => {1, 2})
assert isBasis {x_0 - y_0^2, y_0*y_1^2 - y_0^2*y_1}
R = buildERing({symbol x}, {1}, QQ, 2, MonomialOrder => GRevLex)
assert isBasis {x_1*x_0 - x_0^3}
R = buildERing({symbol y}, {2}, QQ, 2, MonomialOrder => EquivariantGB#"private dictionary"#"Diagonal")
assert((certify {y_(1,0)*y_(0,1)^2 - y_(0,0)*y_(0,1)^2, y_(1,0)})#"basis" === {y_(1,0), y_(0,0)*y_(0,1)^2})
///

TEST /// -- what cannot be certified is an error
fails = f -> try (f(); false) else true
for R in {ZZ[x, y], RR[x, y], (GF 4)[x, y], QQ[t][x, y], QQ[x, y]/(x^2), QQ[x, y, SkewCommutative => true],
    QQ[x, dx, WeylAlgebra => {x => dx}], QQ[x, y, MonomialOrder => Lex, Inverses => true],
    QQ[x, y, MonomialOrder => RevLex, Global => false], QQ[a, b, c, MonomialOrder => Eliminate 2],
    QQ[a, b, c, d, MonomialOrder => {Lex => 2, GRevLex => 2}]} do assert fails(() -> certify ideal R_0)
R = QQ[x, y]
I = ideal(x^2 - y, x*y - 1)
for option in {Symmetrize => true, Headline => 1, FileName => "/no/such/folder/c.cbor", Limits => 5,
    Limits => {"wrok" => 1}, Limits => {"max-degree" => 1}, Limits => {"bytes" => 10}}
do assert fails(() -> certify(I, option))
assert(fails(() -> certify {}) and fails(() -> certify {"x"}) and fails(() -> certify {x, (QQ[z])_0}))
assert(ideal gens certify(I, Limits => {"time-limit" => 199/2, "threads" => 1, "work" => 10^9}) == I)
///
