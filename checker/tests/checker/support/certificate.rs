//! A certificate as plain data that nothing validates, and its encoding.

use super::*;
use num_bigint::BigInt;

pub type Shifted = (usize, Shift);

#[derive(Clone)]
pub struct Combination {
    pub scale: BigInt,
    pub steps: Vec<(Shifted, BigInt, Monomial)>,
}

pub type Replay = ([Shifted; 2], Combination);

pub type Row = (Shifted, Monomial);

/// Rows, and the pairs that they are to settle.
pub type Table = (Vec<Row>, Vec<[Shifted; 2]>);

#[derive(Clone, Default)]
pub struct Round {
    pub order: &'static str,
    pub eliminate: usize,
    pub table: Vec<Row>,
    /// Their scales are not written.
    pub starts: Vec<Combination>,
    pub forget: Vec<usize>,
}

#[derive(Clone)]
pub enum Generator {
    Polynomial(Polynomial),
    Minors(usize, String),
}

#[derive(Clone, Default)]
pub struct Equality {
    pub lemmas: Vec<(Polynomial, Combination)>,
    /// In version 2 these are written in place of the lemmas, each in a part of its own.
    pub rounds: Vec<Round>,
    pub elements: Vec<Combination>,
    pub generators: Vec<Combination>,
}

#[derive(Clone, Default)]
pub struct Certificate {
    pub ring: Ring,
    pub symmetry: &'static str,
    pub generators: Vec<Generator>,
    pub basis: Vec<Polynomial>,
    pub ideal: Equality,
    pub pairs: Vec<Replay>,
    /// If set, the version is 2, and these are written in place of the pairs, three to a part.
    pub tables: Option<Vec<Table>>,
    /// If set, this is written in place of either.
    pub shards: Option<u64>,
    pub members: Vec<(Polynomial, Combination)>,
    pub non_members: Vec<(Polynomial, (Polynomial, Combination))>,
    pub generated_by: Option<(Vec<Generator>, Equality)>,
}

/// Writes each shifted fact and each multiplier once, and its number after that.
pub struct Writer<'a> {
    ring: &'a Ring,
    shifted: Vec<Shifted>,
    multipliers: Vec<Monomial>,
}

fn once<T: PartialEq + Clone>(written: &mut Vec<T>, item: &T, encode: impl Fn() -> Cbor) -> Cbor {
    if let Some(number) = written.iter().position(|earlier| earlier == item) {
        return int(number);
    }
    written.push(item.clone());
    encode()
}

impl<'a> Writer<'a> {
    pub fn new(ring: &'a Ring) -> Self {
        Self { ring, shifted: vec![], multipliers: vec![] }
    }

    fn shifted(&mut self, shifted: &Shifted) -> Cbor {
        let images = || shifted.1.iter().map(|axis| array(axis.iter().map(|&image| int(image))));
        once(&mut self.shifted, shifted, || array([int(shifted.0)].into_iter().chain(images())))
    }

    fn combination(&mut self, combination: &Combination) -> Cbor {
        let mut items = vec![int(combination.scale.clone())];
        for (shifted, coefficient, multiplier) in &combination.steps {
            items.extend([self.shifted(shifted), int(coefficient.clone())]);
            items.push(once(&mut self.multipliers, multiplier, || self.ring.encode_monomial(multiplier)));
        }
        array(items)
    }

    fn lemma(&mut self, (p, combination): &(Polynomial, Combination)) -> Cbor {
        array([self.ring.encode(p), self.combination(combination)])
    }

    fn rows(&mut self, rows: &[Row]) -> Cbor {
        let ring = self.ring;
        array(rows.iter().flat_map(|(shifted, m)| {
            [self.shifted(shifted), once(&mut self.multipliers, m, || ring.encode_monomial(m))]
        }))
    }

    pub fn tables(&mut self, tables: &[Table]) -> Cbor {
        array(tables.iter().map(|(rows, pairs)| {
            array([self.rows(rows), array(pairs.iter().flatten().map(|side| self.shifted(side)))])
        }))
    }

    fn round(&mut self, round: &Round) -> Cbor {
        let table = self.rows(&round.table);
        let starts = array(round.starts.iter().map(|start| match self.combination(start) {
            Cbor::Array(items) => array(items.into_iter().skip(1)),
            other => other,
        }));
        array([
            text(round.order),
            int(round.eliminate),
            table,
            starts,
            array(round.forget.iter().map(|&fact| int(fact))),
        ])
    }

    fn equality(&mut self, equality: &Equality, has_rounds: bool) -> Cbor {
        let part = |round: &Round| Cbor::Bytes(Box::new(array([Writer::new(self.ring).round(round)])));
        map(vec![
            match has_rounds {
                true => ("rounds", array(equality.rounds.iter().map(part))),
                false => ("lemmas", array(equality.lemmas.iter().map(|lemma| self.lemma(lemma)))),
            },
            ("elements", array(equality.elements.iter().map(|steps| self.combination(steps)))),
            ("generators", array(equality.generators.iter().map(|steps| self.combination(steps)))),
        ])
    }

    pub fn replays(&mut self, replays: &[Replay]) -> Cbor {
        array(replays.iter().map(|([f, h], steps)| array([self.shifted(f), self.shifted(h), self.combination(steps)])))
    }
}

impl Ring {
    fn encode_monomial(&self, monomial: &Monomial) -> Cbor {
        array(monomial.iter().map(|&((class, values), exponent)| {
            let values = values[..self.classes[class].letters.len()].iter().map(|&value| int(value));
            array([int(class)].into_iter().chain(values).chain([int(exponent)]))
        }))
    }

    pub fn encode(&self, p: &Polynomial) -> Cbor {
        array(p.iter().map(|(c, m)| array([int(c.clone()), self.encode_monomial(m)])))
    }

    fn encode_generators(&self, generators: &[Generator]) -> Cbor {
        array(generators.iter().map(|generator| match generator {
            Generator::Polynomial(p) => self.encode(p),
            Generator::Minors(t, name) => map(vec![("minors", array([int(*t), text(name)]))]),
        }))
    }

    fn cbor(&self) -> Cbor {
        let class = |class: &Class| {
            let conditions = class.conditions.iter().map(|(a, relation, b)| array([text(a), text(relation), text(b)]));
            let ranges =
                array(class.ranges.iter().map(|&(letter, low, high)| array([text(letter), int(low), int(high)])));
            let details = [
                (!class.ranges.is_empty()).then_some(("ranges", ranges)),
                (class.weight != 1).then(|| ("weight", int(class.weight))),
            ];
            let details = Some(Vec::from_iter(details.into_iter().flatten())).filter(|details| !details.is_empty());
            array(
                [text(&class.name), text(String::from_iter(&class.slots)), array(conditions)]
                    .into_iter()
                    .chain(details.map(map)),
            )
        };
        map(vec![
            ("axes", array(self.axes.iter().map(text))),
            ("skew", array(self.skew.iter().map(text))),
            ("field", int(self.field)),
            ("order", text(self.order)),
            ("classes", array(self.classes.iter().map(class))),
            ("eliminate", int(self.eliminate)),
            ("symmetric", array(self.symmetric.iter().map(text))),
        ])
    }
}

impl Certificate {
    pub fn cbor(&self) -> Cbor {
        let (ring, mut writer) = (&self.ring, Writer::new(&self.ring));
        let claim = map(vec![
            ("ring", ring.cbor()),
            ("basis", Cbor::Null),
            ("members", array(self.members.iter().map(|member| ring.encode(&member.0)))),
            ("symmetry", text(self.symmetry)),
            ("generators", ring.encode_generators(&self.generators)),
            ("non_members", array(self.non_members.iter().map(|claim| ring.encode(&claim.0)))),
            ("generated_by", self.generated_by.as_ref().map_or(Cbor::Null, |claim| ring.encode_generators(&claim.0))),
        ]);
        let proof = map(vec![
            ("basis", array(self.basis.iter().map(|element| ring.encode(element)))),
            ("ideal", writer.equality(&self.ideal, self.tables.is_some())),
            ("pairs", self.pairs(&mut writer)),
            ("members", array(self.members.iter().map(|member| writer.combination(&member.1)))),
            ("non_members", array(self.non_members.iter().map(|claim| writer.lemma(&claim.1)))),
            (
                "generated_by",
                self.generated_by.as_ref().map_or(Cbor::Null, |claim| writer.equality(&claim.1, self.tables.is_some())),
            ),
        ]);
        let body = map(vec![("about", text("")), ("claim", claim), ("proof", proof)]);
        array([text("equicert"), int(1 + u8::from(self.tables.is_some())), text("ideal"), body])
    }

    fn pairs(&self, writer: &mut Writer) -> Cbor {
        let part = |tables| Cbor::Bytes(Box::new(Writer::new(&self.ring).tables(tables)));
        match (self.shards, &self.tables) {
            (Some(n), None) => map(vec![("shards", int(n))]),
            (Some(n), Some(_)) => map(vec![("chained_shards", int(n))]),
            (None, None) => writer.replays(&self.pairs),
            (None, Some(tables)) => array(tables.chunks(3).map(part)),
        }
    }

    /// A copy with other tables.
    pub fn with_tables(&self, change: impl FnOnce(&mut Vec<Table>)) -> Self {
        self.with(|c| change(c.tables.as_mut().unwrap()))
    }

    /// A copy with a change.
    pub fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut copy = self.clone();
        change(&mut copy);
        copy
    }
}
