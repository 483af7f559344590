-- Written by equicert export. Run it with: M2 --script FILE
--
-- Macaulay2 checks, by Groebner bases of its own, what the theorem implies in N indices. The last
-- line of the output is the verdict. The variable y[2,1] is written v'y_(2,1).
--
-- givenGenerators and givenGeneratedBy generate under increasing maps alone. givenBasis holds the
-- elements whose leading monomials fit in N indices. The ring has `reach` indices, as many as the
-- certificate needs to derive these. tops gives each variable's largest index on each axis, and
-- skips the maps that raise the indices from k on by one.
--
-- For a kernel the generators are the graph of the map, and for a saturation they include inverses.
-- The first `auxiliary` variables serve only that, and the ideal is what is left without them.

-- Each list ends in a 0 that is not part of it.
polynomials = F -> apply(drop(F, -1), f -> promote(f, R));
standard = F -> gb ideal prepend(0_R, F);
stillOutside = (G, B) -> select(G, g -> g % B != 0);
fittingOn = (F, axis, n) -> select(F, f -> all(indices f, i -> tops#axis#i <= n));
without = (F, count) -> select(F, f -> all(indices f, i -> i >= count));
fitting = (F, n) -> (scan(#tops, axis -> F = fittingOn(F, axis, n)); F);

-- All images under increasing maps that fit in n indices.
shifts = (F, n) -> (
  F = fitting(F, n);
  for axis to #tops - 1 do for k in reverse toList(1 .. n - 1) do (
    front := F;
    while #front > 0 do (
      front = for f in fittingOn(front, axis, n - 1) list (g := (skips#(axis, k)) f; if g == f then continue; g);
      F = F | front));
  F);

-- Whether the shifts of F give all of G. That may take more than N indices.
follows = (G, F) -> (
  for n from N to reach when #G > 0 do G = stillOutside(G, standard shifts(F, n));
  #G == 0);

report = (claim, holds) -> (print((if holds then "yes: " else "NO:  ") | claim); holds);

-- An error anywhere in here ends the function without a result.
audit = () -> (
@DATA@

  shiftedBasis := shifts(givenBasis, N);
  print("indices: " | toString N | ", shifts of the basis: " | toString(#shiftedBasis));

  results := {};
  known := {};
  if claimsBasis then (
    known = without(flatten entries gens standard(shifts(givenGenerators, N) | shiftedBasis), auxiliary);
    leading := standard shifts(apply(givenBasis, leadMonomial), N);
    -- Under the block order this covers the elimination ideal too.
    results = {
      report("the shifted leading monomials generate the initial ideal",
        #stillOutside(apply(known, leadMonomial), leading) == 0),
      report("the basis lies in the ideal", follows(givenBasis, givenGenerators))});
  if #givenMembers > 0 then results = append(results,
    report("the members lie in the ideal", follows(givenMembers, givenGenerators)));
  if #givenNonMembers > 0 then results = append(results,
    report("the non-members lie outside it", #stillOutside(givenNonMembers, standard known) == #givenNonMembers));
  if claimsGeneration then results = results | {
    report("generated_by lies in the ideal", follows(fitting(givenGeneratedBy, N), givenGenerators)),
    report("generated_by gives the elements left after elimination",
      follows(without(givenBasis, eliminated), givenGeneratedBy))};
  if claimsThisN then (
    given := if claimsGeneration then givenGeneratedBy else givenGenerators;
    results = append(results, report("the images within these indices are enough to generate",
      #stillOutside(without(known, eliminated), standard shifts(given, N)) == 0)));
  all(results, identity));

agreed = false;
agreed = audit();
print(if agreed === true then "agrees" else "disagrees");
