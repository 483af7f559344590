//! Polynomials with integer coefficients, leading term first.

use super::ring::is_odd;
use super::{EntryError, Factor, Index, Integer, Monomial, Ring, Shift, Variable, Widths};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use smallvec::smallvec;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Term {
    pub coefficient: Integer,
    pub monomial: Monomial,
}

/// Non-zero terms in descending term order. The derived order is that of the encoded lists.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Polynomial {
    pub terms: Vec<Term>,
}

impl Polynomial {
    /// The sum of terms, in any order, whose coefficients are any integers.
    #[expect(clippy::result_large_err, reason = "`coalesce` takes unlike terms back as an `Err`")]
    pub fn sum(ring: &Ring, terms: impl IntoIterator<Item = Term>) -> Self {
        let field = ring.field();
        let terms = terms
            .into_iter()
            .map(|term| Term { coefficient: field.reduce(term.coefficient), ..term })
            .sorted_unstable_by(|a, b| ring.compare(&b.monomial, &a.monomial))
            .coalesce(|a, b| match a.monomial == b.monomial {
                true => Ok(Term { coefficient: field.add(&a.coefficient, &b.coefficient), ..a }),
                false => Err((a, b)),
            });
        Self { terms: terms.filter(|term| !term.coefficient.is_zero()).collect() }
    }

    /// The same terms, in the order of this ring.
    pub fn sorted_for(&self, ring: &Ring) -> Self {
        Self::sum(ring, self.terms.iter().cloned())
    }

    /// Divides a non-zero polynomial by its content, so that it is primitive or monic. Returns that.
    pub fn normalise(&mut self, ring: &Ring) -> Integer {
        let coefficients = self.terms.iter().map(|term| &term.coefficient);
        let content = ring.field().content(self.leading_coefficient(), coefficients);
        let divide = ring.field().divider(&content);
        self.terms.iter_mut().for_each(|term| term.coefficient = divide(&term.coefficient));
        content.clone()
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The leading monomial of a non-zero polynomial.
    pub fn leading_monomial(&self) -> &Monomial {
        &self.terms[0].monomial
    }

    /// The leading coefficient of a non-zero polynomial.
    pub fn leading_coefficient(&self) -> &Integer {
        &self.terms[0].coefficient
    }

    pub fn degree(&self) -> u64 {
        self.terms.iter().map(|term| term.monomial.degree()).max().unwrap_or(0)
    }

    pub fn factors(&self) -> impl Iterator<Item = Factor> {
        self.terms.iter().flat_map(|term| term.monomial.iter().copied())
    }

    pub fn widths(&self, ring: &Ring) -> Widths {
        let mut widths: Widths = smallvec![0; ring.axes()];
        for (axis, index) in self.factors().flat_map(|factor| ring.indices(factor.variable())) {
            widths[axis] = widths[axis].max(index);
        }
        widths
    }

    /// Whether no eliminated variable occurs.
    pub fn survives_elimination(&self, ring: &Ring) -> bool {
        !self.factors().any(|factor| ring.is_eliminated(factor.variable()))
    }

    /// The multiple by a non-zero coefficient.
    pub fn scaled(&self, ring: &Ring, by: &Integer) -> Self {
        let scale = |term: &Term| Term {
            coefficient: ring.field().mul(&term.coefficient, by),
            monomial: term.monomial.clone(),
        };
        Self { terms: self.terms.iter().map(scale).collect() }
    }

    pub fn shifted(&self, ring: &Ring, shift: &Shift) -> Self {
        let shift = |term: &Term| Term {
            coefficient: term.coefficient.clone(),
            monomial: shift.monomial(ring, &term.monomial),
        };
        Self { terms: self.terms.iter().map(shift).collect() }
    }

    /// The image under an injective map of the indices of each axis. The error is a variable of
    /// the image, as written, that the ring lacks.
    pub fn relabelled(&self, ring: &Ring, image: impl Fn(usize, Index) -> Index) -> Result<Self, String> {
        let relabel = |term: &Term| {
            let entries = term.monomial.iter().map(|factor| {
                let (name, indices) = ring.written(factor.variable());
                let indices =
                    indices.iter().map(|&(axis, index)| axis.map_or(index, |axis| image(axis, index))).collect();
                (name, indices, factor.exponent())
            });
            product(ring, term.coefficient.clone(), entries)
        };
        self.terms.iter().map(relabel).process_results(|terms| Self::sum(ring, terms))
    }

    /// The minor of a family with two indices. The error is an entry that the ring lacks.
    pub fn minor(ring: &Ring, name: &str, rows: &[Index], columns: &[Index]) -> Result<Self, String> {
        let terms = columns.iter().copied().permutations(columns.len()).map(|columns| {
            let sign = Integer::Small(if is_odd(&columns) { -1 } else { 1 });
            product(ring, sign, rows.iter().zip(columns).map(|(&i, j)| (name, vec![i, j], 1)))
        });
        terms.process_results(|terms| Self::sum(ring, terms))
    }

    /// The polynomial as a problem file writes it.
    pub fn show(&self, ring: &Ring) -> String {
        self.show_over(ring, &Integer::ONE)
    }

    /// The polynomial divided by a non-zero number, as a problem file writes it.
    pub fn show_over(&self, ring: &Ring, divisor: &Integer) -> String {
        self.show_with(ring, divisor, |variable| ring.show(variable))
    }

    /// The same, with other names for the variables.
    pub fn show_with(&self, ring: &Ring, divisor: &Integer, name: impl Fn(Variable) -> String) -> String {
        let mut text = String::new();
        for Term { coefficient, monomial } in &self.terms {
            let (numerator, denominator) = ring.field().fraction(coefficient, divisor);
            text += match (text.is_empty(), numerator.is_negative()) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            let number = match denominator.is_one() {
                true => numerator.abs().to_string(),
                false => format!("{}/{denominator}", numerator.abs()),
            };
            let number = (number != "1" || monomial.is_empty()).then_some(number);
            let powers = monomial.iter().map(|factor| match factor.exponent() {
                1 => name(factor.variable()),
                exponent => format!("{}^{exponent}", name(factor.variable())),
            });
            text += &number.into_iter().chain(powers).join("*");
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}

/// A coefficient times powers of entries `name[indices]`.
fn product<'a>(
    ring: &Ring,
    mut coefficient: Integer,
    entries: impl Iterator<Item = (&'a str, Vec<Index>, u32)>,
) -> Result<Term, String> {
    let mut monomial = Monomial::default();
    for (name, indices, exponent) in entries {
        let missing = |_: EntryError| format!("{name}[{}]", indices.iter().join(","));
        match ring.entry(name, &indices).map_err(missing)? {
            None => coefficient = Integer::ZERO,
            Some((variable, negated)) => {
                monomial = monomial.times(&[Factor::new(variable, exponent)]);
                if negated && exponent % 2 == 1 {
                    coefficient = -&coefficient;
                }
            }
        }
    }
    Ok(Term { coefficient, monomial })
}
