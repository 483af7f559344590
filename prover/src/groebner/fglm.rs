//! Changes the order of a basis whose quotient has finite dimension (Faugère, Gianni, Lazard and Mora).
//!
//! The monomials are taken in the new order. For each there is a lemma, the monomial less its normal
//! form, which follows from that of a divisor in a few steps. Where the normal forms become dependent,
//! the same combination of the lemmas is an element of the new basis.

use super::matrix::cost_of_product;
use super::{Basis, FactId, Reduction, Round, Rows, Step};
use crate::algebra::{Factor, Integer, Monomial, Polynomial, Ring, Shift, Term, Variable};
use crate::error::Result;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

pub struct Converted {
    pub rounds: Vec<Round>,
    pub elements: Vec<(FactId, Polynomial)>,
}

/// Whether each variable of a ring without indices has a power among the leading monomials.
pub fn has_finite_quotient(basis: &Basis) -> bool {
    let powers = basis.listed().iter().map(|element| element.lead()).filter(|lead| lead.len() == 1);
    powers.map(|lead| lead[0].variable()).unique().count() == variables(basis.ring).count()
}

fn variables(ring: &Ring) -> impl Iterator<Item = Variable> {
    (0..ring.declaration.classes.len()).flat_map(|class| ring.candidates(class, 0, true)).flatten()
}

/// `scale · monomial − normal_form` is the lemma, or is 0 and needs none.
struct Congruence {
    monomial: Monomial,
    scale: Integer,
    normal_form: Polynomial,
    lemma: Option<FactId>,
}

/// A combination of normal forms: its terms, by the numbers of their monomials, and its coefficients.
#[derive(Default)]
struct Relation {
    terms: BTreeMap<usize, Integer>,
    coefficients: BTreeMap<usize, Integer>,
}

struct Conversion<'a> {
    basis: &'a Basis<'a>,
    target: &'a Ring,
    first: FactId,
    result: Converted,
    /// Those of the monomials that are standard in the new order, and their span in echelon form.
    standard: Vec<Congruence>,
    echelon: FxHashMap<usize, Relation>,
    numbers: FxHashMap<Monomial, usize>,
}

/// The lemmas get the numbers from `first` on.
pub fn convert(basis: &Basis, target: &Ring, first: FactId) -> Result<Converted> {
    let result = Converted { rounds: Vec::new(), elements: Vec::new() };
    let (standard, echelon, numbers) = Default::default();
    let mut this = Conversion { basis, target, first, result, standard, echelon, numbers };
    let one = Polynomial { terms: vec![Term { coefficient: Integer::ONE, monomial: Monomial::default() }] };
    let mut next =
        Some(Congruence { monomial: Monomial::default(), scale: Integer::ONE, normal_form: one, lemma: None });
    // Largest first: a monomial, and the standard one and the variable whose product it is.
    let mut border: Vec<(Monomial, usize, Monomial)> = Vec::new();
    while let Some(congruence) = next {
        if this.add(congruence)? {
            let parent = this.standard.len() - 1;
            for variable in variables(target) {
                let variable = Monomial::new([Factor::new(variable, 1)]);
                let product = this.standard[parent].monomial.times(&variable);
                if let Err(place) = border.binary_search_by(|(other, ..)| target.compare(&product, other)) {
                    border.insert(place, (product, parent, variable));
                }
                basis.engine.spend(200 + border.len() as u64)?;
            }
        }
        let is_new =
            |monomial: &Monomial| !this.result.elements.iter().any(|(_, p)| p.leading_monomial().divides(monomial));
        let smallest = std::iter::from_fn(|| border.pop()).find(|(monomial, ..)| is_new(monomial));
        next = smallest.map(|(_, parent, variable)| this.multiplied(parent, variable)).transpose()?;
    }
    Ok(this.result)
}

impl Conversion<'_> {
    /// A round of one start and no table, whose lemma is the normalised sum of the steps.
    fn record(&mut self, ring: &Ring, steps: Vec<Step>) -> FactId {
        self.result.rounds.push(Round::new(ring, Rows::default(), vec![steps]));
        FactId(self.first.0 + self.result.rounds.len() - 1)
    }

    /// The congruence of a standard monomial times a variable.
    fn multiplied(&mut self, parent: usize, variable: Monomial) -> Result<Congruence> {
        let (ring, field, parent) = (self.basis.ring, self.basis.ring.field(), &self.standard[parent]);
        let monomial = parent.monomial.times(&variable);
        let moved = |term: &Term| Term { monomial: term.monomial.times(&variable), ..term.clone() };
        let product = Polynomial { terms: parent.normal_form.terms.iter().map(moved).collect() };
        let Reduction { combination, remainder } = self.basis.reduce(&product)?;
        let scale = field.mul(&combination.scale, &parent.scale);
        let mut steps = combination.steps;
        steps.extend(parent.lemma.map(|lemma| Step::new(combination.scale, lemma, Shift::default(), variable)));
        if steps.is_empty() {
            return Ok(Congruence { monomial, scale, normal_form: remainder, lemma: None });
        }
        let mut lemma = remainder.scaled(ring, &Integer::Small(-1));
        lemma.terms.insert(0, Term { coefficient: scale, monomial });
        lemma.normalise(ring);
        let Term { coefficient: scale, monomial } = lemma.terms.remove(0);
        let normal_form = lemma.scaled(ring, &Integer::Small(-1));
        Ok(Congruence { monomial, scale, normal_form, lemma: Some(self.record(ring, steps)) })
    }

    /// Makes the monomial standard, or the leading monomial of a new element. Says whether the first.
    fn add(&mut self, congruence: Congruence) -> Result<bool> {
        let field = self.target.field();
        let mut relation = Relation::default();
        relation.coefficients.insert(self.standard.len(), Integer::ONE);
        for Term { coefficient, monomial } in &congruence.normal_form.terms {
            let next = self.numbers.len();
            relation.terms.insert(*self.numbers.entry(monomial.clone()).or_insert(next), coefficient.clone());
        }
        self.standard.push(congruence);
        while let Some((&number, _)) = relation.terms.last_key_value() {
            let Some(known) = self.echelon.get(&number) else {
                relation.make_primitive(self.target);
                self.echelon.insert(number, relation);
                return Ok(true);
            };
            self.basis.engine.spend(relation.cancel_last(self.target, known))?;
        }
        relation.make_primitive(self.target);
        let (mut terms, mut steps) = (Vec::new(), Vec::new());
        for (&place, coefficient) in relation.coefficients.iter().rev() {
            let Congruence { monomial, scale, lemma, .. } = &self.standard[place];
            terms.push(Term { coefficient: field.mul(coefficient, scale), monomial: monomial.clone() });
            steps.extend(
                lemma.map(|lemma| Step::new(coefficient.clone(), lemma, Shift::default(), Monomial::default())),
            );
        }
        self.standard.pop();
        let mut element = Polynomial { terms };
        element.normalise(self.target);
        let id = self.record(self.target, steps);
        self.result.elements.push((id, element));
        Ok(false)
    }
}

impl Relation {
    /// Cancels the last term by that of another relation. Returns the work.
    fn cancel_last(&mut self, ring: &Ring, other: &Self) -> u64 {
        let field = ring.field();
        let last = |relation: &Self| relation.terms.last_key_value().expect("a term").1.clone();
        let (quotient, scale) = field.fraction(&last(self), &last(other));
        let (factor, mut work) = (field.neg(&quotient), 0);
        for (own, theirs) in [(&mut self.terms, &other.terms), (&mut self.coefficients, &other.coefficients)] {
            if !scale.is_one() {
                work += own.values().map(|c| cost_of_product(c.bits(), scale.bits())).sum::<u64>();
                own.values_mut().for_each(|c| *c = &*c * &scale);
            }
            for (&place, c) in theirs {
                work += 30 + cost_of_product(c.bits(), factor.bits());
                field.accumulate(own.entry(place).or_insert(Integer::ZERO), c, &factor);
            }
            own.retain(|_, c| !c.is_zero());
        }
        work
    }

    fn make_primitive(&mut self, ring: &Ring) {
        let all = || self.terms.values().rev().chain(self.coefficients.values());
        let content = ring.field().content(all().next().expect("a coefficient"), all());
        let divide = ring.field().divider(&content);
        self.terms.values_mut().chain(self.coefficients.values_mut()).for_each(|c| *c = divide(c));
    }
}
