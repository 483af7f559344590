//! Reads a statement and a proof about an ideal, as `docs/format.md` describes them.

use crate::kernel::combination::{Combination, Shifted, Step};
use crate::kernel::generators::Generator;
use crate::kernel::ideal::{Equality, Proof, Statement};
use crate::kernel::pairs::Replay;
use crate::kernel::polynomial::{Factor, Monomial, Polynomial};
use crate::kernel::ring::{Class, MAX_ARITY, Order, Relation, Ring, Variable};
use crate::kernel::shift::Shift;
use crate::read::cbor::Reader;
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::{Budget, Limit};
use minicbor::data::Type;
use rustc_hash::FxHashSet;
use std::hash::Hash;
use std::sync::Arc;

pub const ORDERS: [(&str, Order); 3] =
    [("lex", Order::Lex), ("deglex", Order::Deglex), ("degrevlex", Order::Degrevlex)];
pub const RELATIONS: [(&str, Relation); 3] =
    [(">", Relation::Above), (">=", Relation::AtLeast), ("!=", Relation::Differs)];

/// Where the replays are.
pub enum Pairs {
    Here(Vec<Replay>),
    InShards(u64),
}

/// The statement, and whether it includes the basis. If not, the proof supplies that.
pub fn statement(r: &mut Reader) -> Result<(Statement, bool)> {
    let ring = ring(r.map(7)?.key("ring")?)?;
    let polynomials = |r: &mut Reader| r.list(|r| polynomial(r, &ring));
    let generators = |r: &mut Reader| r.list(|r| generator(r, &ring));
    let basis = r.key("basis")?.optional(polynomials)?;
    let has_basis = basis.is_some();
    let statement = Statement {
        basis: basis.unwrap_or_default(),
        members: polynomials(r.key("members")?)?,
        permute: one_of(r.key("symmetry")?, &[("inc", false), ("sym", true)])?,
        generators: generators(r.key("generators")?)?,
        non_members: polynomials(r.key("non_members")?)?,
        generated_by: r.key("generated_by")?.optional(generators)?,
        ring,
    };
    Ok((statement, has_basis))
}

pub fn proof(r: &mut Reader, statement: &mut Statement, has_basis: bool) -> Result<(Proof, Pairs)> {
    let mut steps = Steps::new(&statement.ring);
    let basis = r.map(6)?.key("basis")?.optional(|r| r.list(|r| polynomial(r, steps.ring)))?;
    require!(basis.is_some() != has_basis, "the basis has to be in either the claim or the proof");
    statement.basis.extend(basis.into_iter().flatten());
    let ideal = steps.equality(r.key("ideal")?)?;
    let pairs = match r.key("pairs")?.next_is(Type::Map) {
        true => Pairs::InShards(r.map(1)?.key("shards")?.number::<std::num::NonZeroU64>()?.get()),
        false => Pairs::Here(steps.replays(r)?),
    };
    let members = r.key("members")?.list(|r| steps.combination(r))?;
    let non_members = r.key("non_members")?.list(|r| steps.lemma(r))?;
    let generated_by = r.key("generated_by")?.optional(|r| steps.equality(r))?;
    Ok((Proof { ideal, generated_by, members, non_members }, pairs))
}

fn one_of<T: Copy>(r: &mut Reader, choices: &[(&str, T)]) -> Result<T> {
    let (at, text) = (r.position(), r.text()?);
    let choice = choices.iter().find(|choice| choice.0 == text);
    choice.map(|choice| choice.1).ok_or_else(|| rejected!("an unknown word at byte {at}"))
}

fn letters(r: &mut Reader) -> Result<Vec<char>> {
    let text = r.text()?;
    require!(text.bytes().all(|c| c.is_ascii_lowercase()), "an index letter is not one of a to z");
    Ok(text.chars().collect())
}

fn ring(r: &mut Reader) -> Result<Ring> {
    let names = |r: &mut Reader| r.list(|r| r.name().map(String::from));
    let axes = r.map(7)?.key("axes")?.list(letters)?;
    let skew = names(r.key("skew")?)?;
    let modulus = r.key("field")?.number()?;
    let order = one_of(r.key("order")?, &ORDERS)?;
    let classes = r.key("classes")?.list(class)?;
    let eliminate = r.key("eliminate")?.number()?;
    let symmetric = names(r.key("symmetric")?)?;
    let ring = Ring { modulus, order, axes, classes, eliminate, symmetric, skew, types: Default::default() };
    ring.validated(&Budget::new(r.options, Limit::Expansion))
}

fn class(r: &mut Reader) -> Result<Class> {
    let letter = |r: &mut Reader| match letters(r)?[..] {
        [letter] => Ok(letter),
        _ => Err(rejected!("a condition compares single letters")),
    };
    let (name, slots) = (r.array(3)?.name()?.to_owned(), letters(r)?);
    let conditions = r.list(|r| Ok((letter(r.array(3)?)?, one_of(r, &RELATIONS)?, letter(r)?)))?;
    Ok(Class { name, slots, conditions, letters: Vec::new(), axes: Vec::new() })
}

fn generator(r: &mut Reader, ring: &Ring) -> Result<Generator> {
    if !r.next_is(Type::Map) {
        return polynomial(r, ring).map(Generator::Polynomial);
    }
    let size = r.map(1)?.key("minors")?.array(2)?.number()?;
    Ok(Generator::Minors(size, r.name()?.to_owned()))
}

fn polynomial(r: &mut Reader, ring: &Ring) -> Result<Polynomial> {
    Polynomial::new(ring, r.list(|r| Ok((r.array(2)?.integer()?, monomial(r, ring)?)))?)
}

fn monomial(r: &mut Reader, ring: &Ring) -> Result<Monomial> {
    ring.monomial(r.list(|r| factor(r, ring))?)
}

fn factor(r: &mut Reader, ring: &Ring) -> Result<Factor> {
    let length = r.length()?;
    let mut variable = Variable { class: r.number()?, values: [0; MAX_ARITY] };
    let letters = ring.classes.get(usize::from(variable.class)).map(|class| class.letters.len());
    require!(letters.map(|n| n as u64 + 2) == Some(length), "a factor is not of a declared class");
    for value in variable.values.iter_mut().take(letters.unwrap_or_default()) {
        *value = r.limited(Limit::Index)?;
    }
    Ok((variable, r.limited::<u32>(Limit::Exponent)?.into()))
}

/// Reads steps. A shifted fact or a multiplier is written out once, and by its number after that.
pub struct Steps<'a> {
    ring: &'a Ring,
    shifted: Table<Shifted>,
    monomials: Table<Monomial>,
}

/// What has been written out, by number and as a set.
#[derive(Default)]
struct Table<T>(Vec<Arc<T>>, FxHashSet<Arc<T>>);

impl<T: Eq + Hash> Table<T> {
    fn read(&mut self, r: &mut Reader, read: impl FnOnce(&mut Reader) -> Result<T>) -> Result<Arc<T>> {
        let at = r.position();
        if !r.next_is(Type::Array) {
            let known = self.0.get(r.number::<usize>()?);
            return known.cloned().ok_or_else(|| rejected!("the number at byte {at} refers to nothing"));
        }
        let new = Arc::new(read(r)?);
        require!(self.1.insert(new.clone()), "the item at byte {at} is written out twice");
        self.0.push(new.clone());
        Ok(new)
    }
}

impl<'a> Steps<'a> {
    pub fn new(ring: &'a Ring) -> Self {
        Self { ring, shifted: Table::default(), monomials: Table::default() }
    }

    fn shifted(&mut self, r: &mut Reader) -> Result<Arc<Shifted>> {
        let axes = self.ring.axes.len();
        self.shifted.read(r, |r| {
            let fact = r.array(1 + axes as u64)?.number()?;
            let images = (0..axes).map(|_| r.list(|r| r.limited(Limit::Index)));
            Ok((fact, Shift(images.collect::<Result<_>>()?)))
        })
    }

    fn combination(&mut self, r: &mut Reader) -> Result<Combination> {
        let length = r.length()?;
        require!(length % 3 == 1, "a combination is a scale and three items for each step");
        let (scale, ring) = (r.integer()?, self.ring);
        let mut steps = Vec::with_capacity(usize::try_from(length / 3).unwrap_or(0).min(1000));
        for _ in 0..length / 3 {
            let (shifted, coefficient) = (self.shifted(r)?, r.integer()?);
            steps.push(Step { shifted, coefficient, monomial: self.monomials.read(r, |r| monomial(r, ring))? });
        }
        Ok(Combination { scale, steps })
    }

    fn lemma(&mut self, r: &mut Reader) -> Result<(Polynomial, Combination)> {
        Ok((polynomial(r.array(2)?, self.ring)?, self.combination(r)?))
    }

    fn equality(&mut self, r: &mut Reader) -> Result<Equality> {
        Ok(Equality {
            lemmas: r.map(3)?.key("lemmas")?.list(|r| self.lemma(r))?,
            elements: r.key("elements")?.list(|r| self.combination(r))?,
            generators: r.key("generators")?.list(|r| self.combination(r))?,
        })
    }

    pub fn replays(&mut self, r: &mut Reader) -> Result<Vec<Replay>> {
        r.list(|r| Ok(([self.shifted(r.array(3)?)?, self.shifted(r)?], self.combination(r)?)))
    }
}
