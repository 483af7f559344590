//! Systems in finitely many variables, written for the prover, for Singular and for msolve.

use fastrand::Rng;

#[derive(Clone)]
pub struct System {
    pub characteristic: u32,
    pub variables: Vec<String>,
    pub order: String,
    /// So many of the first variables.
    pub eliminate: usize,
    pub generators: Vec<String>,
}

fn sum(terms: impl IntoIterator<Item = String>) -> String {
    terms.into_iter().collect::<Vec<_>>().join("+").replace("+-", "-")
}

impl System {
    fn new(variables: usize, generators: impl IntoIterator<Item = String>) -> Self {
        let variables = (0..variables).map(|i| format!("x{i}")).collect();
        let generators = generators.into_iter().collect();
        Self { characteristic: 0, variables, order: "degrevlex".to_owned(), eliminate: 0, generators }
    }

    pub fn modulo(self, characteristic: u32) -> Self {
        Self { characteristic, ..self }
    }

    pub fn in_lex(self) -> Self {
        Self { order: "lex".to_owned(), ..self }
    }

    /// One of the problem files.
    pub fn read(name: &str) -> Self {
        let file: toml::Table = std::fs::read_to_string(crate::problem(name)).expect("a file").parse().expect("TOML");
        let text = |value: &toml::Value| value.as_str().expect("a string").to_owned();
        let texts = |key: &str| file[key].as_array().expect("a list").iter().map(text).collect();
        let characteristic = text(&file["field"])[1..].parse().unwrap_or(0);
        let (variables, generators) = (texts("variables"), texts("generators"));
        Self { characteristic, variables, order: text(&file["order"]), eliminate: 0, generators }
    }

    pub fn cyclic(n: usize) -> Self {
        let run = |from: usize, length: usize| {
            (0..length).map(|i| format!("x{}", (from + i) % n)).collect::<Vec<_>>().join("*")
        };
        Self::new(n, (1..n).map(|length| sum((0..n).map(|from| run(from, length)))).chain([run(0, n) + "-1"]))
    }

    pub fn katsura(n: usize) -> Self {
        let n = n as i64;
        let products = |m: i64| (m - n..=n).map(move |i| format!("x{}*x{}", i.abs(), (m - i).abs()));
        let quadrics = (0..n).map(|m| format!("{}-x{m}", sum(products(m))));
        Self::new(n as usize + 1, quadrics.chain([sum((-n..=n).map(|i| format!("x{}", i.abs()))) + "-1"]))
    }

    pub fn eco(n: usize) -> Self {
        let last = n - 1;
        let equation = |k: usize| {
            let products = (0..last - k).map(|i| format!("x{i}*x{}*x{last}", i + k));
            format!("{}-{k}", sum(products.chain([format!("x{}*x{last}", k - 1)])))
        };
        Self::new(n, (1..n).map(equation).chain([sum((0..last).map(|i| format!("x{i}"))) + "+1"]))
    }

    pub fn noon(n: usize) -> Self {
        let others = |i: usize| sum((0..n).filter(|&j| j != i).map(|j| format!("10*x{i}*x{j}^2")));
        Self::new(n, (0..n).map(|i| format!("{}-11*x{i}+10", others(i))))
    }

    pub fn reimer(n: usize) -> Self {
        Self::new(n, (2..n + 2).map(|power| sum((0..n).map(|j| format!("{}*x{j}^{power}", [2, -2][j % 2]))) + "-1"))
    }

    /// A polynomial in the first variables: with all terms up to a degree, or with so many of them.
    fn polynomial(rng: &mut Rng, variables: usize, degree: usize, terms: Option<usize>) -> String {
        let mut monomials = vec![Vec::<usize>::new()];
        for length in 0..degree {
            let shorter = monomials.iter().filter(|monomial| monomial.len() == length);
            let longer = shorter.flat_map(|m| (*m.last().unwrap_or(&0)..variables).map(|v| [&m[..], &[v]].concat()));
            monomials.extend(longer.collect::<Vec<_>>());
        }
        rng.shuffle(&mut monomials);
        monomials.truncate(terms.unwrap_or(usize::MAX));
        sum(monomials.iter().map(|monomial| {
            let coefficient = rng.i32(1..10) * [1, -1][rng.usize(..2)];
            monomial.iter().fold(coefficient.to_string(), |term, variable| format!("{term}*x{variable}"))
        }))
    }

    /// The graph of a polynomial map from the plane to space, with the plane eliminated.
    pub fn surface(rng: &mut Rng, degree: usize, terms: Option<usize>) -> Self {
        let graph = (2..5).map(|i| format!("{}-x{i}", Self::polynomial(rng, 2, degree, terms)));
        Self { eliminate: 2, ..Self::new(5, graph) }
    }

    /// An inhomogeneous system of 3 to 6 variables, dense or sparse, of any dimension, in lex or with elimination.
    pub fn random(rng: &mut Rng) -> Self {
        let variables = rng.usize(3..=6);
        let count = variables - rng.choice([0, 0, 1, 1, 2]).expect("a choice");
        let is_dense = rng.usize(..3) == 0;
        let generator = |_| {
            let (degree, terms) = match is_dense {
                true => (rng.usize(1..=if variables == 3 { 3 } else { 2 }), None),
                false => (rng.usize(2..=4), Some(rng.usize(2..=4))),
            };
            Self::polynomial(rng, variables, degree, terms)
        };
        let system = Self::new(variables, (0..count.max(2)).map(generator).collect::<Vec<_>>());
        let system = system.modulo(rng.choice([0, 0, 0, 7, 32003, 2147483647]).expect("a choice"));
        if rng.bool() { system.in_lex() } else { Self { eliminate: rng.usize(1..variables), ..system } }
    }

    pub fn problem(&self) -> String {
        let Self { characteristic, variables, order, eliminate, generators } = self;
        let field = if *characteristic == 0 { "Q".to_owned() } else { format!("F{characteristic}") };
        let eliminated = &variables[..*eliminate];
        format!(
            "field = '{field}'\nvariables = {variables:?}\norder = '{order}'\neliminate = {eliminated:?}\ngenerators = {generators:?}\n"
        )
    }

    /// Sets `s` to the result of `std`.
    pub fn singular(&self) -> String {
        let order = match (self.order.as_str(), self.eliminate) {
            ("lex", _) => "lp".to_owned(),
            (_, 0) => "dp".to_owned(),
            (_, first) => format!("(dp({first}),dp)"),
        };
        let (variables, generators) = (self.variables.join(","), self.generators.join(",\n"));
        format!(
            "ring r = {}, ({variables}), {order};\nideal i = {generators};\nideal s = std(i);\n",
            self.characteristic
        )
    }

    pub fn msolve(&self) -> String {
        format!(
            "{}\n{}\n{}\n",
            self.variables.join(","),
            self.characteristic,
            self.generators.join(",\n").replace(' ', "")
        )
    }
}
