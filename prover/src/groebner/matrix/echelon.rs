//! Brings remainders to reduced echelon form, by the very steps that the checker takes for a round.

use super::arithmetic::Arithmetic;
use super::columns::Column;
use super::dense::{Line, cancel_all};
use super::{Matrix, Remainder};
use crate::algebra::{Integer, Polynomial};
use crate::error::Result;
use itertools::Itertools;
use rayon::prelude::*;

/// So many rows are divided side by side by the pivots found before them.
const AT_A_TIME: usize = 32;

/// Over Q, dividing by a new prime costs the theorem a characteristic, and another row may lead to the
/// same element without it. So such a row waits for as long as it may.
#[derive(Clone)]
pub struct Primes {
    /// A multiple of every prime that the proof divides by so far.
    pub inverted: Integer,
    pub may_grow: bool,
}

/// Terms in descending order. A column is here its rank among those of all remainders.
#[derive(Clone)]
struct Terms<N> {
    ranks: Vec<Column>,
    coefficients: Vec<N>,
}

pub struct Echelon<'a, A: Arithmetic> {
    matrix: &'a Matrix<'a>,
    arithmetic: &'a A,
    /// Largest first.
    columns: Vec<Column>,
    rows: Vec<Terms<A::Number>>,
    /// The remainders that gave the rows, and those that would need a new prime.
    pub chosen: Vec<usize>,
    pub postponed: Vec<usize>,
}

impl<'a, A: Arithmetic> Echelon<'a, A> {
    /// Divides each remainder by the rows before it, smallest first, and keeps what is not zero.
    pub(super) fn new(
        matrix: &'a Matrix,
        arithmetic: &'a A,
        remainders: &[Remainder<A::Number>],
        mut primes: Option<&mut Primes>,
    ) -> Result<Self> {
        let mut rank_of = vec![Column::MAX; matrix.columns.end()];
        let mut columns = Vec::new();
        for &(column, _) in remainders.iter().flat_map(|remainder| &remainder.terms) {
            if std::mem::replace(&mut rank_of[column as usize], 0) == Column::MAX {
                columns.push(column);
            }
        }
        columns.sort_unstable_by(|&a, &b| matrix.compare(b, a));
        columns.iter().zip(0..).for_each(|(&column, rank)| rank_of[column as usize] = rank);
        let terms = |number: usize| {
            let ranked = remainders[number].terms.iter().map(|(column, c)| (rank_of[*column as usize], c.clone()));
            let (ranks, coefficients) = ranked.unzip();
            (number, Terms { ranks, coefficients })
        };
        let size = |number: &usize| {
            let terms = &remainders[*number].terms;
            (std::cmp::Reverse(rank_of[terms[0].0 as usize]), terms.len())
        };
        let numbers = (0..remainders.len()).filter(|&number| !remainders[number].terms.is_empty()).sorted_by_key(size);

        let (rows, chosen, postponed) = Default::default();
        let mut this = Self { matrix, arithmetic, columns, rows, chosen, postponed };
        let mut waiting = this.pass(numbers.map(terms), primes.as_deref())?;
        while let Some(primes) = primes.as_deref_mut().filter(|_| !waiting.is_empty()) {
            let known = this.rows.len();
            waiting = this.pass(waiting.into_iter(), Some(primes))?;
            if this.rows.len() == known && !waiting.is_empty() {
                if !primes.may_grow {
                    break;
                }
                let least = waiting.iter().map(|(_, terms)| this.new_primes(terms, primes)).min();
                primes.inverted = &primes.inverted * &least.expect("a row is waiting");
            }
        }
        this.postponed = waiting.into_iter().map(|(number, _)| number).collect();
        Ok(this)
    }

    /// Returns the remainders that need a new prime, divided as far as they are.
    fn pass(
        &mut self,
        remainders: impl Iterator<Item = (usize, Terms<A::Number>)>,
        primes: Option<&Primes>,
    ) -> Result<Vec<(usize, Terms<A::Number>)>> {
        let mut waiting = Vec::new();
        for some in &remainders.chunks(AT_A_TIME) {
            let (some, known) = (some.collect_vec(), self.rows.len());
            let divided = some.into_par_iter().map(|(number, terms)| Ok((number, self.divide(terms, 0)?)));
            for (number, terms) in divided.collect::<Result<Vec<_>>>()? {
                let terms = self.divide(terms, known)?;
                if terms.ranks.is_empty() {
                    continue;
                }
                if primes.is_some_and(|primes| !self.new_primes(&terms, primes).is_one()) {
                    waiting.push((number, terms));
                } else {
                    self.rows.push(self.normalised(terms));
                    self.chosen.push(number);
                }
            }
        }
        Ok(waiting)
    }

    /// The content of a row divides its leading coefficient.
    fn new_primes(&self, terms: &Terms<A::Number>, primes: &Primes) -> Integer {
        self.arithmetic.integer(terms.coefficients[0].clone()).part_prime_to(&primes.inverted)
    }

    /// The remainder on division by the rows from `first` on.
    fn divide(&self, terms: Terms<A::Number>, first: usize) -> Result<Terms<A::Number>> {
        let (arithmetic, rows) = (self.arithmetic, &self.rows[first..]);
        if !rows.iter().any(|row| terms.ranks.binary_search(&row.ranks[0]).is_ok()) {
            return Ok(terms);
        }
        let mut sums = vec![A::Sum::default(); self.columns.len()];
        arithmetic.add(&mut sums, &terms.ranks, &terms.coefficients, &arithmetic.number(&Integer::ONE));
        let lines = rows.iter().map(|row| Line { row: 0, columns: &row.ranks, coefficients: &row.coefficients });
        cancel_all(arithmetic, self.matrix.basis.engine, &mut sums, &lines.collect_vec())?;
        let left = sums.iter_mut().zip(0..).filter_map(|(sum, rank): (_, Column)| Some((rank, arithmetic.take(sum)?)));
        let (ranks, coefficients) = left.unzip();
        Ok(Terms { ranks, coefficients })
    }

    fn normalised(&self, mut terms: Terms<A::Number>) -> Terms<A::Number> {
        let content = self.arithmetic.content(&terms.coefficients);
        self.arithmetic.divide(&mut terms.coefficients, &content);
        terms
    }

    /// Divides each row by those after it. Returns the lemmas, each with its leading column.
    pub fn lemmas(mut self) -> Result<Vec<(Column, Polynomial)>> {
        for place in (0..self.rows.len()).rev() {
            self.rows[place] = self.normalised(self.divide(self.rows[place].clone(), place + 1)?);
        }
        let lemma = |Terms { ranks, coefficients }: Terms<A::Number>| {
            let columns = ranks.iter().map(|&rank| self.columns[rank as usize]);
            let terms = columns.zip(coefficients.into_iter().map(|c| self.arithmetic.integer(c)));
            (self.columns[ranks[0] as usize], self.matrix.polynomial(terms))
        };
        Ok(self.rows.into_par_iter().map(lemma).collect())
    }
}
