//! The part of a theorem that concerns N indices, and a finite ring large enough to check it.

use crate::algebra::{Factor, Index, Polynomial, Ring, Variable, Widths};
use crate::certificate::Certificate;
use crate::error::{Error, Result};
use crate::groebner::{Combination, Derivation};
use crate::prove::closed;
use itertools::Itertools;

/// The most lists of indices that a script's ring may be built from. Singular allows as many variables.
const MAX_VARIABLES: u64 = 32_767;
/// The most entries in the tables of the maps that skip an index.
const MAX_TABLE: usize = 4_000_000;

pub struct Truncation<'a> {
    pub ring: &'a Ring,
    pub indices: Index,
    /// The certificate proves each inclusion that the script checks within this many indices.
    pub reach: Index,
    /// The variables with indices up to `reach`, largest first.
    pub variables: Vec<Variable>,
    /// The lists of polynomials, by their names in a script.
    pub lists: [(&'static str, Vec<Polynomial>); 5],
    pub claims_generation: bool,
}

impl<'a> Truncation<'a> {
    pub fn new(certificate: &'a Certificate, indices: Index) -> Result<Self> {
        let Certificate { statement, proof, .. } = certificate;
        let ring = &statement.ring;
        let indices = if ring.axes() == 0 { 1 } else { indices };
        let generators = closed(statement, &statement.generators)?;
        let claimed = closed(statement, statement.generated_by.as_deref().unwrap_or_default())?;
        let fits = |p: &Polynomial, n: Index| p.widths(ring).iter().all(|&width| width <= n);
        let matters = |p: &Polynomial| p.leading_monomial().top(ring) <= indices;

        let arity = ring.declaration.classes.iter().map(|class| class.slots.len() as Index).max();
        let mut needs = vec![indices, arity.unwrap_or(0)];
        let mut need = |facts: &Facts, p: &Polynomial, steps: &Combination| needs.extend(facts.reach(p, steps));
        let derivation = proof.ideal.derivation(ring, &generators)?;
        let from_generators = Facts::derived(ring, &generators, &derivation);
        for (element, steps) in proof.basis.iter().zip(&derivation.targets).filter(|(p, _)| matters(p)) {
            need(&from_generators, element, steps);
        }
        let mut members = statement.members.iter().zip(&proof.members).collect_vec();
        if let Some(equality) = &proof.generated_by {
            members.extend(claimed.iter().zip(&equality.generators));
            let derivation = equality.derivation(ring, &claimed)?;
            let from_claimed = Facts::derived(ring, &claimed, &derivation);
            let surviving = proof.basis.iter().filter(|p| p.survives_elimination(ring));
            for (element, steps) in surviving.zip(&derivation.targets).filter(|(p, _)| matters(p)) {
                need(&from_claimed, element, steps);
            }
        }
        // A member's steps use elements, and the generators must in turn give those.
        let mut from_basis = Facts::given(ring, &proof.basis);
        for (fact, (element, steps)) in proof.basis.iter().zip(&derivation.targets).enumerate() {
            from_basis.facts[fact].reach = from_generators.reach(element, steps);
        }
        members.iter().filter(|(p, _)| fits(p, indices)).for_each(|(p, steps)| need(&from_basis, p, steps));
        let reach = needs.into_iter().max().unwrap_or(indices);

        let within = |list: &[Polynomial], n| list.iter().filter(|p| fits(p, n)).cloned().collect();
        let lists = [
            ("givenGenerators", within(&generators, reach)),
            ("givenBasis", proof.basis.iter().filter(|p| matters(p)).cloned().collect()),
            ("givenMembers", within(&statement.members, indices)),
            ("givenNonMembers", within(&statement.non_members, indices)),
            ("givenGeneratedBy", within(&claimed, reach)),
        ];
        let (variables, claims_generation) = (variables(ring, reach)?, proof.generated_by.is_some());
        Ok(Self { ring, indices, reach, variables, lists, claims_generation })
    }

    /// How many of the first variables are eliminated.
    pub fn eliminated(&self) -> usize {
        self.variables.iter().filter(|&&variable| self.ring.is_eliminated(variable)).count()
    }

    /// The sizes of the blocks of the term order.
    pub fn blocks(&self) -> Vec<usize> {
        [self.eliminated(), self.variables.len() - self.eliminated()].into_iter().filter(|&size| size > 0).collect()
    }

    /// For each variable its largest index on the axis, 0 if it has none.
    pub fn tops(&self, axis: usize) -> impl Iterator<Item = Index> {
        let top = move |&variable| self.ring.indices(variable).filter(|i| i.0 == axis).map(|i| i.1).max();
        self.variables.iter().map(move |variable| top(variable).unwrap_or(0))
    }

    /// The images of the variables when the indices from `skipped` on go up by one, where they have room.
    pub fn skipping(&self, axis: usize, skipped: Index) -> impl Iterator<Item = Option<Variable>> {
        let image = move |on, index| index + Index::from(on == axis && index >= skipped);
        self.variables.iter().zip(self.tops(axis)).map(move |(&variable, top)| {
            (top < self.reach).then(|| Factor::new(variable, 1).mapped(self.ring, image).variable())
        })
    }
}

pub fn name(ring: &Ring, variable: Variable, rename: fn(&str, &[Index]) -> String) -> String {
    let (name, indices) = ring.written(variable);
    rename(name, &indices.iter().map(|index| index.1).collect_vec())
}

fn variables(ring: &Ring, reach: Index) -> Result<Vec<Variable>> {
    let too_large = || Error::Input(format!("the ring in {reach} indices is too large for a script; lower --indices"));
    let families = ring.declaration.classes.iter().map(|class| (&class.name, class.slots.len())).unique();
    let count = families.map(|(_, arity)| u64::from(reach).saturating_pow(arity as u32));
    if reach > ring.max_index() || count.fold(0, u64::saturating_add) > MAX_VARIABLES {
        return Err(too_large());
    }
    let classes = (0..ring.declaration.classes.len()).rev();
    let found = classes.flat_map(|class| ring.candidates(class, reach, false)).flatten().collect_vec();
    match found.len() * ring.axes().max(1) * usize::from(reach) {
        0 => Err(Error::Input("a ring without variables cannot be exported".to_owned())),
        1..=MAX_TABLE => Ok(found),
        _ => Err(too_large()),
    }
}

/// The polynomials to which steps refer.
struct Facts<'a> {
    ring: &'a Ring,
    facts: Vec<Fact>,
}

/// On each axis, the largest index of a polynomial, and the largest in its derivation.
struct Fact {
    widths: Widths,
    reach: Widths,
}

impl<'a> Facts<'a> {
    fn given(ring: &'a Ring, polynomials: &[Polynomial]) -> Self {
        let fact = |p: &Polynomial| Fact { widths: p.widths(ring), reach: p.widths(ring) };
        Self { ring, facts: polynomials.iter().map(fact).collect() }
    }

    fn derived(ring: &'a Ring, generators: &[Polynomial], derivation: &Derivation) -> Self {
        let mut known = Self::given(ring, generators);
        for lemma in &derivation.lemmas {
            let reach = known.reach(&lemma.polynomial, &lemma.combination);
            known.facts.push(Fact { widths: lemma.polynomial.widths(ring), reach });
        }
        known
    }

    /// The largest indices of the shifted generators behind a combination. Multipliers do not
    /// count: variables beyond these indices can be set to zero in them.
    fn reach(&self, polynomial: &Polynomial, combination: &Combination) -> Widths {
        let mut reach = polynomial.widths(self.ring);
        for step in &combination.steps {
            let fact = &self.facts[step.shifted.fact.0];
            for (axis, width) in step.shifted.shift.widths().into_iter().enumerate() {
                reach[axis] = reach[axis].max(width.saturating_add(fact.reach[axis] - fact.widths[axis]));
            }
        }
        reach
    }
}
