//! Compares, for each n, the series of a basis's leading monomials with that of the minors.
//!
//! Setting the variables with an index above n to 0 sends the ideal to that of the minors of the
//! n×n matrix. So the shifted leading monomials within n indices generate that ideal's initial
//! ideal, which has the same Hilbert series.

use super::leads::{Index, Lead, minimal, shifts_as_monomials};
use super::series::Series;
use super::{conca, cost};
use crate::support::failure::{Result, require};
use crate::support::limits::{Budget, Limit, Options};
use crate::support::parallel;
use num_bigint::BigInt;

const DEFAULT_LAST_N: Index = 10;

/// What the comparison needs of an element of the basis.
pub struct Element {
    pub lead: Lead,
    /// The largest index in any of its terms.
    pub width: Index,
}

#[derive(Default)]
pub struct Comparison {
    /// For each n, the numerator on which the two series agree.
    pub numerators: Vec<(Index, Vec<BigInt>)>,
    /// Whether the largest n has room for every overlapping pair, which proves the criterion anew.
    pub is_second_proof: bool,
}

/// Requires that the basis has the series of the t×t minors, for each n from t to the last.
pub fn compare(t: Index, basis: &[Element], options: &Options) -> Result<Comparison> {
    let last_n = options.hilbert_up_to.unwrap_or(DEFAULT_LAST_N);
    let sizes: Vec<Index> = (t..=last_n).collect();
    if sizes.is_empty() {
        return Ok(Comparison::default());
    }
    let work = Budget::new(options, Limit::Work);
    let within_reach = basis.iter().map(|element| &element.lead).filter(|lead| lead.width() <= last_n);
    let leads = minimal(within_reach.collect(), options, &work)?;

    let numerators = parallel::map(options.threads, &sizes, |&n| {
        cost::allow_shifts(&leads, n, options)?;
        let monomials = shifts_as_monomials(&leads, n);
        let found = Series::of_quotient(conca::entries(n), &monomials, options)?;
        let expected = conca::series(t, n, &work)?;
        require!(found == expected, "the Hilbert series for n = {n} is not Conca's");
        Ok((n, found.numerator))
    })?;
    let is_second_proof = basis.iter().all(|element| element.overlaps_within(last_n));
    Ok(Comparison { numerators, is_second_proof })
}

impl Element {
    /// Two shifts of width up to l, whose leading monomials share a variable with s different
    /// indices, have at most 2l − s indices together. If that is within n for all elements, and none
    /// is wider than its leading monomial, the agreement at n settles every overlapping pair.
    fn overlaps_within(&self, n: Index) -> bool {
        let has_room = |shared: u32| u32::from(n).checked_add(shared) >= u32::from(self.width).checked_mul(2);
        let mut entries = self.lead.factors.iter().map(|factor| factor.entry);
        self.width == self.lead.width() && entries.all(|entry| has_room(if entry.is_diagonal() { 1 } else { 2 }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hilbert::leads::{Entry, Factor};

    /// Compares a basis of monomials, which no certificate could get past the kernel.
    fn compare_monomials(t: Index, monomials: &[&[(Index, Index, u64)]], limit: &str) -> Result<Comparison> {
        let mut options = Options::default();
        options.hilbert_up_to = Some(t);
        options.set_limit(limit)?;
        let factor = |&(i, j, exponent): &(Index, Index, u64)| Factor { entry: Entry::new(0, [i, j]), exponent };
        let element = |monomial: &&[_]| {
            let lead = Lead { factors: monomial.iter().map(factor).collect() };
            Element { width: lead.width(), lead }
        };
        compare(t, &Vec::from_iter(monomials.iter().map(element)), &options)
    }

    #[test]
    fn a_wrong_series_is_rejected() {
        let numerator =
            |monomials: &[&[_]]| compare_monomials(2, monomials, "work=9999").map(|c| c.numerators[0].1.clone());
        assert_eq!(numerator(&[&[(2, 1, 2)]]), Ok(vec![1.into(), 1.into()]));
        // Too large a degree, too small a degree, and the right numerator with too few poles.
        for wrong in [&[&[(2, 1, 3)][..]][..], &[&[(2, 1, 1)]], &[&[(2, 1, 2)], &[(2, 2, 1)]], &[]] {
            assert_eq!(numerator(wrong).unwrap_err().to_string(), "the Hilbert series for n = 2 is not Conca's");
        }
        // A monomial of higher degree counts unless a smaller one divides it.
        assert!(numerator(&[&[(2, 1, 2)], &[(2, 2, 3)]]).is_err());
        assert!(numerator(&[&[(2, 1, 2)], &[(2, 1, 3)]]).is_ok());
    }

    #[test]
    fn a_huge_exponent_is_dropped_or_refused() {
        let exit_code = |monomials: &[&[_]], limit| compare_monomials(1, monomials, limit).err().map(|f| f.exit_code());
        let huge: &[_] = &[(1, 1, 4_000_000_000)];
        assert_eq!(exit_code(&[huge, &[(1, 1, 1)]], "work=9999"), None);
        assert_eq!(exit_code(&[huge, &[(1, 1, 1)]], "work=1"), Some(3));
        assert_eq!(exit_code(&[huge], "work=9999"), Some(3));
    }
}
