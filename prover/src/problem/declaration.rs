//! The keys that describe the ring: its field, order, classes, axes and eliminated block.

use super::class::parse_class;
use super::document::Document;
use super::field::parse_field;
use super::limits::{MAX_CLASSES, MAX_PATTERNS};
use super::names::subscript_readings;
use super::source::{Fault, Text, nearest, shortened};
use super::syntax::is_space;
use crate::algebra::{Class, Declaration, Field, Order, Ring, RingError};
use crate::error::{Error, Result};
use itertools::Itertools;
use std::collections::{BTreeSet, HashSet};

/// The classes in the order of the file, largest first, and the strings that declare them.
struct Classes {
    classes: Vec<Class>,
    texts: Vec<Text>,
}

/// The ring of the file, over `field` if one is given.
pub fn read_ring(document: &Document, field: Option<Field>) -> Result<Ring> {
    let declared_field = match document.string("field")? {
        Some(text) => parse_field(&text.value).map_err(|e| text.error(Fault::new(text.all(), e)))?,
        None => Field::Rationals,
    };
    let classes = Classes::read(document)?;
    let symmetric = classes.families(document, "symmetric", &[])?;
    let declaration = Declaration {
        field: field.unwrap_or(declared_field),
        order: order(document)?,
        axes: classes.axes(document)?,
        classes: classes.classes.iter().rev().cloned().collect(),
        eliminate: classes.eliminated(document)?,
        skew: classes.families(document, "skew", &symmetric)?,
        symmetric,
    };
    Ring::new(declaration.clone()).map_err(|error| classes.explain(error, &declaration))
}

fn order(document: &Document) -> Result<Order> {
    let text = document.string("order")?;
    let text = text.ok_or_else(|| document.missing("order", "\"lex\" (or deglex, degrevlex)"))?;
    let name = text.value.trim_matches(is_space);
    let help = match name.to_lowercase().as_str() {
        "lex" => return Ok(Order::Lex),
        "deglex" | "grlex" | "glex" => return Ok(Order::Deglex),
        "degrevlex" | "grevlex" => return Ok(Order::Degrevlex),
        "lp" | "dp" => "for Singular's lp, Dp and dp write \"lex\", \"deglex\" and \"degrevlex\"",
        _ => "write \"lex\", \"deglex\" or \"degrevlex\"",
    };
    Err(text.wrong(format!("unknown order `{}`", shortened(name)), help))
}

impl Classes {
    fn read(document: &Document) -> Result<Self> {
        const EXAMPLE: &str = "[\"x[i]\", \"y[i,j] i>j\"]";
        let texts = document.strings("variables")?;
        let texts = texts.ok_or_else(|| document.missing("variables", EXAMPLE))?;
        if texts.is_empty() {
            let help = format!("list its classes, such as {EXAMPLE}");
            return Err(document.wrong("variables", "a ring needs a variable", help));
        }
        let (mut classes, mut patterns) = (Vec::new(), 0);
        for text in &texts {
            let class = parse_class(&text.value).map_err(|fault| text.error(fault))?;
            let letters = class.slots.chars().unique().count();
            patterns += letters.pow(letters as u32);
            classes.push(class);
            let excess = if classes.len() > MAX_CLASSES {
                format!("a ring is limited to {MAX_CLASSES} classes")
            } else if patterns > MAX_PATTERNS {
                format!("the classes are over the limit of {MAX_PATTERNS} index patterns")
            } else {
                continue;
            };
            return Err(text.error(Fault::limit(text.all(), excess)));
        }
        let classes = Self { classes, texts };
        classes.refuse_shadowing()?;
        Ok(classes)
    }

    /// Refuses a name such as `x_1` beside a family `x[i]`, since it is a way to write `x[1]`.
    fn refuse_shadowing(&self) -> Result<()> {
        let indexed = self.classes.iter().filter(|class| !class.slots.is_empty());
        let indexed: HashSet<&str> = indexed.map(|class| class.name.as_str()).collect();
        for (Class { name, .. }, text) in self.classes.iter().zip(&self.texts) {
            if let Some((family, _)) = subscript_readings(name).find(|r| indexed.contains(r.0)) {
                let message = format!("`{name}` is also a way to write `{family}` with an index");
                return Err(text.wrong(message, "choose another name"));
            }
        }
        Ok(())
    }

    /// The sorted names under `symmetric` or `skew`, none of which may be `taken`.
    fn families(&self, document: &Document, key: &str, taken: &[String]) -> Result<Vec<String>> {
        let mut names = BTreeSet::new();
        for text in document.strings(key)?.unwrap_or_default() {
            let name = text.value.trim_matches(is_space);
            if names.contains(name) {
                continue;
            }
            let Some(class) = self.classes.iter().find(|class| class.name == name) else {
                let message = format!("no family is named `{}`", shortened(name));
                let stem = name.split(['[', '(']).next().unwrap_or(name);
                let help = match nearest(stem, self.classes.iter().map(|c| c.name.as_str())) {
                    Some(meant) => format!("did you mean \"{meant}\"?"),
                    None => "write a name from `variables`, without its indices".to_owned(),
                };
                return Err(text.wrong(message, help));
            };
            if class.slots.len() < 2 {
                let message = format!("`{name}` cannot be {key}: it has no two indices to swap");
                return Err(text.wrong(message, format!("remove it from `{key}`")));
            }
            if taken.contains(&class.name) {
                let message = format!("`{name}` cannot be both symmetric and skew");
                return Err(text.wrong(message, "remove it from one of the lists"));
            }
            names.insert(class.name.clone());
        }
        Ok(names.into_iter().collect())
    }

    fn axes(&self, document: &Document) -> Result<Vec<String>> {
        const HELP: &str = "put each index letter in one group, as in axes = [\"ik\", \"j\"]";
        let letters: BTreeSet<char> = self.classes.iter().flat_map(|c| c.slots.chars()).collect();
        let Some(texts) = document.strings("axes")? else {
            return Ok(Vec::from_iter((!letters.is_empty()).then(|| letters.iter().collect())));
        };
        let (mut unplaced, mut axes) = (letters.clone(), Vec::<String>::new());
        for text in texts {
            let mut group = BTreeSet::new();
            for (at, letter) in text.value.char_indices().filter(|c| c.1 != ',' && !is_space(c.1)) {
                if !unplaced.remove(&letter) {
                    let message = match letters.contains(&letter) {
                        true => format!("`{letter}` is in `axes` twice"),
                        false => format!("no class has the index letter `{letter}`"),
                    };
                    let fault = Fault::new(at..at + letter.len_utf8(), message);
                    return Err(text.error(fault.help(HELP)));
                }
                group.insert(letter);
            }
            if group.is_empty() {
                return Err(text.wrong("this group is empty", HELP));
            }
            axes.push(group.into_iter().collect());
        }
        if let Some(letter) = unplaced.first() {
            return Err(document.wrong("axes", format!("no group has the letter `{letter}`"), HELP));
        }
        Ok(axes.into_iter().sorted().collect())
    }

    /// How many classes `eliminate` names. They must be the first ones.
    fn eliminated(&self, document: &Document) -> Result<usize> {
        let texts = document.strings("eliminate")?.unwrap_or_default();
        let mut named_by = vec![None; self.classes.len()];
        for text in texts.iter().unique_by(|text| &text.value) {
            self.named(text)?.into_iter().for_each(|place| named_by[place] = Some(text));
        }
        let leading = named_by.iter().take_while(|text| text.is_some()).count();
        if let Some(text) = named_by[leading..].iter().flatten().next() {
            let kept = &self.classes[leading];
            let message = format!("only leading classes can be eliminated, and `{kept}` is before");
            let help = "move the eliminated classes to the front of `variables`";
            return Err(text.wrong(format!("{message} this one"), help));
        }
        Ok(leading)
    }

    /// The places of the classes that an entry of `eliminate` stands for.
    fn named(&self, text: &Text) -> Result<Vec<usize>> {
        let wanted = parse_class(&text.value).map_err(|fault| text.error(fault))?;
        if let Some(place) = self.classes.iter().position(|class| *class == wanted) {
            return Ok(vec![place]);
        }
        let family = self.classes.iter().positions(|c| c.name == wanted.name).collect_vec();
        if wanted.slots.is_empty() && !family.is_empty() {
            return Ok(family);
        }
        let alike = family.iter().filter(|&&place| self.classes[place].slots == wanted.slots);
        let message = match alike.collect_vec()[..] {
            [&place] if wanted.conditions.is_empty() => return Ok(vec![place]),
            [_, _, ..] if wanted.conditions.is_empty() => "could be more than one class",
            _ => "is not a class in `variables`",
        };
        let choices = if family.is_empty() { (0..self.classes.len()).collect() } else { family };
        let mut choices = choices.iter().take(4).map(|&at| format!("\"{}\"", self.classes[at]));
        let help = format!("write a class as it is declared, such as {}", choices.join(" or "));
        Err(text.wrong(format!("`{wanted}` {message}"), help))
    }

    fn explain(&self, error: RingError, declaration: &Declaration) -> Error {
        let class = |place: usize| &declaration.classes[place];
        let text = |place: usize| &self.texts[self.texts.len() - 1 - place];
        match error {
            RingError::TooLarge { class } => {
                let message = "this class has too many indices for a ring with so many classes";
                text(class).error(Fault::limit(text(class).all(), message))
            }
            RingError::UnknownLetter { class, letter } => {
                text(class).wrong(format!("`{letter}` is on no axis"), "add it to `axes`")
            }
            RingError::AcrossAxes { class } => text(class).wrong(
                "indices on different axes can be neither compared nor swapped",
                "put the letters of a condition, or of a symmetric or skew family, in one group",
            ),
            RingError::Unlike { class: first, other } => text(other).wrong(
                format!("`{}` has other indices than `{}`", class(other), class(first)),
                "give classes of one name as many indices, on the same axes, or rename one",
            ),
            RingError::Overlap { class: first, other, indices } => {
                let name = &class(first).name;
                let variable = match indices.is_empty() {
                    true => name.clone(),
                    false => format!("{name}[{}]", indices.iter().join(",")),
                };
                let (message, help) = if first == other {
                    let sign = if declaration.skew.contains(name) { ">" } else { ">=" };
                    let chain = class(first).slots.chars().unique().join(sign);
                    let help = format!("keep one of the two with a condition, such as {chain}");
                    (format!("this class has both {variable} and its mirror image"), help)
                } else {
                    let help = "remove one class, or part them with conditions such as i>j";
                    let message = format!("{variable} is already declared by `{}`", class(first));
                    (message, help.to_owned())
                };
                text(other).wrong(message, help)
            }
            RingError::SkewDiagonal { class } => text(class).wrong(
                "this class allows equal indices, where a skew family is 0",
                "keep the indices apart with a condition, as in \"p[i,j] i>j\"",
            ),
            RingError::Empty { class } => text(class).wrong("no indices meet these conditions", "remove one of them"),
        }
    }
}
