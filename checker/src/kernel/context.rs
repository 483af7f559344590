//! What all parts of one check share: the ring, the limits, and the numbers that the proof divides by.

use super::algebra::{Field, Ring};
use crate::support::failure::Result;
use crate::support::limits::{Budget, Limit, Meter, Options};
use crate::support::parallel::Threads;
use num_bigint::BigInt;
use num_integer::Integer;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

pub struct Context<'a> {
    pub ring: &'a Ring,
    pub options: &'a Options,
    pub threads: Threads,
    work: Arc<Budget<'a>>,
    divisors: Arc<Mutex<BTreeSet<BigInt>>>,
}

impl<'a> Context<'a> {
    pub fn new(ring: &'a Ring, options: &'a Options) -> Self {
        let threads = Threads::new(options.threads);
        Self { ring, options, threads, work: Budget::new(options, Limit::Work).into(), divisors: Arc::default() }
    }

    /// For a part of the same proof in another ring. It shares the limit on work and the divisors.
    pub fn in_ring(&self, ring: &'a Ring) -> Self {
        Self { work: self.work.clone(), divisors: self.divisors.clone(), ..Self::new(ring, self.options) }
    }

    /// Counts the work of one thread against the limit of the whole check.
    pub fn meter(&self) -> Meter<'_> {
        Meter::new(&self.work)
    }

    /// Counts the bytes of one thing that is being built against the limit on memory.
    pub fn memory(&self) -> Budget<'a> {
        Budget::new(self.options, Limit::Memory)
    }

    /// Notes that the proof needs the inverse of a number. Modulo a prime every coefficient has one.
    pub fn require_invertible(&self, number: &BigInt) -> Result<()> {
        self.ring.field.check_coefficient(number)?;
        if self.ring.field == Field::Integers {
            let mut divisors = self.divisors.lock().unwrap_or_else(PoisonError::into_inner);
            divisors.insert(number.magnitude().clone().into());
        }
        Ok(())
    }

    /// The number N of the theorem, which has the same prime factors as the product of all divisors.
    pub fn excluded(&self) -> Result<BigInt> {
        let divisors = self.divisors.lock().unwrap_or_else(PoisonError::into_inner);
        let mut meter = self.meter();
        let mut product = BigInt::ONE;
        for divisor in divisors.iter() {
            meter.count_products(1, divisor.bits(), product.bits())?;
            meter.count_gcd(divisor.bits())?;
            product *= part_coprime_to(&product, divisor.clone());
        }
        // The check ends here, so the work that meters have handed in last is held against the limit now.
        drop(meter);
        self.work.spend(0)?;
        Ok(product)
    }
}

/// The largest divisor of a positive number that is coprime to `other`.
fn part_coprime_to(other: &BigInt, mut number: BigInt) -> BigInt {
    let mut common = number.gcd(&(other % &number));
    // `common` has exactly the primes that the number still shares with `other`.
    while common != BigInt::ONE {
        number /= &common;
        // Squaring takes out high powers of a prime in few rounds.
        common = number.gcd(&(&common * &common % &number));
    }
    number
}
