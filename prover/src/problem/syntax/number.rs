//! The exact value of a number: `12`, `0.25`, `2.5e-19`.

use super::Names;
use crate::algebra::Integer;
use crate::problem::limits::{MAX_DECIMALS, MAX_DIGITS};
use crate::problem::source::{Fault, Parsed, Span, shortened};
use num_bigint::BigInt;
use num_rational::BigRational;

/// The value of the number token at this place of the text.
pub fn number(text: &str, span: Span, names: &impl Names) -> Parsed<BigRational> {
    let written = &text[span.clone()];
    let (mantissa, tail) = written.split_at(written.find(['e', 'E', '*']).unwrap_or(written.len()));
    let exponent = tail.trim_start_matches(|c: char| !c.is_ascii_digit());
    let is_negative = tail.contains(['-', '−']);
    if tail.starts_with(['e', 'E']) {
        let word = text[span.start + mantissa.len()..].split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next();
        let readings = [&tail[..1], tail, word.unwrap_or(tail)];
        if readings.iter().any(|word| names.could_be_variable(word)) {
            let (number, tail, exponent) = (shortened(mantissa), shortened(tail), shortened(exponent));
            let operator = if is_negative { '/' } else { '*' };
            let fault = Fault::new(span, format!("`{number}{tail}` could be a power of ten or a product"));
            return Err(fault.help(format!("write {number}{operator}10^{exponent}, or {number}*{tail}")));
        }
    }
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let shift = if exponent.is_empty() { 0 } else { exponent.parse().unwrap_or(usize::MAX) };
    let (zeros, places) = if is_negative { (0, decimals.len().saturating_add(shift)) } else { (shift, decimals.len()) };
    if whole.len() > MAX_DIGITS || zeros > MAX_DECIMALS || places > MAX_DECIMALS {
        let message = format!(
            "a number is limited to {MAX_DIGITS} digits, {MAX_DECIMALS} decimals and the exponent {MAX_DECIMALS}"
        );
        return Err(Fault::limit(span, message));
    }
    let digits: BigInt = [whole, decimals, &"0".repeat(zeros)].concat().parse().expect("a token of digits");
    if places == 0 {
        return Ok(digits.into());
    }
    let (digits, scale) = (Integer::from(digits), BigInt::from(10).pow(places as u32));
    let common = digits.gcd(&scale.clone().into()).to_big();
    Ok(BigRational::new_raw(digits.to_big() / &common, scale / common))
}
