//! Problem files: everything between their bytes and a statement.

mod basis;
mod class;
mod declaration;
mod decode;
mod document;
mod expand;
mod field;
mod forms;
mod ideal;
mod limits;
mod names;
mod source;
mod syntax;
#[cfg(test)]
mod tests;
mod write;

use crate::algebra::{Field, Integer, Polynomial, Ring};
use crate::error::{Error, Result};
use crate::statement::Statement;
use document::Document;
use expand::Expander;
use limits::{MAX_BASIS_BYTES, MAX_PROBLEM_BYTES};
use source::{Source, Text};
use std::path::Path;
use std::sync::Arc;

pub use field::{is_prime, parse_field};
pub use forms::FormsProblem;
pub use syntax::{Expr, ExprKind};
pub use write::{quoted, write};

/// A title is empty where the file has none.
#[derive(Debug, Clone)]
pub enum Problem {
    Ideal { title: String, statement: Statement },
    Forms(FormsProblem),
}

/// Reads a problem file. A `field` replaces the file's before any polynomial is read.
pub fn read(path: &Path, field: Option<Field>) -> Result<Problem> {
    let bytes = decode::load(path, MAX_PROBLEM_BYTES).map_err(|e| Error::io("read", path, e))?;
    parse(&path.to_string_lossy(), &bytes, path.parent(), field)
}

/// Reads the bytes of a problem file without touching the disk, so a basis file is an error.
pub fn read_bytes(bytes: &[u8], field: Option<Field>) -> Result<Problem> {
    parse("problem.toml", bytes, None, field)
}

fn parse(name: &str, bytes: &[u8], folder: Option<&Path>, field: Option<Field>) -> Result<Problem> {
    let document = Document::parse(decode::decode(name, bytes, MAX_PROBLEM_BYTES)?)?;
    let title = document.string("title")?.map(|text| text.value).unwrap_or_default();
    let only_in =
        |keys: &[&str], others: &[&str]| keys.iter().filter(|key| document.has(key) && !others.contains(key)).count();
    if only_in(forms::KEYS, ideal::KEYS) > only_in(ideal::KEYS, forms::KEYS) {
        document.allow_only(forms::KEYS, ideal::KEYS, "a family of forms")?;
        return forms::read(&document, title, field).map(Problem::Forms);
    }
    document.allow_only(ideal::KEYS, forms::KEYS, "an ideal")?;
    Ok(Problem::Ideal { title, statement: ideal::read(&document, folder, field)? })
}

/// Reads one polynomial as a numerator and a positive denominator, in lowest terms.
pub fn parse_polynomial(ring: &Ring, text: &str) -> Result<(Polynomial, Integer)> {
    let source = Arc::new(Source { name: "polynomial".to_owned(), text: text.to_owned(), legacy: false });
    let value = Expander::new(ring).read(&Text::verbatim(&source, 0..text.len()))?;
    Ok((value.numerator, value.denominator))
}

/// Reads a file with one polynomial a line, clearing denominators and dropping zeros.
pub fn read_basis(ring: &Ring, path: &Path) -> Result<Vec<Polynomial>> {
    let bytes = decode::load(path, MAX_BASIS_BYTES).map_err(|e| Error::io("read", path, e))?;
    basis::parse_basis(ring, &path.to_string_lossy(), &bytes)
}
