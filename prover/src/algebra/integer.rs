//! Exact integers: a machine word while that suffices, a big integer after.

use dashu_int::{UBig, ops::Gcd};
use num_bigint::{BigInt, Sign};
use num_traits::{Signed, ToPrimitive};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_cbor::{Value, tags::Tagged};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg};

/// `Big` holds only values that `Small` cannot, so equal integers are equal as data.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Integer {
    Small(i64),
    Big(Box<BigInt>),
}

impl Integer {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    pub fn to_big(&self) -> BigInt {
        match self {
            Self::Small(n) => BigInt::from(*n),
            Self::Big(n) => (**n).clone(),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Self::Small(1))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Small(n) => *n < 0,
            Self::Big(n) => n.is_negative(),
        }
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of binary digits of the absolute value.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Self::Big(n) => n.bits(),
        }
    }

    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        if let (Self::Small(a), Self::Small(b)) = (self, other) {
            return Self::from(i128::from(num_integer::gcd(a.unsigned_abs(), b.unsigned_abs())));
        }
        if self.is_zero() || other.is_zero() {
            return (self + other).abs();
        }
        // The binary algorithm of `num-bigint` is many times slower on long numbers than Lehmer's.
        let magnitude = |n: &Self| UBig::from_le_bytes(&n.to_big().magnitude().to_bytes_le());
        BigInt::from_bytes_le(Sign::Plus, &magnitude(self).gcd(magnitude(other)).to_le_bytes()).into()
    }

    /// The largest divisor of a non-zero number that has no prime in common with `other`.
    pub fn part_prime_to(&self, other: &Self) -> Self {
        let (mut part, mut common) = (self.abs(), self.gcd(other));
        while !common.is_one() {
            part = &part / &common;
            common = part.gcd(&(&common * &common));
        }
        part
    }

    #[inline]
    fn combine(&self, other: &Self, small: fn(i64, i64) -> Option<i64>, big: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => match small(*a, *b) {
                Some(result) => Self::Small(result),
                None => big(&(*a).into(), &(*b).into()).into(),
            },
            (Self::Small(a), Self::Big(b)) => big(&(*a).into(), b).into(),
            (Self::Big(a), Self::Small(b)) => big(a, &(*b).into()).into(),
            (Self::Big(a), Self::Big(b)) => big(a, b).into(),
        }
    }
}

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Self {
        n.to_i64().map_or_else(|| Self::Big(Box::new(n)), Self::Small)
    }
}

impl From<i128> for Integer {
    fn from(n: i128) -> Self {
        i64::try_from(n).map_or_else(|_| Self::Big(Box::new(n.into())), Self::Small)
    }
}

impl Add for &Integer {
    type Output = Integer;
    #[inline]
    fn add(self, other: Self) -> Integer {
        self.combine(other, i64::checked_add, |a, b| a + b)
    }
}

impl Mul for &Integer {
    type Output = Integer;
    #[inline]
    fn mul(self, other: Self) -> Integer {
        self.combine(other, i64::checked_mul, |a, b| a * b)
    }
}

/// Division rounded towards zero; the prover divides only where nothing remains.
impl Div for &Integer {
    type Output = Integer;
    fn div(self, other: Self) -> Integer {
        self.combine(other, i64::checked_div, |a, b| a / b)
    }
}

impl Neg for &Integer {
    type Output = Integer;
    fn neg(self) -> Integer {
        self * &Integer::Small(-1)
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Small(n) => n.fmt(f),
            Self::Big(n) => n.fmt(f),
        }
    }
}

/// As a CBOR integer where that can hold it, and under tag 2 or 3 otherwise.
impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let n = match self {
            Self::Small(n) => return serializer.serialize_i64(*n),
            Self::Big(n) => &**n,
        };
        let (tag, argument) = if n.is_negative() { (3, -1 - n) } else { (2, n.clone()) };
        match n.to_i128().filter(|_| argument.bits() <= 64) {
            Some(n) => serializer.serialize_i128(n),
            None => Tagged::new(Some(tag), Value::Bytes(argument.to_bytes_be().1)).serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_cbor(&Value::deserialize(deserializer)?).ok_or(de::Error::custom("expected an integer"))
    }
}

impl Integer {
    pub fn from_cbor(value: &Value) -> Option<Self> {
        let magnitude = |digits: &[u8]| BigInt::from_bytes_be(Sign::Plus, digits);
        match value {
            Value::Integer(n) => Some((*n).into()),
            Value::Tag(tag, value) => match (tag, &**value) {
                (2, Value::Bytes(digits)) => Some(magnitude(digits).into()),
                (3, Value::Bytes(digits)) => Some((BigInt::from(-1) - magnitude(digits)).into()),
                _ => None,
            },
            _ => None,
        }
    }
}
