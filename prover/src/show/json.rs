//! A certificate as JSON. Numbers that may be large are decimal strings, so no reader rounds them.

use super::pair::monomial;
use crate::algebra::{Integer, Polynomial, Ring, Shift};
use crate::certificate::{Certificate, Equality, Pairs, Replay, hex};
use crate::error::{Error, Result};
use crate::groebner::{Combination, Lemma, Step};
use crate::prove::closed;
use crate::statement::Generator;
use serde_cbor::Value as Cbor;
use serde_json::{Value, json};

/// The largest integer below which every reader of JSON is exact.
const EXACT: i128 = (1 << 53) - 1;

/// The certificate of an ideal, with the keys of the file, and with polynomials and steps written out.
pub fn ideal_json(certificate: &Certificate) -> Result<Value> {
    let Certificate { version, title, statement, proof } = certificate;
    let (ring, declaration) = (&statement.ring, &statement.ring.declaration);
    let write = Writer(ring);
    let equality = |equality, generators: &[Generator]| write.equality(equality, &closed(statement, generators)?);
    let generated_by = proof.generated_by.as_ref().zip(statement.generated_by.as_ref());
    Ok(json!({
        "format": "equicert",
        "version": version,
        "kind": "ideal",
        "about": title,
        "claim": {
            "ring": {
                "field": declaration.field.to_string(),
                "order": declaration.order.name(),
                "axes": declaration.axes,
                "classes": each(&declaration.classes, |class| class.to_string().into()),
                "eliminate": declaration.eliminate,
                "symmetric": declaration.symmetric,
                "skew": declaration.skew,
            },
            "symmetry": statement.symmetry.name(),
            "generators": write.generators(&statement.generators),
            "basis": statement.basis.as_ref().map(|basis| write.polynomials(basis)),
            "members": write.polynomials(&statement.members),
            "non_members": write.polynomials(&statement.non_members),
            "generated_by": statement.generated_by.as_ref().map(|generators| write.generators(generators)),
        },
        "proof": {
            "basis": write.polynomials(&proof.basis),
            "ideal": equality(&proof.ideal, &statement.generators)?,
            "pairs": match &proof.pairs {
                Pairs::InShards(shards) => json!({ "shards": shards.count, "chained": shards.are_chained }),
                _ => each(&certificate.replays(|_| true)?, |replay| write.replay(replay)),
            },
            "members": each(&proof.members, |steps| write.combination(steps, &element)),
            "non_members": each(&proof.non_members, |lemma| write.lemma(lemma, &element)),
            "generated_by": generated_by.map(|(proof, generators)| equality(proof, generators)).transpose()?,
        },
    }))
}

/// A certificate of any kind, item for item.
pub fn any_json(bytes: &[u8]) -> Result<Value> {
    let file = serde_cbor::from_slice::<(String, u8, String, Cbor)>(bytes);
    let (format, version, kind, body) =
        file.map_err(|cause| Error::Input(format!("cannot decode the file: {cause}")))?;
    let mut value = item(&body);
    (value["format"], value["version"], value["kind"]) = (format.into(), version.into(), kind.into());
    Ok(value)
}

fn item(value: &Cbor) -> Value {
    let key = |key: &Cbor| if let Cbor::Text(text) = key { text.clone() } else { item(key).to_string() };
    match value {
        Cbor::Bool(truth) => json!(truth),
        Cbor::Integer(n) if n.abs() <= EXACT => json!(*n as i64),
        Cbor::Integer(_) | Cbor::Tag(..) => json!(Integer::from_cbor(value).map(|n| n.to_string())),
        Cbor::Bytes(bytes) => json!(hex(bytes)),
        Cbor::Text(text) => json!(text),
        Cbor::Array(items) => each(items, item),
        Cbor::Map(map) => Value::Object(map.iter().map(|(k, v)| (key(k), item(v))).collect()),
        _ => Value::Null,
    }
}

fn each<T>(items: &[T], write: impl FnMut(&T) -> Value) -> Value {
    items.iter().map(write).collect()
}

/// The name of a fact, from its place.
type Names<'a> = &'a dyn Fn(usize) -> String;

fn element(place: usize) -> String {
    format!("b{}", place + 1)
}

fn images(shift: &Shift) -> Value {
    json!(shift.0)
}

struct Writer<'a>(&'a Ring);

impl Writer<'_> {
    fn polynomials(&self, polynomials: &[Polynomial]) -> Value {
        each(polynomials, |p| p.show(self.0).into())
    }

    fn generators(&self, generators: &[Generator]) -> Value {
        each(generators, |generator| match generator {
            Generator::Polynomial(p) => p.show(self.0).into(),
            Generator::Minors { size, name } => format!("minors({size}, {name})").into(),
        })
    }

    fn combination(&self, combination: &Combination, name: Names) -> Value {
        let step = |Step { coefficient, shifted, multiplier }: &Step| {
            json!([coefficient.to_string(), monomial(self.0, multiplier), name(shifted.fact.0), images(&shifted.shift)])
        };
        json!({ "scale": combination.scale.to_string(), "steps": each(&combination.steps, step) })
    }

    fn lemma(&self, lemma: &Lemma, name: Names) -> Value {
        let mut value = self.combination(&lemma.combination, name);
        value["polynomial"] = lemma.polynomial.show(self.0).into();
        value
    }

    fn replay(&self, replay: &Replay) -> Value {
        let mut value = self.combination(&replay.combination, &element);
        value["pair"] = each(&replay.pair, |(fact, shift)| json!([element(fact.0), images(shift)]));
        value
    }

    fn equality(&self, equality: &Equality, closed: &[Polynomial]) -> Result<Value> {
        let derivation = equality.derivation(self.0, closed)?;
        let fact = |place: usize| match place.checked_sub(closed.len()) {
            None => format!("g{}", place + 1),
            Some(lemma) => format!("l{}", lemma + 1),
        };
        Ok(json!({
            "closed_generators": self.polynomials(closed),
            "lemmas": each(&derivation.lemmas, |lemma| self.lemma(lemma, &fact)),
            "elements": each(&derivation.targets, |steps| self.combination(steps, &fact)),
            "generators": each(&equality.generators, |steps| self.combination(steps, &element)),
        }))
    }
}
