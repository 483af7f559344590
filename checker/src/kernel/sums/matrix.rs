//! Turns multiples of shifted facts into rows.
//!
//! A row that comes from here lies in every ideal that holds the facts and is stable under shifts.

use super::columns::{Code, Column, Columns, Primes, product};
use super::vector::Vector;
use crate::kernel::algebra::{Coefficients, Factor, Monomial, Polynomial, Shifted, TermOrder};
use crate::kernel::context::Context;
use crate::support::failure::Result;
use crate::support::limits::Meter;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::Arc;

/// The most codes that are kept from one row to the next.
const KEPT_CODES: usize = 1 << 20;

/// multiplier · shift(fact).
#[derive(Clone)]
pub struct Multiple {
    pub shifted: Arc<Shifted>,
    pub multiplier: Arc<Monomial>,
}

/// A polynomial, as a column and a coefficient for each term.
pub struct Row<'a> {
    pub columns: Vec<Column>,
    pub coefficients: Cow<'a, Coefficients>,
    /// Which term leads.
    pub lead: usize,
}

/// A fact under a shift that acts on it, with what all its multiples have in common.
struct Image<'a> {
    fact: &'a Polynomial,
    codes: Vec<Code>,
    /// Which term leads, and the image of its monomial.
    lead: usize,
    leading_monomial: Monomial,
}

pub struct Matrix<'a> {
    pub context: &'a Context<'a>,
    pub facts: &'a [Polynomial],
    /// The order that says which term of a row leads.
    pub order: &'a TermOrder,
    meter: Meter<'a>,
    primes: Primes,
    columns: Columns,
    images: FxHashMap<Arc<Shifted>, Arc<Image<'a>>>,
    kept_codes: usize,
}

impl<'a> Matrix<'a> {
    pub fn new(context: &'a Context, facts: &'a [Polynomial], order: &'a TermOrder) -> Self {
        Self {
            context,
            facts,
            order,
            meter: context.meter(),
            primes: Primes::default(),
            columns: Columns::default(),
            images: FxHashMap::default(),
            kept_codes: 0,
        }
    }

    /// Begins with no columns. The rows and vectors made so far lose their meaning.
    pub fn clear(&mut self) {
        self.columns.clear();
    }

    /// The zero polynomial, with room for the columns so far.
    pub fn vector(&self) -> Vector<'a> {
        Vector::new(self.context, self.columns.len())
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    /// How many variables have been met, each of which `monomial` has to try.
    pub fn variables(&self) -> usize {
        self.primes.len()
    }

    pub fn monomial(&self, column: Column) -> Monomial {
        self.columns.monomial(&self.primes, column)
    }

    pub fn row(&mut self, multiple: &Multiple) -> Result<Row<'a>> {
        let image = self.image(&multiple.shifted)?;
        self.row_of_image(multiple, &image)
    }

    /// The row, and its leading monomial.
    pub fn row_with_lead(&mut self, multiple: &Multiple) -> Result<(Row<'a>, Monomial)> {
        let image = self.image(&multiple.shifted)?;
        Ok((self.row_of_image(multiple, &image)?, image.leading_monomial.times(&multiple.multiplier)))
    }

    /// The row of a polynomial that is not a fact, but is to be compared with a sum of facts.
    pub fn claimed_row<'p>(&mut self, p: &'p Polynomial) -> Result<Row<'p>> {
        let mut columns = Vec::new();
        for monomial in p.monomials() {
            let code = self.primes.code(monomial.factors().iter().copied());
            columns.push(self.columns.column(code, || Monomial::clone(monomial))?);
        }
        Ok(Row { columns, coefficients: Cow::Borrowed(p.coefficients()), lead: 0 })
    }

    fn row_of_image(&mut self, Multiple { shifted, multiplier }: &Multiple, image: &Image<'a>) -> Result<Row<'a>> {
        let ring = self.context.ring;
        let multiplier_code = self.primes.code(multiplier.factors().iter().copied());
        let mut columns = Vec::with_capacity(image.codes.len());
        for (&code, monomial) in image.codes.iter().zip(image.fact.monomials()) {
            let code = product(code, multiplier_code);
            if code.is_none() {
                self.meter.count_factors([monomial.factors().len(), multiplier.factors().len()])?;
                self.context.options.allow_bytes(self.columns.bytes())?;
            }
            columns.push(self.columns.column(code, || shifted.shift.monomial(ring, monomial).times(multiplier))?);
        }
        self.meter.count_factors([
            columns.len(),
            image.leading_monomial.factors().len(),
            multiplier.factors().len(),
        ])?;
        self.context.options.allow_bytes(self.columns.bytes())?;
        Ok(Row { columns, coefficients: Cow::Borrowed(image.fact.coefficients()), lead: image.lead })
    }

    /// Rejects a fact that does not exist, and a shift that does not act on it.
    fn image(&mut self, shifted: &Arc<Shifted>) -> Result<Arc<Image<'a>>> {
        if let Some(known) = self.images.get(shifted) {
            return Ok(known.clone());
        }
        let ring = self.context.ring;
        let fact = shifted.look_up(self.facts)?;
        let mut codes = Vec::with_capacity(fact.monomials().len());
        for monomial in fact.monomials() {
            self.meter.count_factors([monomial.factors().len()])?;
            let moved = |factor: &Factor| Factor { variable: shifted.shift.variable(ring, factor.variable), ..*factor };
            codes.push(self.primes.code(monomial.factors().iter().map(moved)));
        }
        let (lead, leading_monomial) = self.leading_term(fact);
        let leading_monomial = shifted.shift.monomial(ring, leading_monomial);
        let image = Arc::new(Image { fact, codes, lead, leading_monomial });
        self.keep(shifted.clone(), image.clone());
        Ok(image)
    }

    /// The place and the monomial of the largest term. A polynomial is sorted in the order of the ring.
    fn leading_term(&self, fact: &'a Polynomial) -> (usize, &'a Monomial) {
        if *self.order == self.context.ring.order {
            return (0, fact.lead());
        }
        let terms = fact.monomials().iter().map(|monomial| &**monomial).enumerate();
        terms.max_by(|(_, a), (_, b)| self.order.compare(a, b)).unwrap_or((0, fact.lead()))
    }

    fn keep(&mut self, shifted: Arc<Shifted>, image: Arc<Image<'a>>) {
        if self.kept_codes > KEPT_CODES {
            self.images.clear();
            self.kept_codes = 0;
        }
        self.kept_codes = self.kept_codes.saturating_add(image.codes.len());
        self.images.insert(shifted, image);
    }
}
