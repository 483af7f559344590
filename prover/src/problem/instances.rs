//! The values that the letters of a formula take: finitely many, of which all others are images.

use super::limits::{MAX_INSTANCES, MAX_TRIALS};
use super::names::{Occurrence, RingNames, Slot, slot_values};
use super::source::{Fault, Parsed, Span};
use super::syntax::{Comparison, Letters, Linear, Sign, too_many_values};
use crate::algebra::{Index, Relation, Ring};
use crate::statement::Symmetry;
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// Where a letter takes its values.
enum Domain {
    Axis(usize),
    Finite(Vec<Index>),
}

impl Domain {
    fn axis(&self) -> Option<usize> {
        if let Self::Axis(axis) = self { Some(*axis) } else { None }
    }
}

/// What the values of some letters must meet.
enum Demand<'a> {
    Exists(&'a Occurrence),
    Holds(&'a Comparison),
}

/// The letters without a value in one formula.
pub struct Instances<'a> {
    ring: &'a Ring,
    known: Letters,
    domains: BTreeMap<char, Domain>,
    /// Each demand under the last of its letters.
    demands: BTreeMap<char, Vec<Demand<'a>>>,
    /// The numbers that the formula has on each axis.
    constants: BTreeSet<(usize, Index)>,
    /// The last letter with a demand that tells `i<j` from `i>j`.
    last_ordered: Option<char>,
    span: Span,
}

impl<'a> Instances<'a> {
    /// The `survey` has met every variable of the formula at `span`, with the `known` values.
    pub fn new(survey: &'a RingNames, conditions: &'a [Comparison], known: Letters, span: Span) -> Parsed<Self> {
        let (domains, demands, constants) = (BTreeMap::new(), BTreeMap::new(), survey.constants.clone());
        let mut instances = Self { ring: survey.ring, known, domains, demands, constants, last_ordered: None, span };
        for (occurrence, span) in &survey.open {
            instances.add_occurrence(occurrence, span)?;
        }
        for condition in conditions.iter().filter(|condition| condition.holds(&known).is_none()) {
            instances.add_condition(condition)?;
        }
        Ok(instances)
    }

    fn add_occurrence(&mut self, occurrence: &'a Occurrence, span: &Span) -> Parsed<()> {
        let (ring, name) = (self.ring, occurrence.name.as_str());
        let mut last = 'a';
        for (place, (slot, axis)) in occurrence.slots.iter().zip(ring.family_axes(name).unwrap_or_default()).enumerate()
        {
            let &Slot::Letter(letter) = slot else { continue };
            let domain = || axis.map_or_else(|| Domain::Finite(slot_values(ring, name, place)), Domain::Axis);
            let earlier = self.domains.entry(letter).or_insert_with(domain).axis();
            if earlier != *axis {
                let places =
                    if earlier.and(*axis).is_some() { "on two axes" } else { "both on an axis and in a range" };
                let fault = Fault::new(span.clone(), format!("the letter `{letter}` stands {places}"));
                return Err(fault.help("use another letter for one of the two"));
            }
            last = last.max(letter);
        }
        self.demand(last, Demand::Exists(occurrence), depends_on_order(ring, name));
        Ok(())
    }

    fn add_condition(&mut self, condition: &'a Comparison) -> Parsed<()> {
        let letters: Vec<_> =
            [&condition.left, &condition.right].map(|side| self.free(side)).into_iter().try_collect()?;
        let letters = letters.into_iter().flatten().collect_vec();
        let axis = self.domains[&letters[0]].axis();
        if letters.iter().any(|letter| self.domains[letter].axis() != axis) {
            let fault = Fault::new(condition.span(), "only indices on one axis, or two in ranges, can be compared");
            return Err(fault.help("remove this condition"));
        }
        let number = condition.left.value(&self.known).or(condition.right.value(&self.known));
        if let (Some(axis), Some(number @ 1..)) = (axis, number) {
            self.constants.insert((axis, Index::try_from(number).unwrap_or(Index::MAX)));
        }
        let is_ordered = axis.is_some() && !matches!(condition.sign, Sign::Equal | Sign::Differs);
        self.demand(letters.into_iter().fold('a', char::max), Demand::Holds(condition), is_ordered);
        Ok(())
    }

    /// The letter that a side of a condition is, or `None` if it is a number.
    fn free(&self, side: &Linear) -> Parsed<Option<char>> {
        match side.as_letter().filter(|&letter| self.known.get(letter).is_none()) {
            Some(letter) if self.domains.contains_key(&letter) => Ok(Some(letter)),
            Some(letter) => Err(Fault::new(side.span.clone(), format!("no index here has the letter `{letter}`"))
                .help("write a number for it; before another formula write a semicolon")),
            None => side.known(&self.known).map(|_| None),
        }
    }

    fn demand(&mut self, last: char, demand: Demand<'a>, is_ordered: bool) {
        self.demands.entry(last).or_default().push(demand);
        self.last_ordered = self.last_ordered.max(is_ordered.then_some(last));
    }

    /// Under `inc`, one set of values for each way to order the letters and the numbers of an axis.
    /// Under `sym`, one for each way to make some of them equal. `trials` counts the work of a file.
    pub fn list(&self, symmetry: Symmetry, trials: &mut usize) -> Parsed<Vec<Letters>> {
        let mut found = vec![self.known];
        for (&letter, domain) in &self.domains {
            let demands = self.demands.get(&letter).map_or(&[][..], Vec::as_slice);
            let forgets_order = symmetry == Symmetry::Sym && self.last_ordered <= Some(letter);
            let (mut longer, mut patterns) = (Vec::new(), HashSet::new());
            for letters in found.iter().flat_map(|letters| self.extensions(letters, letter, domain)) {
                *trials += 1 + demands.len();
                if longer.len() > MAX_INSTANCES || *trials > MAX_TRIALS {
                    return Err(too_many_values(self.span.clone()));
                }
                if demands.iter().all(|demand| self.is_met(demand, &letters))
                    && (!forgets_order || patterns.insert(self.pattern(&letters)))
                {
                    longer.push(letters);
                }
            }
            found = longer;
        }
        Ok(found)
    }

    /// The letters of an axis that have values so far.
    fn placed(&self, letters: &Letters, axis: usize) -> Vec<(char, i32)> {
        let on_axis = self.domains.iter().filter(|(_, domain)| domain.axis() == Some(axis));
        on_axis.filter_map(|(&letter, _)| Some((letter, letters.get(letter)?))).collect()
    }

    /// The ways to give one more letter a value. Above the numbers of its axis no value is skipped,
    /// so the letter joins an index that is there, or takes a new place and moves the later ones up.
    fn extensions(&self, letters: &Letters, letter: char, domain: &Domain) -> Vec<Letters> {
        let axis = match domain {
            Domain::Finite(values) => return values.iter().map(|&value| letters.with(letter, value.into())).collect(),
            Domain::Axis(axis) => *axis,
        };
        let placed = self.placed(letters, axis);
        let numbers = self.constants.range((axis, 0)..=(axis, Index::MAX));
        let last_number = numbers.last().map_or(0, |&(_, index)| i32::from(index));
        let top = placed.iter().map(|&(_, value)| value).fold(last_number, i32::max);
        let inserted = |value: i32| {
            let later = placed.iter().filter(|&&(_, other)| other >= value);
            later.fold(letters.with(letter, value), |letters, &(moved, other)| letters.with(moved, other + 1))
        };
        let joined = (1..=top).map(|value| letters.with(letter, value));
        joined.chain((last_number + 1..=top + 1).rev().map(inserted)).collect()
    }

    fn is_met(&self, demand: &Demand, letters: &Letters) -> bool {
        match demand {
            Demand::Exists(occurrence) => occurrence.exists(self.ring, letters),
            Demand::Holds(condition) => condition.holds(letters) == Some(true),
        }
    }

    /// What no permutation that fixes the numbers changes: for each letter a number, or the first letter equal to it.
    fn pattern(&self, letters: &Letters) -> Vec<Slot> {
        let slot = |(&letter, domain): (&char, &Domain)| {
            let value = letters.get(letter)?;
            let index = Index::try_from(value).unwrap_or(Index::MAX);
            match domain.axis().filter(|&axis| !self.constants.contains(&(axis, index))) {
                Some(axis) => {
                    self.placed(letters, axis).iter().find(|other| other.1 == value).map(|o| Slot::Letter(o.0))
                }
                None => Some(Slot::Number(index)),
            }
        };
        self.domains.iter().filter_map(slot).collect()
    }
}

/// Whether a permutation could take a variable of the family to one that is not declared.
fn depends_on_order(ring: &Ring, name: &str) -> bool {
    let declaration = &ring.declaration;
    let is_listed = |names: &[String]| names.iter().any(|other| other == name);
    let has_two = ring.family_axes(name).is_some_and(|axes| axes.len() == 2);
    if is_listed(&declaration.skew) || is_listed(&declaration.symmetric) && has_two {
        return false;
    }
    let family = declaration.classes.iter().filter(|class| class.name == name);
    family.flat_map(|class| &class.conditions).any(|condition| condition.relation != Relation::Differs)
}
