//! What each step of the comparison is charged against the limits. Amounts saturate.

use super::leads::{Index, Lead};
use crate::support::failure::Result;
use crate::support::limits::{Budget, Limit, Options};

/// The number of shifts of the monomials within n indices.
fn count_shifts(leads: &[&Lead], n: Index) -> u64 {
    leads.iter().map(|lead| binomial(n, lead.width())).fold(0, u64::saturating_add)
}

fn binomial(n: Index, k: Index) -> u64 {
    let Some(rest) = n.checked_sub(k) else { return 0 };
    let mut factors = (1..=n).rev().zip(1..=k.min(rest));
    let exact =
        factors.try_fold(1_u64, |value, (above, below)| value.checked_mul(above.into())?.checked_div(below.into()));
    exact.unwrap_or(u64::MAX)
}

/// For trying every shift of each divisor on a monomial.
pub fn pay_for_divisors(divisors: &[&Lead], lead: &Lead, options: &Options, work: &Budget) -> Result<()> {
    let shifts = count_shifts(divisors, lead.width());
    options.allow(Limit::Expansion, shifts)?;
    let each = lead.factors.len().saturating_add(1);
    work.spend(usize::try_from(shifts).unwrap_or(usize::MAX).saturating_mul(each))
}

/// For listing all shifts within n indices, and polarising them.
pub fn allow_shifts(leads: &[&Lead], n: Index, options: &Options) -> Result<()> {
    options.allow(Limit::Expansion, count_shifts(leads, n))?;
    let polarised = leads.iter().map(|lead| binomial(n, lead.width()).saturating_mul(lead.degree()));
    options.allow(Limit::Expansion, polarised.fold(0, u64::saturating_add) / 16)
}

/// For one use of Weyl's formula.
pub fn pay_for_partition(t: Index, n: Index, work: &Budget) -> Result<()> {
    work.spend(usize::from(t).saturating_mul(n.into()).saturating_mul(100))
}

/// Sixteen entries in a table of the diagram count as one.
pub fn allow_table(entries: usize, options: &Options) -> Result<()> {
    options.allow(Limit::Expansion, entries as u64 / 16)
}
