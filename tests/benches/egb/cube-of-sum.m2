-- The problem cube-of-sum.toml. EquivariantGB counts indices from 0.
needsPackage "EquivariantGB"
R = buildERing({symbol x}, {1}, QQ, 2)
print(#egb({(x_0 + x_1)^3}, Algorithm => Incremental))
