//! Finds the variable of a ring that a written name stands for, or says why there is none.

use super::source::{Fault, Parsed, nearest, shortened};
use super::syntax::{Brackets, Names, Written};
use crate::algebra::{Class, EntryError, Index, Ring, Variable};
use itertools::Itertools;

/// A variable and whether it is negated, or `None` on the diagonal of a skew family.
pub type Entry = Option<(Variable, bool)>;

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The ways to take a word for a name and indices: `y_2_1` gives (`y_2`, `1`) and (`y`, `2_1`).
pub fn subscript_readings(word: &str) -> impl Iterator<Item = (&str, &str)> {
    let stems = std::iter::successors(Some(word), |stem| {
        stem.rsplit_once('_').filter(|(_, index)| is_digits(index)).map(|(stem, _)| stem)
    });
    stems.skip(1).map(|stem| (stem, &word[stem.len() + 1..]))
}

pub struct RingNames<'a>(pub &'a Ring);

impl Names for RingNames<'_> {
    type Variable = Entry;

    fn is_one_variable(&self, word: &str) -> bool {
        self.arity(word).is_some() || self.subscripted(word).is_some()
    }

    fn resolve(&mut self, written: &Written) -> Parsed<Entry> {
        let Written { word, brackets, .. } = *written;
        let indices = written.indices.iter().map(String::as_str).collect_vec();
        if self.arity(word).is_some_and(|arity| arity > 0 || indices.is_empty()) {
            return self.entry(written, word, indices, brackets);
        }
        // Single variables named `x_1` and `x_2` may be written `x_{1}` and `x(2)`.
        let could_be_product = brackets == Some(Brackets::Round) && self.arity(word).is_some();
        if !could_be_product && self.arity(&written.flattened()) == Some(0) {
            return self.entry(written, &written.flattened(), vec![], None);
        }
        if self.arity(word).is_some() {
            return self.entry(written, word, indices, brackets);
        }
        match self.subscripted(word) {
            Some((name, indices)) if brackets.is_none() => {
                self.entry(written, name, indices.split('_').collect(), Some(Brackets::Subscript))
            }
            Some(_) => Err(Fault::new(written.span.clone(), "these indices are written in two ways")
                .help("write all indices together, y[2,1], and * before a factor")),
            None => Err(self.unknown(written)),
        }
    }
}

impl RingNames<'_> {
    fn arity(&self, name: &str) -> Option<usize> {
        self.0.family_axes(name).map(<[_]>::len)
    }

    /// The family and the indices of a word such as `y_2_1`.
    fn subscripted<'a>(&self, word: &'a str) -> Option<(&'a str, &'a str)> {
        subscript_readings(word).find(|(name, _)| self.arity(name).is_some_and(|arity| arity > 0))
    }

    fn entry(
        &self,
        written: &Written,
        name: &str,
        mut indices: Vec<&str>,
        brackets: Option<Brackets>,
    ) -> Parsed<Entry> {
        let (ring, span) = (self.0, written.span.clone());
        // `y_{21}` has only one reading if y has two indices.
        if let [digits] = indices[..]
            && brackets == Some(Brackets::Subscript)
            && self.arity(name) == Some(digits.len())
        {
            indices = (0..digits.len()).map(|at| &digits[at..=at]).collect();
        }
        let values = indices.iter().map(|index| index.parse().unwrap_or(Index::MAX)).collect_vec();
        ring.entry(name, &values).map_err(|error| match error {
            EntryError::UnknownName => self.unknown(written),
            EntryError::Arity { expected } => wrong_arity(written, name, &indices, expected),
            EntryError::IndexOutOfRange if values.contains(&0) => {
                Fault::new(span, "index 0 does not exist: indices start at 1")
                    .help("if yours start at 0, add 1 to every index")
            }
            EntryError::IndexOutOfRange => {
                Fault::limit(span, format!("an index is limited to {} here", ring.max_index()))
            }
            EntryError::Undeclared => {
                let message = format!("{name}[{}] is not declared", values.iter().join(","));
                Fault::new(span, message).help(undeclared_help(ring, name))
            }
        })
    }

    fn unknown(&self, written: &Written) -> Fault {
        let declared = || self.0.declaration.classes.iter().rev();
        let (word, flattened) = (written.word, written.flattened());
        let stem = subscript_readings(word).last().map_or(word, |reading| reading.0);
        let squeezed = flattened.replace('_', "");
        let respelt = declared().find(|class| class.name.replace('_', "") == squeezed);
        let lettered = declared().find(|class| {
            let letters = class.name.strip_prefix(stem).and_then(|rest| rest.strip_prefix('_'));
            letters.is_some_and(|letters| letters.bytes().all(|byte| byte.is_ascii_lowercase()))
        });
        let help = if let Some(class) = respelt {
            format!("did you mean `{}`?", class.name)
        } else if let Some(class) = lettered.filter(|_| flattened != stem) {
            format!("`{}` is one variable; declare a family as \"{stem}[i]\"", class.name)
        } else if self.arity(word.split('_').next().unwrap_or(word)).is_some_and(|n| n > 0)
            && !word.contains(|c: char| c.is_ascii_digit())
        {
            "write numbers as indices, as in x[1]; the symmetry supplies the others".to_owned()
        } else if let Some(product) = self.as_product(written) {
            let singular = if product.contains('^') { ", as Singular does after short=0;" } else { "" };
            format!("if you mean {product}, write it so{singular}")
        } else if let Some(meant) = nearest(stem, declared().map(|class| class.name.as_str())) {
            format!("did you mean `{meant}`?")
        } else if matches!(word, "ideal" | "Ideal" | "matrix" | "Matrix") {
            "give each polynomial a string of its own; a determinant is det([[a, b], [c, d]])".into()
        } else {
            let list = shortened(&declared().take(20).join("; "));
            format!("add it to `variables`, which has {list}")
        };
        let message = format!("`{}` is not a declared variable", shortened(word));
        Fault::new(written.span.clone(), message).help(help)
    }

    /// A guess at a word such as `xy`, `x1` or Singular's `x2y`. It is offered, never taken.
    fn as_product(&self, written: &Written) -> Option<String> {
        let (mut rest, mut factors) = (written.word, Vec::new());
        while !rest.is_empty() {
            let mut names = (1..=rest.len()).rev().map(|length| &rest[..length]);
            let (name, arity) = names.find_map(|name| Some((name, self.arity(name)?)))?;
            let tail = &rest[name.len()..];
            rest = tail.trim_start_matches(|c: char| c.is_ascii_digit() || c == '_');
            let digits = &tail[..tail.len() - rest.len()];
            let index = digits.trim_start_matches('_');
            factors.push(match arity {
                0 if digits.is_empty() => name.to_owned(),
                0 if is_digits(digits) => format!("{name}^{digits}"),
                1.. if digits.is_empty() && rest.is_empty() && !written.indices.is_empty() => {
                    format!("{name}[{}]", written.indices.join(","))
                }
                1 if is_digits(index) => format!("{name}[{index}]"),
                2.. if is_digits(index) && index.len() == arity => {
                    format!("{name}[{}]", index.chars().join(","))
                }
                _ => return None,
            });
        }
        Some(shortened(&factors.join("*")))
    }
}

fn wrong_arity(written: &Written, name: &str, indices: &[&str], arity: usize) -> Fault {
    let span = written.span.clone();
    if arity == 0 {
        return Fault::new(span, format!("`{name}` is declared without indices"))
            .help(format!("write * for a product, or declare the family \"{name}[i]\""));
    }
    let count = if arity == 1 { "1 index".to_owned() } else { format!("{arity} indices") };
    if let [digits] = indices
        && digits.len() >= arity
    {
        // Two ways to cut the digits: the spare ones go to the first index, or to the last.
        let cut = |spare_first: bool| {
            let shift = if spare_first { digits.len() - arity } else { 0 };
            let cuts = [0].into_iter().chain((1..arity).map(|at| at + shift)).chain([digits.len()]);
            let indices = cuts.tuple_windows().map(|(from, to)| &digits[from..to]).join(",");
            format!("{name}[{}]", shortened(&indices))
        };
        let message = format!("`{name}` takes {count}, and it is unclear where each one ends");
        let readings = [cut(true), cut(false)].into_iter().dedup().join(" or ");
        return Fault::new(span, message).help(format!("write commas between them: {readings}"));
    }
    let example = (1..=arity).rev().join(",");
    Fault::new(span, format!("`{name}` takes {count}, not {}", indices.len()))
        .help(format!("write it like {name}[{example}], with * before a factor that follows"))
}

/// What to do about indices that no class of the family has.
pub fn undeclared_help(ring: &Ring, name: &str) -> String {
    let declaration = &ring.declaration;
    let family = declaration.classes.iter().rev().filter(|class| class.name == name);
    let classes = family.take(4).map(Class::to_string).join("\", \"");
    let mirrored = declaration.symmetric.iter().chain(&declaration.skew).any(|n| n == name);
    let swap = if mirrored { "" } else { ", or list the name in `symmetric` or `skew`" };
    format!("`variables` has \"{classes}\": declare the missing indices too{swap}")
}
