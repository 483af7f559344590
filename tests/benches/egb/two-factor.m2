-- The ideal of two-factor.toml, with d_i for y[i,i]. EquivariantGB counts indices from 0.
needsPackage "EquivariantGB"
R = buildERing({symbol d, symbol y}, {1, 2}, QQ, 6)
entry = (i, j) -> if i == j then d_i else y_(max(i, j), min(i, j))
choices = select(subsets(6, 3) ** subsets(6, 3), (r, c) -> #unique(r | c) == 1 + max(r | c))
gapless = unique apply(choices, (r, c) -> det matrix table(r, c, entry))
print(#egb(gapless, Algorithm => Incremental))
