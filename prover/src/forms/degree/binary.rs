//! Passes between integers of any size and floating point, by powers of two alone.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use num_traits::float::FloatCore;

/// The number times 2^exponent, rounded down.
pub fn shifted(number: &BigInt, exponent: i64) -> BigInt {
    if exponent < 0 { number >> exponent.unsigned_abs() } else { number << exponent }
}

/// The number times 2^exponent, for a result of moderate size. What is below 2^-900 becomes zero.
pub fn to_float(number: &BigInt, exponent: i64) -> f64 {
    let excess = number.bits() as i64 - 62;
    let leading = shifted(number, -excess).to_i64().expect("62 bits fit") as f64;
    match exponent + excess {
        ..-962 => 0.0,
        power => leading * f64::from_bits((power.min(900) as u64).wrapping_add(1023) << 52),
    }
}

/// The integer nearest to a finite number times 2^exponent.
pub fn to_integer(number: f64, exponent: i64) -> BigInt {
    let (mantissa, power, sign) = number.integer_decode();
    let twice = shifted(&(BigInt::from(mantissa) * sign), i64::from(power) + exponent + 1);
    (twice + 1) >> 1
}

/// The least b ≥ 0 such that the number is below 2^b.
pub fn bits(number: f64) -> u64 {
    u64::try_from(i64::from(number.integer_decode().1) + 53).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_pass_both_ways() {
        for number in [0.0, 1.0, -0.375, 1234.5678, -3e-9] {
            assert_eq!(to_float(&to_integer(number, 5000), -5000), number);
        }
        assert_eq!([2.4, 2.6, -2.4, -2.6].map(|x| to_integer(x, 0)), [2, 3, -2, -3].map(BigInt::from));
        assert_eq!([0.0, 0.9, 1.0, 7.9, 8.0].map(bits), [0, 0, 1, 3, 4]);
        assert_eq!(to_float(&BigInt::from(1), -2000), 0.0);
    }
}
