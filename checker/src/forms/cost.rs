//! What each step is charged against the limits, before it is taken. Nothing here bears on
//! soundness: a wrong charge can refuse a certificate or waste time, and cannot admit one.
//! Amounts saturate, and a saturated amount is above every limit.

use super::checked;
use super::family::Family;
use super::polynomial::{Monomial, Polynomial};
use super::proof::Part;
use super::space::Space;
use super::tableau::Tableau;
use crate::support::failure::Result;
use crate::support::limits::{Budget, Limit, Options};
use num_bigint::BigInt;
use std::collections::BTreeMap;

pub fn sum(amounts: impl IntoIterator<Item = usize>) -> usize {
    amounts.into_iter().fold(0, usize::saturating_add)
}

pub fn product(amounts: impl IntoIterator<Item = usize>) -> usize {
    amounts.into_iter().fold(1, usize::saturating_mul)
}

/// The length of a number, in blocks of 128 bits.
fn blocks(number: &BigInt) -> usize {
    usize::try_from(number.bits() / 128).unwrap_or(usize::MAX).saturating_add(1)
}

fn term_size(monomial: &Monomial, coefficient: &BigInt) -> usize {
    sum([1, blocks(coefficient), monomial.len() / 16])
}

/// A measure of memory, such that the product of two sizes bounds the time to multiply.
fn size(polynomial: &Polynomial) -> usize {
    let terms = polynomial.numerator().iter().map(|term| term_size(&term.monomial, &term.coefficient));
    sum(terms).saturating_add(blocks(polynomial.denominator()))
}

pub fn pay_for_token(text: &str, budget: &Budget) -> Result<()> {
    budget.spend(sum([4, text.len() / 512]))
}

pub fn pay_for_product(a: &Polynomial, b: &Polynomial, scale: &BigInt, budget: &Budget) -> Result<()> {
    budget.spend(product([size(a), size(b), blocks(scale)]))
}

pub fn pay_for_scaling(
    coefficients: &BTreeMap<Monomial, BigInt>,
    denominator: &BigInt,
    factor: &BigInt,
    budget: &Budget,
) -> Result<()> {
    let terms = coefficients.iter().map(|(monomial, coefficient)| term_size(monomial, coefficient));
    let size = sum(terms).saturating_add(blocks(denominator));
    budget.spend(product([size, blocks(factor)]))
}

/// For holding one minor against each entry of the next row.
pub fn pay_for_minor(row: &[Polynomial], budget: &Budget) -> Result<()> {
    budget.spend(row.len())
}

/// Holds the number of boxes in a diagram to the limit on indices.
pub fn allow_diagrams(form_degree: usize, equation_degree: usize, options: &Options) -> Result<()> {
    options.allow(Limit::Index, product([form_degree, equation_degree]) as u64)
}

/// Holds the range of the monomials' codes to the limit on work. That bounds the rows too.
pub fn allow_codes(rows: usize, degree: usize, options: &Options) -> Result<()> {
    let codes = product(std::iter::repeat_n(degree.saturating_add(1), rows));
    options.allow(Limit::Work, codes as u64)
}

/// For extending so many monomials to this length.
pub fn pay_for_monomials(shorter: usize, variables: usize, length: usize, budget: &Budget) -> Result<()> {
    budget.spend(product([shorter, sum([variables, length])]))
}

/// For multiplying one alternant by a power sum.
pub fn pay_for_alternant(space: &Space, budget: &Budget) -> Result<()> {
    let each = sum([1, sum([space.rows, space.degree]) / 16]);
    budget.spend(product([space.monomials.len(), each]))
}

pub fn pay_for_point(family: &Family, budget: &Budget) -> Result<()> {
    let entries = product([family.form.statement.variables.len(), family.space.rows]);
    budget.spend(sum([entries, family.form.statement.parameters.len()]))
}

/// For evaluating each tableau at as many tensors as there are tableaux, and for the elimination.
pub fn pay_for_ranks(part: &Part, options: &Options, work: &Budget) -> Result<()> {
    let heights = part.weight.column_heights();
    let copies = part.tableaux.len();
    for tableau in &part.tableaux {
        let contraction = Contraction::of(tableau, &heights)?;
        options.allow(Limit::Expansion, contraction.held as u64)?;
        work.spend(product([copies, sum([contraction.products / 4, copies])]))?;
    }
    Ok(())
}

/// For the exact value of each tableau at an integer tensor. Each prime takes a contraction, the
/// residues of the tensor, and a pass over the value so far.
pub fn pay_for_integer_values(
    part: &Part,
    tensor: &[BigInt],
    letters: usize,
    options: &Options,
    work: &Budget,
) -> Result<()> {
    let heights = part.weight.column_heights();
    let entry = tensor.iter().map(blocks).max().unwrap_or(1);
    let permutations = sum(heights.iter().copied()) / 16;
    let value = sum([product([entry, letters]), permutations]);
    options.allow(Limit::Expansion, product([part.tableaux.len(), value]) as u64 / 2)?;

    let primes = product([2, value]);
    let reductions = sum(tensor.iter().map(blocks)).saturating_add(value);
    for tableau in &part.tableaux {
        let contraction = Contraction::of(tableau, &heights)?;
        work.spend(product([primes, sum([contraction.products, reductions])]) / 4)?;
    }
    Ok(())
}

/// What one evaluation of a tableau takes.
struct Contraction {
    products: usize,
    /// The summands and offsets of the plan, and the most states after any letter.
    held: usize,
}

impl Contraction {
    /// A column with j of its h boxes filled has C(h, j) sets of rows, each reached in j ways.
    fn of(tableau: &Tableau, heights: &[usize]) -> Result<Self> {
        let mut filled = vec![0; heights.len()];
        let mut states: usize = 1;
        let mut most_states = 1;
        let mut products = 0;
        let mut plan = 0;
        for letter in &tableau.letters {
            let mut offsets = states;
            let mut sums = 1;
            let mut sum_length = 1;
            for &column in letter {
                offsets = checked::divide(offsets, checked::binomial(heights[column], filled[column])?)?;
                filled[column] = checked::add(filled[column], 1)?;
                sums = product([sums, checked::binomial(heights[column], filled[column])?]);
                sum_length = product([sum_length, filled[column]]);
            }
            states = product([offsets, sums]);
            most_states = states.max(most_states);
            products = sum([products, product([states, sum_length]), heights.len()]);
            plan = sum([plan, product([sums, sum_length]), offsets]);
        }
        Ok(Self { products, held: sum([plan, most_states]) })
    }
}
