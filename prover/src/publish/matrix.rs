//! Finds the determinants in a formula, and makes their matrices narrow enough for a page.

use itertools::Itertools;

/// About how many characters fit across a page.
const PAGE: usize = 56;
/// An entry no wider than this is not worth a name.
const SHORT: usize = 3;

/// `det([[a, b], [c, d]])`, with its entries as formulas.
pub struct Determinant<'a> {
    pub rows: Vec<Vec<&'a str>>,
}

impl<'a> Determinant<'a> {
    /// Removes a determinant from the start of the text, if one is there.
    pub fn take(text: &mut &'a str) -> Option<Self> {
        let (matrix, rest) = bracketed(text.strip_prefix("det(")?)?;
        let rows = matrix.into_iter().map(|row| Some(bracketed(row)?.0)).collect::<Option<_>>()?;
        *text = rest.strip_prefix(')')?;
        Some(Self { rows })
    }
}

/// The items of the list in square brackets with which the text starts, and what follows it.
fn bracketed(text: &str) -> Option<(Vec<&str>, &str)> {
    let inside = text.strip_prefix('[')?;
    let mut items = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    for (place, sign) in inside.char_indices() {
        match sign {
            '[' => depth += 1,
            ']' if depth > 0 => depth -= 1,
            ',' | ']' if depth == 0 => {
                items.push(inside[start..place].trim());
                start = place + 1;
                if sign == ']' {
                    return Some((items, &inside[start..]));
                }
            }
            _ => {}
        }
    }
    None
}

/// The entries that stand below a formula, since a matrix cannot break across lines.
pub struct Entries<'a> {
    letter: &'a str,
    named: Vec<String>,
}

impl<'a> Entries<'a> {
    pub fn new(letter: &'a str) -> Self {
        Self { letter, named: Vec::new() }
    }

    /// The formula, with names for the long entries of every matrix that is too wide.
    pub fn shorten(&mut self, formula: &str) -> String {
        let mut text = String::new();
        let mut rest = formula;
        while let Some(first) = rest.chars().next() {
            match Determinant::take(&mut rest) {
                Some(determinant) => text += &self.shorten_matrix(&determinant),
                None => {
                    text.push(first);
                    rest = &rest[first.len_utf8()..];
                }
            }
        }
        text
    }

    /// An equation for each name.
    pub fn definitions(&self) -> Vec<String> {
        (1..).zip(&self.named).map(|(number, entry)| format!("{}[{number}] = {entry}", self.letter)).collect()
    }

    fn shorten_matrix(&mut self, determinant: &Determinant) -> String {
        let rows = &determinant.rows;
        let column = |place: usize| rows.iter().filter_map(|row| row.get(place)).map(|entry| width(entry)).max();
        let is_wide = (0..rows.len()).filter_map(column).map(|widest| widest + 2).sum::<usize>() > PAGE;
        let mut entry = |entry: &&str| {
            let entry = self.shorten(entry);
            if is_wide && width(&entry) > SHORT { self.name(entry) } else { entry }
        };
        let rows = rows.iter().map(|row| row.iter().map(&mut entry).join(", ")).join("], [");
        format!("det([[{rows}]])")
    }

    /// Equal entries share a name, so that a symmetric matrix looks symmetric.
    fn name(&mut self, entry: String) -> String {
        let place = self.named.iter().position(|known| *known == entry).unwrap_or(self.named.len());
        if place == self.named.len() {
            self.named.push(entry);
        }
        format!("{}[{}]", self.letter, place + 1)
    }
}

/// The characters that take room when the formula is set.
fn width(formula: &str) -> usize {
    formula.chars().filter(|c| !"*^[]".contains(*c)).count()
}
