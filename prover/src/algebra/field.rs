//! Coefficient arithmetic. One algorithm serves Q, through Z, and F_p, through residues.

use super::Integer;
use num_bigint::BigInt;
use std::fmt;

/// Over `Prime(p)`, with p < 2^63, a coefficient is the residue c with -p/2 < c <= p/2.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Rationals,
    Prime(i64),
}

impl Field {
    /// The coefficient that an integer stands for.
    #[inline]
    pub fn reduce(self, n: Integer) -> Integer {
        let Self::Prime(p) = self else { return n };
        match n {
            Integer::Small(n) if n <= p / 2 && n > p / 2 - p => Integer::Small(n),
            Integer::Small(n) => balance(n.rem_euclid(p), p),
            Integer::Big(n) => self.reduce(Integer::from(*n % p)),
        }
    }

    /// `a + b*c`.
    #[inline]
    pub fn add_product(self, a: &Integer, b: &Integer, c: &Integer) -> Integer {
        if let (Integer::Small(a), Integer::Small(b), Integer::Small(c)) = (a, b, c) {
            let exact = i128::from(*a) + i128::from(*b) * i128::from(*c);
            return match (i64::try_from(exact), self) {
                (Ok(small), _) => self.reduce(Integer::Small(small)),
                (_, Self::Prime(p)) => balance(exact.rem_euclid(p.into()) as i64, p),
                (_, Self::Rationals) => exact.into(),
            };
        }
        self.reduce(a + &(b * c))
    }

    /// Adds `b*c` to `a`.
    #[inline]
    pub fn accumulate(self, a: &mut Integer, b: &Integer, c: &Integer) {
        if let (Self::Rationals, Integer::Small(sum), Integer::Small(b), Integer::Small(c)) = (self, &mut *a, b, c)
            && let Some(new) = b.checked_mul(*c).and_then(|product| sum.checked_add(product))
        {
            *sum = new;
        } else {
            *a = self.add_product(a, b, c);
        }
    }

    pub fn add(self, a: &Integer, b: &Integer) -> Integer {
        self.add_product(a, b, &Integer::ONE)
    }

    pub fn mul(self, a: &Integer, b: &Integer) -> Integer {
        self.add_product(&Integer::ZERO, a, b)
    }

    pub fn neg(self, a: &Integer) -> Integer {
        self.mul(a, &Integer::Small(-1))
    }

    /// Writes `a/b`, for a non-zero `b`, as a fraction in lowest terms with a positive
    /// denominator. Over F_p the denominator is 1.
    pub fn fraction(self, a: &Integer, b: &Integer) -> (Integer, Integer) {
        if b.is_one() {
            return (a.clone(), Integer::ONE);
        }
        match self {
            Self::Rationals => {
                let common = if b.is_negative() { -&a.gcd(b) } else { a.gcd(b) };
                (a / &common, b / &common)
            }
            Self::Prime(p) => {
                let inverse = b.to_big().modinv(&BigInt::from(p)).expect("a non-zero residue");
                (self.mul(a, &inverse.into()), Integer::ONE)
            }
        }
    }

    /// The divisor that normalises a list of coefficients: over Q their greatest common divisor,
    /// with the sign of `first`, and over F_p `first` itself, which is not zero.
    pub fn content<'a>(self, first: &Integer, rest: impl Iterator<Item = &'a Integer>) -> Integer {
        if self != Self::Rationals {
            return first.clone();
        }
        let mut common = first.abs();
        for next in rest {
            if common.is_one() {
                break;
            }
            common = next.gcd(&common);
        }
        if first.is_negative() { -&common } else { common }
    }

    /// Division by a content.
    pub fn divider(self, content: &Integer) -> impl Fn(&Integer) -> Integer {
        let (inverse, _) = self.fraction(&Integer::ONE, content);
        move |n| if self == Self::Rationals { n / content } else { self.mul(n, &inverse) }
    }
}

fn balance(residue: i64, p: i64) -> Integer {
    Integer::Small(if residue > p / 2 { residue - p } else { residue })
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Rationals => f.write_str("Q"),
            Self::Prime(p) => write!(f, "F{p}"),
        }
    }
}
