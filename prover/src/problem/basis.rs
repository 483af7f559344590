//! Files with one polynomial a line.

use super::decode::decode;
use super::expand::Expander;
use super::limits::MAX_BASIS_BYTES;
use super::source::{Fault, Text};
use super::syntax::is_space;
use crate::algebra::{Polynomial, Ring};
use crate::error::Result;
use std::sync::Arc;

/// The non-zero polynomials of the file, each multiplied by its least common denominator.
pub fn parse_basis(ring: &Ring, name: &str, bytes: &[u8]) -> Result<Vec<Polynomial>> {
    let source = Arc::new(decode(name, bytes, MAX_BASIS_BYTES)?);
    let (mut expander, mut basis) = (Expander::new(ring), Vec::new());
    let uses_commas = lines(&source.text).any(|(_, line)| line.ends_with(','));
    let mut may_continue = false;
    for (start, line) in lines(&source.text) {
        // A polynomial that was wrapped at a sign would pass for two.
        if may_continue && (line.starts_with('+') || uses_commas && line.starts_with(['-', '−'])) {
            let fault = Fault::new(start..start, "this line seems to continue the one before");
            return Err(source.error(fault.help("join the two, or end the first with a comma")));
        }
        may_continue = !line.ends_with([',', ';']);
        let polynomial = expander.read(&Text::verbatim(&source, start..start + line.len()))?;
        basis.extend(Some(polynomial.numerator).filter(|p| !p.is_zero()));
    }
    Ok(basis)
}

/// The lines that hold something, without comments and outer spaces, each with its offset.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut next = 0;
    text.split('\n').filter_map(move |line| {
        let start = next;
        next += line.len() + 1;
        let content = line.split('#').next().unwrap_or(line).trim_end_matches(is_space);
        let trimmed = content.trim_start_matches(is_space);
        (!trimmed.is_empty()).then_some((start + content.len() - trimmed.len(), trimmed))
    })
}
