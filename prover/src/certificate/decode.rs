//! Reads a certificate back. It judges nothing: callers run the checker first.

use super::{Certificate, Equality, Pairs, Proof, Replay};
use crate::algebra::{Class, Condition, Declaration, Factor, Field, Index, Integer, MAX_DEGREE};
use crate::algebra::{Monomial, Order, Polynomial, Relation, Ring, Shift, Term};
use crate::error::{Error, Result};
use crate::groebner::{Combination, Derivation, FactId, Lemma, Shifted, Step};
use crate::statement::{Generator, Statement, Symmetry};
use serde::de::IgnoredAny;
use serde_cbor::Value;
use std::sync::Arc;

/// What a certificate is about: `ideal` or `forms`.
pub fn kind(bytes: &[u8]) -> Option<String> {
    let envelope: (IgnoredAny, IgnoredAny, String, IgnoredAny) = serde_cbor::from_slice(bytes).ok()?;
    Some(envelope.2)
}

pub fn decode(bytes: &[u8]) -> Result<Certificate> {
    match serde_cbor::from_slice::<(String, u8, String, Value)>(bytes) {
        Ok((_, _, kind, body)) if kind == "ideal" => certificate(&body)
            .ok_or_else(|| Error::Limit("the certificate has indices or degrees beyond the prover's range".to_owned())),
        _ => Err(Error::Input("this command needs the certificate of an ideal".to_owned())),
    }
}

fn certificate(body: &Value) -> Option<Certificate> {
    let (claim, proof) = (get(body, "claim")?, get(body, "proof")?);
    let ring = ring(get(claim, "ring")?)?;
    let mut reader = Reader { ring: &ring, shifted: Vec::new(), multipliers: Vec::new() };
    let polynomials = |value: &Value| each(value, |p| reader.polynomial(p));
    let generators = |value: &Value| each(value, |g| reader.generator(g));
    let symmetry = text(get(claim, "symmetry")?)?;
    let statement = Statement {
        ring: ring.clone(),
        symmetry: Symmetry::ALL.into_iter().find(|s| s.name() == symmetry)?,
        generators: generators(get(claim, "generators")?)?,
        basis: optional(get(claim, "basis")?, polynomials)?,
        generated_by: optional(get(claim, "generated_by")?, generators)?,
        members: polynomials(get(claim, "members")?)?,
        non_members: polynomials(get(claim, "non_members")?)?,
    };
    // The fields are read in the order of the file, on which the numbers of shared items depend.
    let proof = Proof {
        basis: optional(get(proof, "basis")?, polynomials)?.or(statement.basis.clone())?,
        ideal: reader.equality(get(proof, "ideal")?)?,
        pairs: match get(proof, "pairs")? {
            shards @ Value::Map(_) => Pairs::InShards(number(get(shards, "shards")?)?),
            replays => Pairs::Here(each(replays, |replay| reader.replay(replay))?),
        },
        members: each(get(proof, "members")?, |steps| reader.combination(steps))?,
        non_members: each(get(proof, "non_members")?, |lemma| reader.lemma(lemma))?,
        generated_by: optional(get(proof, "generated_by")?, |equality| reader.equality(equality))?,
    };
    Some(Certificate { title: text(get(body, "about")?)?, statement, proof })
}

fn get<'a>(map: &'a Value, key: &str) -> Option<&'a Value> {
    if let Value::Map(map) = map { map.get(&Value::Text(key.to_owned())) } else { None }
}

fn list(value: &Value) -> Option<&[Value]> {
    if let Value::Array(items) = value { Some(items) } else { None }
}

fn each<T>(value: &Value, read: impl FnMut(&Value) -> Option<T>) -> Option<Vec<T>> {
    list(value)?.iter().map(read).collect()
}

fn optional<T>(value: &Value, read: impl FnOnce(&Value) -> Option<T>) -> Option<Option<T>> {
    if *value == Value::Null { Some(None) } else { read(value).map(Some) }
}

fn text(value: &Value) -> Option<String> {
    if let Value::Text(text) = value { Some(text.clone()) } else { None }
}

fn number<T: TryFrom<i128>>(value: &Value) -> Option<T> {
    if let Value::Integer(n) = value { T::try_from(*n).ok() } else { None }
}

fn ring(ring: &Value) -> Option<Ring> {
    let condition = |condition: &Value| {
        let [left, symbol, right] = &each(condition, text)?[..] else { return None };
        let relation = Relation::ALL.into_iter().find(|r| r.symbol() == symbol)?;
        Some(Condition { left: left.parse().ok()?, relation, right: right.parse().ok()? })
    };
    let class = |class: &Value| {
        let [name, slots, conditions] = list(class)? else { return None };
        Some(Class { name: text(name)?, slots: text(slots)?, conditions: each(conditions, condition)? })
    };
    let order = text(get(ring, "order")?)?;
    let declaration = Declaration {
        field: match number(get(ring, "field")?)? {
            0 => Field::Rationals,
            p => Field::Prime(p),
        },
        order: Order::ALL.into_iter().find(|o| o.name() == order)?,
        axes: each(get(ring, "axes")?, text)?,
        classes: each(get(ring, "classes")?, class)?,
        eliminate: number(get(ring, "eliminate")?)?,
        symmetric: each(get(ring, "symmetric")?, text)?,
        skew: each(get(ring, "skew")?, text)?,
    };
    Ring::new(declaration).ok()
}

struct Reader<'a> {
    ring: &'a Ring,
    shifted: Vec<Arc<Shifted>>,
    multipliers: Vec<Arc<Monomial>>,
}

impl Reader<'_> {
    fn index(&self, value: &Value) -> Option<Index> {
        number(value).filter(|index| (1..=self.ring.max_index()).contains(index))
    }

    fn monomial(&self, value: &Value) -> Option<Monomial> {
        let factor = |factor: &Value| {
            let [class, values @ .., exponent] = list(factor)? else { return None };
            let values: Vec<Index> = values.iter().map(|v| self.index(v)).collect::<Option<_>>()?;
            let exponent = number(exponent).filter(|&e: &u32| u64::from(e) <= MAX_DEGREE)?;
            Some(Factor::new(self.ring.variable(number(class)?, values), exponent))
        };
        Some(Monomial::new(each(value, factor)?)).filter(|monomial| monomial.degree() <= MAX_DEGREE)
    }

    fn polynomial(&self, value: &Value) -> Option<Polynomial> {
        let term = |term: &Value| {
            let [coefficient, monomial] = list(term)? else { return None };
            Some(Term { coefficient: Integer::from_cbor(coefficient)?, monomial: self.monomial(monomial)? })
        };
        Some(Polynomial { terms: each(value, term)? })
    }

    fn generator(&self, value: &Value) -> Option<Generator> {
        let Some(minors) = get(value, "minors") else {
            return self.polynomial(value).map(Generator::Polynomial);
        };
        let [size, name] = list(minors)? else { return None };
        Some(Generator::Minors { size: number(size)?, name: text(name)? })
    }

    fn shifted(&mut self, value: &Value) -> Option<Arc<Shifted>> {
        let Some([fact, axes @ ..]) = list(value) else {
            return self.shifted.get(number::<usize>(value)?).cloned();
        };
        let images = axes.iter().map(|images| Some(each(images, |i| self.index(i))?.into()));
        let shifted = Arc::new(Shifted { fact: FactId(number(fact)?), shift: Shift(images.collect::<Option<_>>()?) });
        self.shifted.push(shifted.clone());
        Some(shifted)
    }

    fn multiplier(&mut self, value: &Value) -> Option<Arc<Monomial>> {
        if list(value).is_none() {
            return self.multipliers.get(number::<usize>(value)?).cloned();
        }
        self.multipliers.push(Arc::new(self.monomial(value)?));
        self.multipliers.last().cloned()
    }

    fn combination(&mut self, value: &Value) -> Option<Combination> {
        let (scale, steps) = list(value)?.split_first()?;
        let steps = steps.as_chunks().0.iter().map(|[shifted, coefficient, multiplier]| {
            let (shifted, coefficient) = (self.shifted(shifted)?, Integer::from_cbor(coefficient)?);
            Some(Step { coefficient, shifted, multiplier: self.multiplier(multiplier)? })
        });
        Some(Combination { scale: Integer::from_cbor(scale)?, steps: steps.collect::<Option<_>>()? })
    }

    fn lemma(&mut self, value: &Value) -> Option<Lemma> {
        let [polynomial, steps] = list(value)? else { return None };
        Some(Lemma { polynomial: self.polynomial(polynomial)?, combination: self.combination(steps)? })
    }

    fn equality(&mut self, value: &Value) -> Option<Equality> {
        let lemmas = each(get(value, "lemmas")?, |lemma| self.lemma(lemma))?;
        let targets = each(get(value, "elements")?, |steps| self.combination(steps))?;
        let generators = each(get(value, "generators")?, |steps| self.combination(steps))?;
        Some(Equality { elements: Derivation { lemmas, targets }, generators })
    }

    fn replay(&mut self, value: &Value) -> Option<Replay> {
        let [first, second, steps] = list(value)? else { return None };
        Some(Replay {
            pair: [self.shifted(first)?, self.shifted(second)?].map(|side| (side.fact, side.shift.clone())),
            combination: self.combination(steps)?,
        })
    }
}
