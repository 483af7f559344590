//! Turns a text into the polynomials that it stands for: all its formulas, for all values of their letters.

use super::expand::{Expander, Fraction};
use super::instances::Instances;
use super::limits::MAX_WRITTEN_OUT;
use super::names::{Entry, RingNames};
use super::source::{Fault, Parsed, Span, Text};
use super::submatrices::{infinite_family, submatrices};
use super::syntax::{self, Formula, Item, Letters, Minors};
use crate::algebra::{Index, Integer, Polynomial, Ring};
use crate::error::Result;
use crate::orbits::MAX_EXPANSION;
use crate::statement::{Generator, Symmetry};
use std::collections::HashSet;

/// What a list is for, which decides what it may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Also inequations and denominators, which give polynomials that are not zero.
    Generators,
    /// Polynomials that are not zero, inequations and denominators. All of it goes to `nonzero`.
    Nonzero,
    /// Polynomials and equations. The minors of an infinite matrix stay one generator.
    Orbits,
    /// Polynomials and equations. All minors are multiplied out.
    Polynomials,
}

/// What a text stands for.
#[derive(Default)]
pub struct Expansion {
    /// Each with the positive integer that it was multiplied by to clear its coefficients.
    pub generators: Vec<(Generator, Integer)>,
    pub nonzero: Vec<Polynomial>,
}

/// Reads the texts of one file, which share the limits.
pub struct Notation<'a> {
    ring: &'a Ring,
    expander: Expander<'a>,
    /// The bytes that letters, sums and products have added to the texts.
    written_out: usize,
    /// The terms and factors that letters and minors have given.
    size: usize,
    trials: usize,
}

/// The work on one formula of a text.
struct Job<'a> {
    text: &'a str,
    item: &'a Item,
    purpose: Purpose,
    symmetry: Symmetry,
    /// Whether the formula stands for several, of which zeros and repetitions are dropped.
    is_many: bool,
    found: Expansion,
    instances: usize,
}

impl<'a> Notation<'a> {
    pub fn new(ring: &'a Ring) -> Self {
        Self { ring, expander: Expander::new(ring), written_out: 0, size: 0, trials: 0 }
    }

    /// The polynomials of a text that may hold nothing else, each as a numerator and a positive denominator.
    pub fn fractions(&mut self, text: &Text, symmetry: Symmetry) -> Result<Vec<(Polynomial, Integer)>> {
        let expansion = self.expand(text, text.all(), &[], Purpose::Polynomials, symmetry)?;
        let fraction = |(generator, denominator)| match generator {
            Generator::Polynomial(numerator) => Some((numerator, denominator)),
            Generator::Minors { .. } => None,
        };
        Ok(expansion.generators.into_iter().filter_map(fraction).collect())
    }

    /// Expands the part of a text at `span`, in which the `given` letters, from `a` to `z`, have these values.
    ///
    /// The other letters take all values, up to the symmetry. So `x[i]*x[j]` with i = 2 and j = 1
    /// gives one polynomial, and with nothing given it gives x[1]^2 and x[2]*x[1]. It is an error
    /// if for no values all its variables exist.
    pub fn expand(
        &mut self,
        text: &Text,
        span: Span,
        given: &[(char, Index)],
        purpose: Purpose,
        symmetry: Symmetry,
    ) -> Result<Expansion> {
        let given = given.iter().fold(Letters::default(), |all, &(letter, value)| all.with(letter, value.into()));
        self.expand_list(&text.value, span, given, purpose, symmetry).map_err(|fault| text.error(fault))
    }

    fn expand_list(
        &mut self,
        text: &str,
        span: Span,
        given: Letters,
        purpose: Purpose,
        symmetry: Symmetry,
    ) -> Parsed<Expansion> {
        let ring = self.ring;
        let (mut expansion, mut unbound) = (Expansion::default(), HashSet::new());
        for item in syntax::items(text, span, &|word| RingNames::new(ring, false).knows(word))? {
            if !item.follows_comma {
                unbound.clear();
            }
            if item.clauses.mentioned().any(|letter| unbound.contains(&letter)) {
                let fault = Fault::new(item.clauses.span, "it is unclear whether this holds before the comma too");
                return Err(fault.help("give each formula its own `for`, or write a semicolon for the comma"));
            }
            let found = Expansion::default();
            let mut job = Job { text, item: &item, purpose, symmetry, is_many: false, found, instances: 0 };
            let free = self.expand_item(&mut job, given)?;
            if item.clauses.span.is_empty() {
                unbound.extend(free);
            }
            let found = if job.is_many { self.tidied(job.found, &item)? } else { job.found };
            expansion.generators.extend(found.generators);
            expansion.nonzero.extend(found.nonzero);
        }
        Ok(expansion)
    }

    /// Letters with a range get their values first. A reading with those shows which letters are
    /// left, and where they stand. Returns these.
    fn expand_item(&mut self, job: &mut Job, given: Letters) -> Parsed<HashSet<char>> {
        let (Item { body, clauses, .. }, mut free) = (job.item, HashSet::new());
        let (assignments, tried) = clauses.assignments(given)?;
        self.write_out(tried.saturating_mul(body.len()), body)?;
        for known in assignments {
            let (formula, survey) = self.parse(job, known)?;
            let instances = Instances::new(&survey, &clauses.conditions, known, body.clone())?;
            job.is_many |= tried > 0 || !survey.open.is_empty();
            if survey.has_absent {
                continue;
            }
            if survey.open.is_empty() {
                self.add(job, formula)?;
                continue;
            }
            free.extend(survey.open.keys().flat_map(|occurrence| occurrence.letters()));
            let instances = instances.list(job.symmetry, &mut self.trials)?;
            self.write_out(instances.len().saturating_mul(body.len()), body)?;
            for letters in instances {
                let formula = self.parse(job, letters)?.0;
                self.add(job, formula)?;
            }
        }
        if job.instances == 0 {
            let message = "for no values of its letters do all variables of this exist and all conditions hold";
            return Err(Fault::new(body.clone(), message).help("compare its indices with the classes in `variables`"));
        }
        Ok(free)
    }

    fn parse(&mut self, job: &Job, letters: Letters) -> Parsed<(Formula<Entry>, RingNames<'a>)> {
        let mut names = RingNames::new(self.ring, matches!(job.purpose, Purpose::Generators | Purpose::Nonzero));
        let (formula, added) = syntax::parse_formula(job.text, job.item.body.clone(), letters, &mut names)?;
        self.write_out(added, &job.item.body)?;
        Ok((formula, names))
    }

    fn add(&mut self, job: &mut Job, formula: Formula<Entry>) -> Parsed<()> {
        job.instances += 1;
        let is_nonzero = job.purpose == Purpose::Nonzero || matches!(formula, Formula::Inequation(..));
        let exprs = match (formula, job.purpose) {
            (Formula::Equations(_, sign), Purpose::Nonzero) => {
                return Err(Fault::new(sign, "an equation cannot be in `nonzero`").help("write a - b, or a != b"));
            }
            (Formula::Inequation(_, sign), Purpose::Orbits | Purpose::Polynomials) => {
                let help = "an inequation belongs in `generators`; a condition on indices follows `for`";
                return Err(Fault::new(sign, "an inequation cannot stand here").help(help));
            }
            (Formula::Minors(minors), _) => return self.add_minors(job, &minors),
            (Formula::Equations(exprs, _), _) => exprs,
            (Formula::Polynomial(expr) | Formula::Inequation(expr, _), _) => vec![expr],
        };
        for expr in exprs {
            let value = self.expander.value(&expr)?;
            self.keep(job, value, is_nonzero)?;
        }
        Ok(())
    }

    fn add_minors(&mut self, job: &mut Job, minors: &Minors<Entry>) -> Parsed<()> {
        if let Some(name) = infinite_family(self.ring, minors)
            && matches!(job.purpose, Purpose::Generators | Purpose::Orbits)
        {
            let size = Index::try_from(minors.size).unwrap_or(Index::MAX);
            job.found.generators.push((Generator::Minors { size, name: name.to_owned() }, Integer::ONE));
            return Ok(());
        }
        job.is_many = true;
        for square in submatrices(self.ring, job.symmetry, minors)? {
            let square = square?;
            self.write_out(square.iter().flatten().map(|entry| entry.span.len()).sum(), &minors.span)?;
            let value = self.expander.value_of_square(minors.function, &square, minors.span.clone())?;
            self.keep(job, value, job.purpose == Purpose::Nonzero)?;
        }
        Ok(())
    }

    fn keep(&mut self, job: &mut Job, value: Fraction, is_nonzero: bool) -> Parsed<()> {
        let Fraction { numerator, denominator, .. } = value;
        if job.is_many {
            self.size += numerator.terms.len() + numerator.factors().count();
            if self.size > MAX_EXPANSION {
                let message = format!("written out, this is over the limit of {MAX_EXPANSION} terms and factors");
                return Err(Fault::limit(job.item.body.clone(), message));
            }
        } else if is_nonzero && numerator.is_zero() {
            return Err(always_zero(job.item));
        }
        job.found.nonzero.extend(self.expander.take_divisors());
        if is_nonzero {
            job.found.nonzero.push(numerator);
        } else {
            job.found.generators.push((Generator::Polynomial(numerator), denominator));
        }
        Ok(())
    }

    /// Drops zeros, and what repeats an earlier polynomial up to sign. Of zeros alone, one stays.
    fn tidied(&self, mut found: Expansion, item: &Item) -> Parsed<Expansion> {
        let (first, had_nonzero) = (found.generators.first().cloned(), !found.nonzero.is_empty());
        let mut seen = HashSet::new();
        found.generators.retain(|(generator, _)| match generator {
            Generator::Polynomial(p) => !p.is_zero() && seen.insert(self.unsigned(p)),
            Generator::Minors { .. } => true,
        });
        if found.generators.is_empty() {
            found.generators.extend(first);
        }
        seen.clear();
        found.nonzero.retain(|p| !p.is_zero() && seen.insert(self.unsigned(p)));
        if had_nonzero && found.nonzero.is_empty() { Err(always_zero(item)) } else { Ok(found) }
    }

    fn unsigned(&self, p: &Polynomial) -> Polynomial {
        p.scaled(self.ring, &Integer::Small(if p.leading_coefficient().is_negative() { -1 } else { 1 }))
    }

    fn write_out(&mut self, bytes: usize, span: &Span) -> Parsed<()> {
        self.written_out = self.written_out.saturating_add(bytes);
        if self.written_out > MAX_WRITTEN_OUT { Err(syntax::too_long(span.clone())) } else { Ok(()) }
    }
}

fn always_zero(item: &Item) -> Fault {
    Fault::new(item.body.clone(), "this says that 0 is not zero").help("remove it, or check the field")
}
