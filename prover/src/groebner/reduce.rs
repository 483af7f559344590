//! Equivariant division without fractions.
//!
//! The reducer of a monomial depends on the monomial and the basis alone. It is looked up once and
//! kept as a row of numbered monomials, so results do not depend on what was reduced before.

use super::table::Table;
use super::{Basis, Combination, Element, Multiple, Step};
use crate::algebra::{Factor, Index, Integer, MAX_DEGREE, Monomial, Polynomial, Ring, Term};
use crate::error::{Error, Result};
use std::sync::Arc;

/// `combination.scale` times the dividend is the sum of the steps and the remainder.
#[derive(Debug, Clone)]
pub struct Reduction {
    pub combination: Combination,
    pub remainder: Polynomial,
    /// No monomial on the way had a larger degree, or a larger index.
    pub degree: u64,
    pub top: Index,
}

#[derive(Default)]
pub struct Reducer {
    table: Table,
    /// For each numbered monomial.
    cells: Vec<Cell>,
    rows: Vec<Row>,
    tails: Vec<u32>,
    /// The monomials that the present reduction has queued.
    touched: Vec<u32>,
    product: Vec<Factor>,
}

struct Cell {
    coefficient: Integer,
    queued: bool,
    division: Division,
}

#[derive(Clone, Copy)]
enum Division {
    Unknown,
    Impossible,
    ByRow(u32),
}

struct Row {
    multiple: Arc<Multiple>,
    rank: usize,
    /// Where the numbers of its terms after the first begin in `tails`.
    start: usize,
}

impl Reducer {
    /// Whether the kept rows have outgrown their use: about 50 MB.
    pub fn is_large(&self) -> bool {
        self.table.size() + self.tails.len() / 2 + 16 * self.rows.len() > 6_000_000
    }

    /// Reduces the sum of the terms and the steps.
    pub fn reduce(&mut self, basis: &Basis, terms: &[Term], steps: &[Step]) -> Result<Reduction> {
        let (ring, field) = (basis.ring, basis.ring.field());
        self.touched.clear();
        for term in terms {
            let number = self.number(ring, &term.monomial);
            self.add(ring, number, &term.coefficient, &Integer::ONE);
        }
        for step in steps {
            let element = basis.element(step.multiple.fact);
            let start = self.tails.len();
            self.expand(ring, element, &step.multiple, 0)?;
            for (place, term) in element.polynomial.terms.iter().enumerate() {
                self.add(ring, self.tails[start + place], &term.coefficient, &step.coefficient);
            }
            self.tails.truncate(start);
        }
        let (mut steps, mut remainder) = (Vec::new(), Vec::<Term>::new());
        let mut rescalings: Vec<(usize, Integer)> = Vec::new();
        let (mut degree, mut top) = (0, 0);
        while let Some(number) = self.table.pop(ring) {
            let cell = &mut self.cells[number as usize];
            cell.queued = false;
            let coefficient = std::mem::replace(&mut cell.coefficient, Integer::ZERO);
            if coefficient.is_zero() {
                continue;
            }
            basis.watch.check()?;
            let monomial = self.table.monomial(number);
            degree = degree.max(monomial.iter().map(|f| u64::from(f.exponent())).sum());
            top = monomial
                .iter()
                .flat_map(|f| ring.indices(f.variable()))
                .fold(top, |t, i| t.max(i.1));
            let Some(row) = self.row(basis, number)? else {
                let monomial = Monomial::from_sorted(self.table.monomial(number));
                remainder.push(Term { coefficient, monomial });
                continue;
            };
            let Row { ref multiple, rank, start } = self.rows[row];
            let multiple = multiple.clone();
            let divisor = &basis.ranked(rank).polynomial;
            let (quotient, factor) = field.fraction(&coefficient, divisor.leading_coefficient());
            if !factor.is_one() {
                self.touched.retain(|&number| self.cells[number as usize].queued);
                for &number in &self.touched {
                    let cell = &mut self.cells[number as usize];
                    cell.coefficient = &cell.coefficient * &factor;
                }
                remainder
                    .iter_mut()
                    .for_each(|term| term.coefficient = &term.coefficient * &factor);
                rescalings.push((steps.len(), factor));
            }
            let negated = field.neg(&quotient);
            for (place, term) in divisor.terms[1..].iter().enumerate() {
                self.add(ring, self.tails[start + place], &term.coefficient, &negated);
            }
            steps.push(Step { coefficient: quotient, multiple });
        }
        let combination = rescale(steps, rescalings);
        Ok(Reduction { combination, remainder: Polynomial { terms: remainder }, degree, top })
    }

    #[inline]
    fn number(&mut self, ring: &Ring, monomial: &[Factor]) -> u32 {
        let number = self.table.number(ring, monomial);
        if number as usize == self.cells.len() {
            let division = Division::Unknown;
            self.cells.push(Cell { coefficient: Integer::ZERO, queued: false, division });
        }
        number
    }

    #[inline]
    fn add(&mut self, ring: &Ring, number: u32, a: &Integer, b: &Integer) {
        let cell = &mut self.cells[number as usize];
        cell.coefficient = ring.field().add_product(&cell.coefficient, a, b);
        if !std::mem::replace(&mut cell.queued, true) {
            self.table.push(ring, number);
            self.touched.push(number);
        }
    }

    /// The row that cancels the monomial, if there is one.
    fn row(&mut self, basis: &Basis, number: u32) -> Result<Option<usize>> {
        match self.cells[number as usize].division {
            Division::ByRow(row) => return Ok(Some(row as usize)),
            Division::Impossible => return Ok(None),
            Division::Unknown => {}
        }
        let monomial = Monomial::from_sorted(self.table.monomial(number));
        if monomial.degree() > MAX_DEGREE {
            return Err(Error::Limit(format!("a degree above {MAX_DEGREE} is needed")));
        }
        let Some((rank, shift)) = basis.divisor(&monomial, |_| true) else {
            self.cells[number as usize].division = Division::Impossible;
            return Ok(None);
        };
        let element = basis.ranked(rank);
        let monomial = monomial.over(&shift.monomial(basis.ring, element.lead()));
        let multiple = Arc::new(Multiple { fact: element.id, shift, monomial });
        let start = self.tails.len();
        self.expand(basis.ring, element, &multiple, 1)?;
        self.cells[number as usize].division = Division::ByRow(self.rows.len() as u32);
        self.rows.push(Row { multiple, rank, start });
        Ok(Some(self.rows.len() - 1))
    }

    /// Appends to `tails` the numbers of the monomials of the multiple, but for the first few.
    fn expand(
        &mut self,
        ring: &Ring,
        element: &Element,
        multiple: &Multiple,
        skip: usize,
    ) -> Result<()> {
        ring.admit(multiple.shift.top())?;
        let mut product = std::mem::take(&mut self.product);
        for term in &element.polynomial.terms[skip..] {
            product.clear();
            product.extend(term.monomial.iter().map(|&factor| multiple.shift.factor(ring, factor)));
            for &factor in multiple.monomial.iter() {
                let place = product.iter().take_while(|f| f.variable() > factor.variable()).count();
                match product.get_mut(place) {
                    Some(same) if same.variable() == factor.variable() => {
                        *same = Factor::new(same.variable(), same.exponent() + factor.exponent());
                    }
                    _ => product.insert(place, factor),
                }
            }
            let number = self.number(ring, &product);
            self.tails.push(number);
        }
        self.product = product;
        Ok(())
    }
}

/// Multiplies each step by the factors by which the dividend was scaled after it.
fn rescale(mut steps: Vec<Step>, mut rescalings: Vec<(usize, Integer)>) -> Combination {
    let mut scale = Integer::ONE;
    while let Some((end, factor)) = rescalings.pop() {
        scale = &scale * &factor;
        let start = rescalings.last().map_or(0, |earlier| earlier.0);
        steps[start..end].iter_mut().for_each(|step| step.coefficient = &step.coefficient * &scale);
    }
    Combination { scale, steps }
}
