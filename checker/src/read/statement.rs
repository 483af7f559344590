//! Reads the statement about an ideal.

use super::cbor::{Reader, Version};
use crate::kernel::algebra::{
    Class, Condition, Declaration, Description, Extent, Factor, Field, Letter, MAX_ARITY, Monomial,
};
use crate::kernel::algebra::{Order, Polynomial, Relation, Ring, Term, TermOrder, Variable};
use crate::kernel::generators::{Generator, Symmetry};
use crate::kernel::ideal::Statement;
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::{Budget, Limit};
use minicbor::data::Type;
use std::ops::Range;

pub const ORDERS: [(&str, Order); 3] =
    [("lex", Order::Lex), ("deglex", Order::Deglex), ("degrevlex", Order::Degrevlex)];
pub const RELATIONS: [(&str, Relation); 3] =
    [(">", Relation::Above), (">=", Relation::AtLeast), ("!=", Relation::Differs)];
const SYMMETRIES: [(&str, Symmetry); 2] = [("inc", Symmetry::Inc), ("sym", Symmetry::Sym)];
const MAX_CLASSES_OF_VERSION_1: usize = 4096;

/// Reads the claim, and the proof as far as its basis, since either may hold the basis. Returns the
/// statement, and where the bytes of the claim are.
pub fn statement(r: &mut Reader, version: Version) -> Result<(Statement, Range<usize>)> {
    let start = r.position();
    let keys = r.open_map(7, version)?;
    let ring = ring(r.key("ring")?, version)?;
    let polynomials = |r: &mut Reader| r.list(|r| polynomial(r, &ring));
    let list_of_generators = |r: &mut Reader| r.list(|r| generator(r, &ring));
    let claimed_basis = r.key("basis")?.optional(polynomials)?;
    let members = polynomials(r.key("members")?)?;
    let symmetry = one_of(r.key("symmetry")?, &SYMMETRIES)?;
    let generators = list_of_generators(r.key("generators")?)?;
    let non_members = polynomials(r.key("non_members")?)?;
    let generated_by = r.key("generated_by")?.optional(list_of_generators)?;
    keys.end()?;
    let claim = start..r.position();

    let found_basis = r.key("proof")?.map(6)?.key("basis")?.optional(polynomials)?;
    let basis = claimed_basis.xor(found_basis);
    let basis = basis.ok_or_else(|| rejected!("the basis has to be in either the claim or the proof"))?;
    Ok((Statement { ring, symmetry, generators, basis, generated_by, members, non_members }, claim))
}

pub fn one_of<T: Copy>(r: &mut Reader, choices: &[(&str, T)]) -> Result<T> {
    let at = r.position();
    let text = r.text()?;
    let choice = choices.iter().find(|(word, _)| *word == text);
    choice.map(|&(_, meaning)| meaning).ok_or_else(|| rejected!("an unknown word at byte {at}"))
}

fn ring(r: &mut Reader, version: Version) -> Result<Ring> {
    let names = |r: &mut Reader| r.list(|r| r.name().map(String::from));
    let keys = r.open_map(7, version)?;
    let axes = r.key("axes")?.list(letters)?;
    let skew = names(r.key("skew")?)?;
    let field = Field::new(r.key("field")?.number()?)?;
    let order = one_of(r.key("order")?, &ORDERS)?;
    let classes = r.key("classes")?.list(|r| class(r, &axes, version))?;
    let order = TermOrder::new(order, &classes, r.key("eliminate")?.number()?)?;
    let symmetric = names(r.key("symmetric")?)?;
    keys.end()?;
    require!(version != Version::One || classes.len() <= MAX_CLASSES_OF_VERSION_1, "too many classes");
    Ring::new(field, order, Declaration { axes, classes, symmetric, skew }, &Budget::new(r.options, Limit::Expansion))
}

fn letters(r: &mut Reader) -> Result<Vec<char>> {
    let text = r.text()?;
    require!(text.bytes().all(|c| c.is_ascii_lowercase()), "an index letter is not one of a to z");
    Ok(text.chars().collect())
}

fn letter(r: &mut Reader) -> Result<char> {
    match letters(r)?[..] {
        [letter] => Ok(letter),
        _ => Err(rejected!("a condition compares single letters")),
    }
}

fn class(r: &mut Reader, axes: &[Vec<char>], version: Version) -> Result<Class> {
    let at = r.position();
    let length = r.length()?;
    let has_details = length == 4 && version != Version::One;
    require!(length == 3 || has_details, "expected an array of 3 at byte {at}");
    let name = r.name()?.to_owned();
    let slots = letters(r)?;
    let conditions = r.list(condition)?;
    let mut description = Description { name, slots, conditions, ranges: Vec::new(), weight: 1 };
    if has_details {
        let mut keys = r.open_map(0, version)?;
        let ranges = keys.optional(r, "ranges", |r| r.list(range))?;
        let weight = keys.optional(r, "weight", Reader::number)?;
        keys.end()?;
        let says_nothing = ranges.as_ref().is_some_and(Vec::is_empty) || weight == Some(1);
        require!(!says_nothing && (ranges.is_some() || weight.is_some()), "the class at byte {at} has an idle key");
        description.ranges = ranges.unwrap_or_default();
        description.weight = weight.unwrap_or(1);
    }
    Class::new(description, axes)
}

fn range(r: &mut Reader) -> Result<Letter> {
    let name = letter(r.array(3)?)?;
    Ok(Letter { name, extent: Extent::Range { low: r.limited(Limit::Index)?, high: r.limited(Limit::Index)? } })
}

fn condition(r: &mut Reader) -> Result<Condition> {
    r.array(3)?;
    Ok(Condition { left: letter(r)?, relation: one_of(r, &RELATIONS)?, right: letter(r)? })
}

fn generator(r: &mut Reader, ring: &Ring) -> Result<Generator> {
    if !r.next_is(Type::Map) {
        return polynomial(r, ring).map(Generator::Polynomial);
    }
    r.map(1)?.key("minors")?.array(2)?;
    Ok(Generator::Minors { size: r.number()?, name: r.name()?.to_owned() })
}

pub fn polynomial(r: &mut Reader, ring: &Ring) -> Result<Polynomial> {
    let term = |r: &mut Reader| Ok(Term { coefficient: r.array(2)?.integer()?, monomial: monomial(r, ring)?.into() });
    Polynomial::new(ring, r.list(term)?)
}

pub fn monomial(r: &mut Reader, ring: &Ring) -> Result<Monomial> {
    Monomial::new(ring, r.list(|r| factor(r, ring))?)
}

fn factor(r: &mut Reader, ring: &Ring) -> Result<Factor> {
    let length = r.length()?;
    let mut variable = Variable { class: r.number()?, values: [0; MAX_ARITY] };
    let class = ring.declared.classes.get(usize::from(variable.class));
    let class = class.filter(|class| length.checked_sub(2) == Some(class.letters.len() as u64));
    let class = class.ok_or_else(|| rejected!("a factor is not of a declared class"))?;
    for value in &mut variable.values[..class.letters.len()] {
        *value = r.limited(Limit::Index)?;
    }
    let exponent = r.number()?;
    r.options.allow_exponent(exponent)?;
    Ok(Factor { variable, exponent })
}
