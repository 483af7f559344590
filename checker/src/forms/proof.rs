//! Reads the proof, and checks its shape.

use super::batch::PRIME_BOUND;
use super::modular::Modulus;
use super::space::Space;
use super::tableau::Tableau;
use super::weight::Weight;
use crate::read::cbor::Reader;
use crate::support::failure::{Result, rejected, require};
use num_bigint::BigInt;
use std::collections::BTreeMap;
use std::fmt;

pub struct Proof {
    pub prime: Modulus,
    /// Any forms, each as the entries of its tensor.
    pub forms: Vec<Vec<u64>>,
    /// Members of the family, each as a matrix and parameters.
    pub points: Vec<Vec<u64>>,
    pub parts: Vec<Part>,
}

/// What concerns one weight.
pub struct Part {
    pub weight: Weight,
    /// The free tableaux, then one for each equation.
    pub tableaux: Vec<Tableau>,
    /// The number of free tableaux: those that are said to be independent on the family.
    pub free: usize,
    pub equations: Vec<Equation>,
}

/// A combination of the free tableaux and one more, which no other equation uses.
pub struct Equation {
    /// The coefficient of that one.
    pub own: BigInt,
    /// The coefficients of the free tableaux.
    pub others: Vec<BigInt>,
}

impl Proof {
    pub fn read(reader: &mut Reader) -> Result<Self> {
        reader.map(4)?;
        let forms = read_table(reader.key("forms")?)?;
        let p: u64 = reader.key("prime")?.number()?;
        let prime = Modulus::prime(p).filter(|_| p < PRIME_BOUND);
        let prime = prime.ok_or_else(|| rejected!("the modulus {p} is not a prime below 2^20"))?;
        let points = read_table(reader.key("points")?)?;
        let reduced = forms.iter().chain(&points).flatten().all(|&residue| residue < p);
        require!(reduced, "a residue is not below the prime");
        let parts = reader.key("weights")?.list(Part::read)?;
        Ok(Self { prime, forms, points, parts })
    }

    /// Requires exactly the true weights, in decreasing order, each with a tableau for every copy.
    /// A weight or a tableau that was left out could hide an equation.
    pub fn require_weights(&self, multiplicities: &BTreeMap<Weight, BigInt>) -> Result<()> {
        let mut parts = self.parts.iter();
        for (weight, copies) in multiplicities.iter().rev() {
            let part = parts.next().filter(|part| part.weight == *weight);
            let part = part.ok_or_else(|| rejected!("the weight {weight} is missing"))?;
            require!(*copies == part.tableaux.len().into(), "{part}: expected {copies} tableaux");
        }
        require!(parts.next().is_none(), "there are too many weights");
        Ok(())
    }

    /// Requires just enough points and forms for the largest matrix of values.
    pub fn require_samples(&self, space: &Space) -> Result<()> {
        let points = self.parts.iter().map(|part| part.free).max().unwrap_or(0);
        require!(self.points.len() == points, "expected {points} points");
        let with_equations = self.parts.iter().filter(|part| part.has_equations());
        let forms = with_equations.map(|part| part.tableaux.len()).max().unwrap_or(0);
        require!(self.forms.len() == forms, "expected {forms} forms");
        require!(self.forms.iter().all(|form| form.len() == space.monomials.len()), "a form has the wrong length");
        Ok(())
    }
}

impl Part {
    fn read(reader: &mut Reader) -> Result<Self> {
        reader.array(3)?;
        let weight = Weight { parts: reader.list(Reader::number)? };
        let tableaux = reader.list(|reader| Ok(Tableau { letters: read_table(reader)? }))?;
        let equations = reader.list(Equation::read)?;
        let free = tableaux.len().checked_sub(equations.len());
        let free = free.ok_or_else(|| rejected!("there are more equations than tableaux"))?;
        Ok(Self { weight, tableaux, free, equations })
    }

    pub fn free_tableaux(&self) -> &[Tableau] {
        &self.tableaux[..self.free]
    }

    pub fn has_equations(&self) -> bool {
        !self.equations.is_empty()
    }

    /// Requires tableaux of this weight, and equations in echelon form: each has a tableau of its
    /// own with a non-zero coefficient, so they are independent if the tableaux are.
    pub fn require_shapes(&self, space: &Space) -> Result<()> {
        for equation in &self.equations {
            require!(equation.own > BigInt::ZERO, "an equation's own coefficient is not positive");
            require!(equation.others.len() == self.free, "an equation has the wrong length");
        }
        let heights = self.weight.column_heights();
        self.tableaux.iter().try_for_each(|tableau| tableau.require_shape(&heights, space.degree))
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "weight {}", self.weight)
    }
}

impl Equation {
    fn read(reader: &mut Reader) -> Result<Self> {
        let own = reader.array(2)?.integer()?;
        let others = reader.list(Reader::integer)?;
        Ok(Self { own, others })
    }
}

/// A list of lists of natural numbers.
fn read_table<T: TryFrom<u64>>(reader: &mut Reader) -> Result<Vec<Vec<T>>> {
    reader.list(|reader| reader.list(Reader::number))
}
