//! The space of forms in which tableaux are evaluated, and the numbering of its monomials.

use super::polynomial::Monomial;
use super::{checked, cost};
use crate::support::failure::{Result, rejected};
use crate::support::limits::{Budget, Limit, Options};
use rustc_hash::FxHashMap;

/// The forms of one degree in as many variables as a tableau can have rows.
pub struct Space {
    pub rows: usize,
    pub degree: usize,
    /// In lexicographic order. A tensor has one entry for each.
    pub monomials: Vec<Monomial>,
    /// Variable i has the code (degree + 1)^i, and a monomial the sum of its variables' codes. The
    /// digits of that sum are the exponents, so no two monomials share a code.
    pub variable_codes: Vec<usize>,
    places_by_code: FxHashMap<usize, usize>,
}

impl Space {
    pub fn new(rows: usize, degree: usize, options: &Options) -> Result<Self> {
        cost::allow_codes(rows, degree, options)?;
        let monomials = monomials(rows, degree, options)?;
        let base = checked::add(degree, 1)?;
        let variable_codes = (0..rows).map(|row| checked::power(base, row)).collect::<Result<Vec<_>>>()?;
        let mut places_by_code = FxHashMap::default();
        for (place, monomial) in monomials.iter().enumerate() {
            let code = monomial.iter().try_fold(0, |code, &variable| checked::add(code, variable_codes[variable]))?;
            places_by_code.insert(code, place);
        }
        Ok(Self { rows, degree, monomials, variable_codes, places_by_code })
    }

    /// The place in `monomials` of a monomial of the space's degree.
    pub fn place(&self, monomial: &[usize]) -> Result<usize> {
        let found = self.monomials.binary_search_by(|other| other.as_slice().cmp(monomial));
        found.map_err(|_| rejected!("the form is not homogeneous"))
    }

    /// The same, given its code.
    pub fn place_of_code(&self, code: usize) -> Result<usize> {
        self.places_by_code.get(&code).copied().ok_or_else(|| rejected!("a letter has the wrong degree"))
    }
}

/// All non-decreasing lists of `degree` variables, in lexicographic order.
fn monomials(variables: usize, degree: usize, options: &Options) -> Result<Vec<Monomial>> {
    let budget = Budget::new(options, Limit::Expansion);
    let mut monomials = vec![Monomial::new()];
    for length in 1..=degree {
        cost::pay_for_monomials(monomials.len(), variables, length, &budget)?;
        let mut longer = Vec::new();
        for monomial in monomials {
            let last = monomial.last().copied().unwrap_or(0);
            longer.extend((last..variables).map(|next| [&monomial[..], &[next]].concat()));
        }
        monomials = longer;
    }
    Ok(monomials)
}
