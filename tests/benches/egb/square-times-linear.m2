-- The problem square-times-linear.toml. EquivariantGB counts indices from 0.
needsPackage "EquivariantGB"
R = buildERing({symbol x, symbol y}, {1, 2}, QQ, 2)
print(#egb({y_(0,1) - x_0^2*x_1, y_(1,0) - x_1^2*x_0}, Algorithm => Incremental))
