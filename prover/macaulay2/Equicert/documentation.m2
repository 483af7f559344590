doc ///
  Key
    Equicert
  Headline
    Gröbner bases with certificates, also up to symmetry
  Description
    Text
      The program {\tt equicert} computes a Gröbner basis and writes a certificate of it. A separate program,
      {\tt equicert-check}, verifies the certificate. This package runs both, on an ordinary ideal or on the input of
      @TO "EquivariantGB::egb"@, and returns the basis that the checker has verified.
    Example
      R = QQ[x, y, z];
      C = certify ideal(x^2 - y, x*y - z)
    Text
      The programs are looked for on the {\tt PATH}, and in the folder {\tt programPaths#"equicert"}: see
      @TO "programPaths"@. Anyone can check the certificate without Macaulay2, by giving {\tt equicert-check} its path.
  Subnodes
    certify
    CertifiedBasis
///

doc ///
  Key
    certify
    (certify, Ideal)
    [certify, FileName]
    [certify, Headline]
    [certify, Limits]
    Limits
  Headline
    compute a Gröbner basis, and have its certificate checked
  Usage
    C = certify I
  Inputs
    I:Ideal
      in a polynomial ring over @TO QQ@ or a prime field
    FileName => String
      where to write the certificate. By default it is named after its hash, in the folder {\tt certificates} of the
      @TO applicationDirectory@
    Headline => String
      a title, which is no part of the statement
    Limits => List
      of options such as {\tt "time-limit" => 60}. The names are {\tt time-limit} (seconds), {\tt memory-limit}
      (megabytes), {\tt max-degree}, {\tt max-index}, {\tt threads}, and those of the checker, such as {\tt work}
  Outputs
    C:CertifiedBasis
      the reduced Gröbner basis of {\tt I} for the order of its ring, up to scalars
  Description
    Example
      R = ZZ/101[t, x_1, x_2, MonomialOrder => Lex];
      I = ideal(x_1 - t^2, x_2 - t^3);
      C = certify(I, Headline => "A cusp")
      ideal gens C == I
    Text
      The order may be @TO Lex@, @TO GLex@, @TO GRevLex@ with any degrees, positive @TO Weights@ followed by {\tt Lex},
      {\tt Eliminate 1}, or two blocks of {\tt GRevLex}.

      A limit or an interrupt ends in an error that begins with {\tt undecided}. The same call then resumes the run.
  Caveat
    A certificate has plain names: {\tt x_(1,2)} is {\tt x_1_2} there. If one variable has no such name, all are
    called {\tt v1}, {\tt v2}, and so on.
  Subnodes
    (certify, List)
///

doc ///
  Key
    (certify, List)
    [certify, Symmetrize]
  Headline
    compute an equivariant Gröbner basis, and have its certificate checked
  Usage
    C = certify F
  Inputs
    F:List
      of polynomials in a ring from @TO "EquivariantGB::buildERing"@
    Symmetrize => Boolean
      whether the ideal is stable under all permutations of the indices, and not just under increasing maps
  Outputs
    C:CertifiedBasis
      polynomials whose images under increasing maps are a Gröbner basis of the ideal in infinitely many variables
  Description
    Text
      This takes the input of @TO "EquivariantGB::egb"@. The basis lies in the ring of {\tt F}, or in a wider one if it
      needs more indices.
    Example
      R = buildERing({symbol x}, {1}, QQ, 2);
      C = certify {x_0 + x_1}
      certify({x_0^2*x_1}, Symmetrize => true)
    Text
      The order may be {\tt Lex}, or {\tt GRevLex} in a ring with at most two symbols. A list in any other ring stands
      for the ordinary ideal that it generates.
  Caveat
    The indices of a certificate start at 1, so {\tt x_0} is {\tt x[1]} there. A finite basis need not exist; see
    @TO [certify, Limits]@.
///

doc ///
  Key
    CertifiedBasis
    (generators, CertifiedBasis)
    (ring, CertifiedBasis)
    (net, CertifiedBasis)
  Headline
    a basis that the checker has verified
  Description
    Text
      This hash table has the {\tt "basis"} as a list, its {\tt "ring"}, the {\tt "path"} of the certificate, the hash
      {\tt "sha256"} of that file, and the hash {\tt "statement_sha256"} of what it claims.
      @TO generators@ gives the basis as a matrix.
    Example
      R = QQ[x, y];
      C = certify ideal(x^2 - y/2, x*y);
      gens C
      C#"sha256"
      fileExists C#"path"
///
