//! Reads the proof, and checks its shape.

use super::plethysm::Weight;
use super::tableau::Tableau;
use crate::read::cbor::Reader;
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::{Budget, Limit, Options};
use crate::support::prime::is_prime;
use num_bigint::BigInt;
use std::fmt;

pub struct Proof {
    pub prime: u32,
    /// Any forms, each as the entries of its tensor.
    pub forms: Vec<Vec<u32>>,
    /// Members of the family, each as a matrix and parameters.
    pub points: Vec<Vec<u32>>,
    pub parts: Vec<Part>,
}

/// What concerns one weight. The tableaux are the free ones, then one for each equation.
pub struct Part {
    pub weight: Weight,
    pub tableaux: Vec<Tableau>,
    /// The coefficient of the equation's own tableau, and those of the free tableaux.
    pub equations: Vec<(BigInt, Vec<BigInt>)>,
}

impl Proof {
    pub fn read(r: &mut Reader) -> Result<Self> {
        let forms = r.map(4)?.key("forms")?.list(|r| r.list(Reader::number))?;
        let prime: u32 = r.key("prime")?.number()?;
        require!(prime < 1 << 20 && is_prime(prime.into()), "the modulus {prime} is not a prime below 2^20");
        let points = r.key("points")?.list(|r| r.list(Reader::number))?;
        let reduced = forms.iter().chain(&points).flatten().all(|&value| value < prime);
        require!(reduced, "a residue is not below the prime");
        let parts = r.key("weights")?.list(|r| {
            let weight = r.array(3)?.list(Reader::number)?;
            let tableaux = r.list(|r| Ok(Tableau { letters: r.list(|r| r.list(Reader::number))? }))?;
            let equations = r.list(|r| Ok((r.array(2)?.integer()?, r.list(Reader::integer)?)))?;
            require!(equations.len() <= tableaux.len(), "there are more equations than tableaux");
            Ok(Part { weight, tableaux, equations })
        })?;
        Ok(Self { prime, forms, points, parts })
    }

    /// Requires the true weights and multiplicities, and just enough points and forms.
    pub fn covers(&self, multiplicities: &[(Weight, BigInt)], entries: usize) -> Result<()> {
        let mut parts = self.parts.iter();
        for (weight, copies) in multiplicities {
            let part = parts.next().filter(|part| part.weight == *weight);
            let part = part.ok_or_else(|| rejected!("the weight {weight:?} is missing"))?;
            require!(*copies == part.tableaux.len().into(), "{part}: expected {copies} tableaux");
        }
        require!(parts.next().is_none(), "there are too many weights");
        let points = self.parts.iter().map(Part::free).max().unwrap_or(0);
        require!(self.points.len() == points, "expected {points} points");
        let with_equations = self.parts.iter().filter(|part| !part.equations.is_empty());
        let forms = with_equations.map(|part| part.tableaux.len()).max().unwrap_or(0);
        require!(self.forms.len() == forms, "expected {forms} forms");
        require!(self.forms.iter().all(|form| form.len() == entries), "a form has the wrong length");
        Ok(())
    }
}

impl Part {
    /// The number of tableaux that are said to be independent on the family.
    pub fn free(&self) -> usize {
        self.tableaux.len() - self.equations.len()
    }

    /// Requires tableaux of this weight and equations in echelon form, and pays for the ranks.
    pub fn admit(&self, degree: usize, options: &Options, work: &Budget) -> Result<()> {
        for (own, others) in &self.equations {
            require!(*own > BigInt::ZERO, "an equation's own coefficient is not positive");
            require!(others.len() == self.free(), "an equation has the wrong length");
        }
        let copies = self.tableaux.len();
        for tableau in &self.tableaux {
            let cost = tableau.admit(&self.weight, degree)?;
            options.allow(Limit::Expansion, cost.size as u64)?;
            work.spend((cost.products / 4).saturating_add(copies).saturating_mul(copies))?;
        }
        Ok(())
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "weight {:?}", self.weight)
    }
}
