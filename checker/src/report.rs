//! Puts a verified statement about an ideal into words, and into JSON.

use crate::decode::{ORDERS, RELATIONS};
use crate::hilbert::Comparison;
use crate::kernel::combination::Shifted;
use crate::kernel::generators::Generator;
use crate::kernel::ideal::Statement;
use crate::kernel::pairs::Tally;
use crate::kernel::polynomial::{Factor, Polynomial};
use crate::kernel::ring::Class;
use num_bigint::BigInt;
use std::fmt::{self, Display};

pub struct Report {
    pub statement: Statement,
    pub excluded: BigInt,
    pub tally: Tally,
    pub hilbert: Comparison,
}

pub fn join<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

pub fn show_pair(f: &Shifted, h: &Shifted) -> String {
    let show = |(place, shift): &Shifted| match join(shift.0.iter().map(|axis| join(axis, ",")), "; ") {
        images if images.is_empty() => format!("b{}", *place as u128 + 1),
        images => format!("b{} under ({images})", *place as u128 + 1),
    };
    format!("the pair {} and {}", show(f), show(h))
}

fn indexed<T: Display>(name: &str, indices: &[T]) -> String {
    if indices.is_empty() { name.to_owned() } else { format!("{name}[{}]", join(indices, ",")) }
}

fn word<T: PartialEq>(words: &[(&'static str, T)], meaning: T) -> &'static str {
    words.iter().find(|word| word.1 == meaning).map_or("", |word| word.0)
}

fn show_class(class: &Class) -> String {
    let conditions = class.conditions.iter().map(|&(a, r, b)| format!(" {a}{}{b}", word(&RELATIONS, r)));
    indexed(&class.name, &class.slots) + &join(conditions, ",")
}

/// A heading with its items below it, one a line.
fn section(f: &mut fmt::Formatter, heading: &str, items: impl IntoIterator<Item = String>) -> fmt::Result {
    let items = join(items, "\n    ");
    writeln!(f, "{heading}\n    {}", if items.is_empty() { "(none)" } else { &items })
}

impl Report {
    fn show(&self, p: &Polynomial) -> String {
        let power = |&(variable, exponent): &Factor| {
            let class = self.statement.ring.class(variable);
            let name = indexed(&class.name, &Vec::from_iter(class.written(variable.values).map(|index| index.1)));
            if exponent == 1 { name } else { format!("{name}^{exponent}") }
        };
        let terms = p.terms().iter().map(|(c, monomial)| match join(monomial.iter().map(power), "*") {
            powers if powers.is_empty() => c.to_string(),
            powers if c.bits() == 1 => c.to_string().replace('1', &powers),
            powers => format!("{c}*{powers}"),
        });
        if p.terms().is_empty() { "0".to_owned() } else { join(terms, " + ").replace("+ -", "- ") }
    }

    fn show_generator(&self, generator: &Generator) -> String {
        match generator {
            Generator::Polynomial(p) => self.show(p),
            Generator::Minors(t, name) => {
                format!("all {t}x{t} minors of the infinite matrix {name}")
            }
        }
    }

    fn eliminated_basis(&self) -> impl Iterator<Item = (&Polynomial, usize)> {
        let Statement { ring, basis, .. } = &self.statement;
        basis.iter().zip(1..).filter(|(b, _)| b.survives_elimination(ring))
    }

    fn write_ring(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let ring = &self.statement.ring;
        match (ring.modulus, &self.excluded) {
            (0, n) if n.bits() == 1 => writeln!(f, "Over every field K, the following holds.")?,
            (0, n) => writeln!(
                f,
                "Over every field K whose characteristic does not divide {n}, Q included, the following holds."
            )?,
            (p, _) => writeln!(f, "Over F{p}, and every field K of characteristic {p}, the following holds.")?,
        }
        let mark = |n| if n < ring.eliminate { "    (eliminated)" } else { "" };
        let classes = ring.classes.iter().rev().enumerate().map(|(n, c)| show_class(c) + mark(n));
        section(f, "\nLet R be the polynomial ring over K in these variables, largest first:", classes)?;
        if !ring.axes.is_empty() {
            writeln!(
                f,
                "Indices run through 1, 2, 3, ... Within a line, variables compare by their letters in alphabetical order."
            )?;
            let groups = join(ring.axes.iter().map(|axis| format!("({})", join(axis, ","))), " ");
            writeln!(f, "A shift applies one strictly increasing map to each of these groups of letters: {groups}.")?;
        }
        for (names, effect) in
            [(&ring.symmetric, "leaves it unchanged"), (&ring.skew, "negates it, and a repeated index makes it 0")]
        {
            names.iter().try_for_each(|name| writeln!(f, "Swapping two indices of {name} {effect}."))?;
        }
        let blocks = if ring.eliminate > 0 { " on the eliminated variables, then on the others" } else { "" };
        writeln!(f, "The term order is {}{blocks}.", word(&ORDERS, ring.order))
    }

    /// Keys with their values in JSON. Polynomials hold no character that needs an escape.
    pub fn json(&self) -> Vec<(&'static str, String)> {
        let (Tally { overlapping, replayed, steps }, modulus) = (&self.tally, self.statement.ring.modulus);
        let list = |items: Vec<String>| format!("[{}]", items.join(", "));
        let quoted = |p: &Polynomial| format!("\"{}\"", self.show(p));
        let hilbert =
            self.hilbert.numerators.iter().map(|(n, h)| format!(r#"{{"n": {n}, "numerator": [{}]}}"#, join(h, ", ")));
        let chained = overlapping - replayed;
        vec![
            ("field", if modulus == 0 { "\"Q\"".to_owned() } else { format!("\"F{modulus}\"") }),
            (
                "unless_characteristic_divides",
                if modulus == 0 { format!("\"{}\"", self.excluded) } else { "null".to_owned() },
            ),
            ("basis", list(self.statement.basis.iter().map(quoted).collect())),
            ("eliminated_basis", list(self.eliminated_basis().map(|b| quoted(b.0)).collect())),
            ("pairs", format!(r#"{{"overlapping": {overlapping}, "chained": {chained}, "replayed": {replayed}}}"#)),
            ("steps", steps.to_string()),
            ("hilbert", list(hilbert.collect())),
            ("hilbert_is_second_proof", self.hilbert.is_second_proof.to_string()),
        ]
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Statement { ring, permute, generators, basis, generated_by, members, non_members } = &self.statement;
        let (images, shifts) = match (ring.axes.is_empty(), permute) {
            (true, _) => ("", ""),
            (false, true) => (" all images, under permutations of the indices of each group, of", "the shifts of "),
            (false, false) => (" all shifts of", "the shifts of "),
        };
        self.write_ring(f)?;
        let heading = format!("\nLet I be the ideal generated by{images}");
        section(f, &heading, generators.iter().map(|g| self.show_generator(g)))?;
        let heading = format!("\nA Gröbner basis of I consists of {shifts}these {} polynomials:", basis.len());
        section(f, &heading, basis.iter().zip(1..).map(|(b, n)| format!("b{n} = {}", self.show(b))))?;
        let ideal = if ring.eliminate > 0 { "J" } else { "I" };
        if ring.eliminate > 0 {
            let names: Vec<_> = self.eliminated_basis().map(|(_, n)| format!("b{n}")).collect();
            writeln!(f, "\nLet J be the intersection of I with the ring of the variables that are not eliminated.")?;
            let heading = format!("A Gröbner basis of J consists of {shifts}these {} polynomials:", names.len());
            section(f, &heading, names.chunks(16).map(|line| line.join(" ")))?;
        }
        if let Some(claimed) = generated_by {
            section(f, &format!("\n{ideal} is generated by{images}"), claimed.iter().map(|g| self.show_generator(g)))?;
        }
        for (list, heading) in [(members, "\nThese lie in I:"), (non_members, "\nThese do not lie in I:")] {
            if !list.is_empty() {
                section(f, heading, list.iter().map(|p| self.show(p)))?;
            }
        }
        if !self.hilbert.numerators.is_empty() {
            let lines = self.hilbert.numerators.iter().map(|(n, h)| format!("n = {n}: {}", join(h, ", ")));
            section(f, "\nIn n indices the Hilbert series agrees with Conca's formula. Its numerator is:", lines)?;
        }
        if self.hilbert.is_second_proof {
            writeln!(f, "The last n has room for every overlapping pair: a second proof, which uses no S-pair.")?;
        }
        let Tally { overlapping, replayed, steps } = self.tally;
        let chained = overlapping - replayed;
        writeln!(
            f,
            "\nOf {overlapping} overlapping pairs, {chained} have a strict chain and {replayed} were replayed, in {steps} steps."
        )
    }
}
