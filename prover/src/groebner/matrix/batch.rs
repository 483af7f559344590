//! One matrix from beginning to end: dividends in, and lemmas and tables out.

use super::arithmetic::{Arithmetic, Exact, Modular};
use super::columns::{Column, Pivot};
use super::dense::Closed;
use super::echelon::{Echelon, Primes};
use super::lazy::Division;
use super::{Dividend, Matrix, Remainder, RowSet, lanes, with_matrix};
use crate::algebra::{Field, Integer, Polynomial, Shift};
use crate::error::Result;
use crate::groebner::tables::Rows;
use crate::groebner::{Basis, Element, FactId, Multiple, Pair, Round, Shifted, Step};
use itertools::Itertools;
use std::sync::Arc;

/// A sum of multiples of elements, which is to be divided.
pub struct Start {
    steps: Vec<Step>,
    elements: Vec<Arc<Element>>,
    /// Whether only the tail is divided.
    keeps_lead: bool,
}

impl Start {
    /// The S-polynomial, without a common factor of the leading coefficients.
    pub fn pair(basis: &Basis, pair: &Pair) -> Self {
        let mut steps = pair.s_polynomial(basis);
        if basis.ring.field() == Field::Rationals {
            let common = steps[0].coefficient.gcd(&steps[1].coefficient);
            steps.iter_mut().for_each(|step| step.coefficient = &step.coefficient / &common);
        }
        Self {
            steps: steps.into(),
            elements: pair.elements.map(|id| basis.element(id).clone()).into(),
            keeps_lead: false,
        }
    }

    pub fn element(element: &Arc<Element>, keeps_lead: bool) -> Self {
        let step = Step::new(Integer::ONE, element.id, Shift::identity(&element.widths), Default::default());
        Self { steps: vec![step], elements: vec![element.clone()], keeps_lead }
    }
}

pub struct Batch<'a> {
    pub basis: &'a Basis<'a>,
    pub starts: Vec<Start>,
    /// In a homogenised run, the degree of every start.
    pub degree: Option<u64>,
    /// Over Q, for as long as they are few.
    pub primes: Option<Primes>,
}

pub struct Outcome {
    /// The round that derives the lemmas, unless there are none, and the start that gave each.
    pub round: Option<Round>,
    pub lemmas: Vec<Polynomial>,
    pub chosen: Vec<usize>,
    /// All starts that leave a remainder.
    pub nonzero: Vec<usize>,
    /// The starts that wait for a new prime.
    pub postponed: Vec<usize>,
    pub primes: Option<Primes>,
    /// Rows that divide the other starts without remainder. The lemmas are among them.
    pub rows: Rows,
}

impl Outcome {
    fn lemma(number: usize) -> FactId {
        FactId(usize::MAX - number)
    }

    /// Which lemma a fact of `rows` is, if it is one.
    pub fn lemma_number(id: FactId) -> Option<usize> {
        (id.0 > usize::MAX / 2).then(|| usize::MAX - id.0)
    }
}

/// Whether pivots are best found all at once: little cancels in an ordinary system, and long numbers
/// call for the guiding prime.
fn is_dense(basis: &Basis) -> bool {
    basis.ring.axes() == 0 || basis.has_long_numbers()
}

impl Batch<'_> {
    pub fn run(mut self) -> Result<Outcome> {
        with_matrix(self.basis, self.degree, |matrix| {
            let mut dividends = Vec::new();
            for Start { steps, elements, keeps_lead } in &self.starts {
                let dividend = matrix.dividend(steps.iter().zip(elements))?;
                if *keeps_lead {
                    let lead = matrix.columns_of(dividend[0].1)[0];
                    matrix.form(lead)?;
                    matrix.columns.set_pivot(lead, Pivot::Free);
                }
                dividends.push(dividend);
            }
            if is_dense(self.basis) { self.densely(matrix, &dividends) } else { self.lazily(matrix, &dividends) }
        })
    }

    fn lazily(&mut self, matrix: &mut Matrix, dividends: &[Dividend]) -> Result<Outcome> {
        let mut division = Division::default();
        let remainders: Vec<_> = dividends.iter().map(|dividend| division.run(matrix, dividend)).try_collect()?;
        let Field::Prime(p) = self.basis.ring.field() else { return self.conclude(matrix, &Exact, &remainders) };
        let modular = Modular(p as u64);
        let residues = |Remainder { terms, used }: Remainder<Integer>| Remainder {
            terms: terms.iter().map(|(column, c)| (*column, modular.number(c))).collect(),
            used,
        };
        self.conclude(matrix, &modular, &remainders.into_iter().map(residues).collect_vec())
    }

    fn densely(&mut self, matrix: &mut Matrix, dividends: &[Dividend]) -> Result<Outcome> {
        let closed = matrix.close()?;
        let dividends = dividends.iter().collect_vec();
        if let Field::Prime(p) = self.basis.ring.field() {
            let modular = Modular(p as u64);
            return self.conclude(matrix, &modular, &modular_remainders(matrix, modular, &closed, &dividends)?);
        }
        let keeps_all_leads = |&prime: &u64| matrix.rows.iter().all(|row| row.image.element.residues(prime).lead != 0);
        let is_all_needed = self.starts.iter().all(|start| start.keeps_lead);
        let Some(guide) = self.basis.engine.guide.filter(|_| !is_all_needed).filter(keeps_all_leads).map(Modular)
        else {
            return self.conclude(matrix, &Exact, &matrix.divide_all(&Exact, &closed, &dividends)?);
        };
        let guesses = modular_remainders(matrix, guide, &closed, &dividends)?;
        let nonzero = nonzero(&guesses);
        let useful = match self.primes {
            Some(_) => nonzero.clone(),
            None => Echelon::new(matrix, &guide, &guesses, None)?.chosen,
        };
        if useful.len() < guesses.len() {
            self.basis.engine.note_guidance();
        }
        let exact =
            matrix.divide_all(&Exact, &closed, &useful.iter().map(|&number| dividends[number]).collect_vec())?;
        let mut remainders =
            guesses.into_iter().map(|guess| Remainder { terms: vec![], used: guess.used }).collect_vec();
        useful.into_iter().zip(exact).for_each(|(number, remainder)| remainders[number] = remainder);
        Ok(Outcome { nonzero, ..self.conclude(matrix, &Exact, &remainders)? })
    }

    fn conclude<A: Arithmetic>(
        &mut self,
        matrix: &Matrix,
        arithmetic: &A,
        remainders: &[Remainder<A::Number>],
    ) -> Result<Outcome> {
        let ring = self.basis.ring;
        let echelon = Echelon::new(matrix, arithmetic, remainders, self.primes.as_mut())?;
        let (chosen, postponed) = (echelon.chosen.clone(), echelon.postponed.clone());
        let (leads, lemmas): (Vec<Column>, Vec<Polynomial>) = echelon.lemmas()?.into_iter().unzip();
        let rows_of = |numbers: &mut dyn Iterator<Item = usize>| {
            let mut used = RowSet::default();
            numbers.for_each(|number| used.add(&remainders[number].used));
            used.iter().map(|row| (matrix.columns_of(row)[0], matrix.multiple(row))).collect_vec()
        };
        let round = (!chosen.is_empty()).then(|| {
            let starts = chosen.iter().map(|&number| self.starts[number].steps.clone()).collect();
            Round::new(ring, matrix.table(rows_of(&mut chosen.iter().copied())), starts)
        });
        let is_pair = |number: &usize| self.starts[*number].steps.len() == 2;
        let mut rows = rows_of(&mut (0..remainders.len()).filter(is_pair).filter(|number| !postponed.contains(number)));
        for (number, (lead, lemma)) in leads.into_iter().zip(&lemmas).enumerate() {
            let shifted = Shifted { fact: Outcome::lemma(number), shift: Shift::identity(&lemma.widths(ring)) };
            rows.push((lead, Multiple { shifted: shifted.into(), multiplier: Arc::default() }));
        }
        Ok(Outcome {
            round,
            lemmas,
            chosen,
            nonzero: nonzero(remainders),
            postponed,
            primes: self.primes.take(),
            rows: matrix.table(rows),
        })
    }
}

fn nonzero<N>(remainders: &[Remainder<N>]) -> Vec<usize> {
    remainders.iter().positions(|remainder| !remainder.terms.is_empty()).collect()
}

fn modular_remainders(
    matrix: &Matrix,
    modular: Modular,
    closed: &Closed,
    dividends: &[&Dividend],
) -> Result<Vec<Remainder<u64>>> {
    if modular.0 <= lanes::LARGEST_PRIME && dividends.len() > 2 {
        matrix.divide_in_lanes(modular, closed, dividends)
    } else {
        matrix.divide_all(&modular, closed, dividends)
    }
}
