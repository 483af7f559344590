//! A polynomial map whose image is dense in the family's closure, with exact coefficients.

use super::dimension::dimensions;
use crate::algebra::Integer;
use crate::error::{Error, Result};
use crate::forms::family::Family;
use crate::forms::polynomial::Polynomial;
use crate::watch::Watch;
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

/// The most entries of a Jacobian matrix.
const MAX_ENTRIES: f64 = 1e7;

pub struct Chart {
    /// The matrix g row by row, then the parameters: each a number, or `None` for an unknown.
    pub coordinates: Vec<Option<u8>>,
    pub member: Expansion,
    pub dimension: usize,
}

/// A form whose coefficients are polynomials in some unknowns, over a positive denominator.
pub struct Expansion {
    /// The monomials in the variables, in lexicographic order.
    pub monomials: Vec<Vec<u32>>,
    pub unknowns: usize,
    /// Sorted.
    pub terms: Vec<Term>,
    pub denominator: BigInt,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Term {
    /// The place of its monomial in the variables.
    pub place: usize,
    /// In increasing order from 0, each as often as its exponent.
    pub unknowns: Vec<u32>,
    pub coefficient: BigInt,
}

impl Chart {
    /// The matrix g is the identity if the parameters reach the dimension by themselves. The family's
    /// closure is irreducible, so they then fill it.
    pub fn new(family: &Family, watch: &Watch) -> Result<Self> {
        let n = family.variables();
        let monomials: f64 = (1..n).map(|i| (family.degree + i) as f64 / i as f64).product();
        if monomials * (n * n + family.parameters()) as f64 > MAX_ENTRIES {
            return Err(Error::Limit(format!("`find_degree` needs a matrix of more than {MAX_ENTRIES} entries")));
        }
        let identity = (0..n * n).map(|place| Some(u8::from(place / n == place % n)));
        let mut coordinates = identity.chain(std::iter::repeat_n(None, family.parameters())).collect_vec();
        let mut member = Expansion::new(family, &coordinates)?;
        let dimensions = dimensions(&member, n, watch)?;
        if dimensions.of_family == 0 {
            return Err(Error::Limit("the coefficients of the form are too large to find its dimension".to_owned()));
        } else if dimensions.of_members < dimensions.of_family {
            coordinates.fill(None);
            member = Expansion::new(family, &coordinates)?;
        }
        Ok(Self { coordinates, member, dimension: dimensions.of_family })
    }
}

impl Expansion {
    /// Multiplies out f(gx; a).
    fn new(family: &Family, coordinates: &[Option<u8>]) -> Result<Self> {
        let n = family.variables();
        let mut unused = n as u32..;
        let mut times = |coordinate: &Option<u8>, variable: Option<u32>| {
            let unknown = if coordinate.is_none() { unused.next() } else { None };
            let factors = variable.into_iter().chain(unknown).collect_vec();
            Polynomial::term(Integer::Small(coordinate.unwrap_or(1).into()), &factors)
        };
        let (matrix, parameters) = coordinates.split_at(n * n);
        let linear =
            |row: &[_]| Polynomial(row.iter().zip(0..).flat_map(|(entry, x)| times(entry, Some(x)).0).collect());
        let mut values = matrix.chunks(n).map(linear).collect_vec();
        values.extend(parameters.iter().map(|parameter| times(parameter, None)));
        let (numerator, denominator) = family.value_at(values)?;

        let denominator = denominator.to_big();
        let mut expansion = Self {
            monomials: (0..n as u32).combinations_with_replacement(family.degree).collect(),
            unknowns: unused.start as usize - n,
            terms: Vec::new(),
            denominator: denominator.abs(),
        };
        for (monomial, coefficient) in numerator.0 {
            let (variables, unknowns) = monomial.split_at(monomial.partition_point(|&name| name < n as u32));
            if variables.len() != family.degree {
                return Err(Error::Input("the form is not homogeneous for all values of its parameters".to_owned()));
            }
            expansion.terms.push(Term {
                place: expansion.place(variables),
                unknowns: unknowns.iter().map(|name| name - n as u32).collect(),
                coefficient: coefficient.to_big() * denominator.signum(),
            });
        }
        expansion.terms.sort_unstable();
        Ok(expansion)
    }

    /// The place of a monomial of the form's degree.
    pub fn place(&self, monomial: &[u32]) -> usize {
        self.monomials.partition_point(|other| other.as_slice() < monomial)
    }

    /// The largest degree in the unknowns.
    pub fn degree(&self) -> usize {
        self.terms.iter().map(|term| term.unknowns.len()).max().unwrap_or(0)
    }
}
