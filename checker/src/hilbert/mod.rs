//! A cross-check on minors of a symmetric matrix: the Hilbert series of the shifted leading
//! monomials in n indices has to be Conca's. It can reject a certificate, and never admits one.

mod diagram;

use crate::kernel::generators::Generator;
use crate::kernel::ideal::Statement;
use crate::kernel::polynomial::{Factor, Monomial, Polynomial, degree};
use crate::kernel::ring::{Index, distinct};
use crate::kernel::shift::{Shift, divides, increasing_maps};
use crate::support::failure::{Result, require};
use crate::support::limits::{Budget, Limit, Options};
use diagram::face_counts;
use num_bigint::BigInt;

#[derive(Default)]
pub struct Comparison {
    /// For each n, the numerator on which the two series agree.
    pub numerators: Vec<(Index, Vec<BigInt>)>,
    /// Whether the largest n has room for every overlapping pair, which proves the criterion anew.
    pub is_second_proof: bool,
}

/// Compares the series, if the ring is a symmetric matrix and the generators are its minors.
pub fn compare(statement: &Statement, options: &Options) -> Result<Comparison> {
    let Statement { ring, basis, generators, .. } = statement;
    let [Generator::Minors(t, name)] = &generators[..] else { return Ok(Comparison::default()) };
    if !ring.symmetric.contains(name) || ring.types.len() != 2 {
        return Ok(Comparison::default());
    }
    let work = Budget::new(options, Limit::Work);
    // A monomial that a shift of a smaller one divides adds nothing to the ideal.
    let mut leads: Vec<&[Factor]> = basis.iter().map(Polynomial::lead).collect();
    for b in basis.iter().map(Polynomial::lead) {
        leads.retain(|a| degree(a) <= degree(b) || divides(ring, b, a, &[], &work) != Ok(true));
    }
    // If a search was cut short, a redundant monomial of any degree may be left: stop here.
    work.spend(0)?;
    let width = |lead: &[Factor]| lead.iter().flat_map(|f| f.0.values).max().unwrap_or(0);
    let sizes: Vec<Index> = (*t..=options.hilbert_up_to.unwrap_or(10)).collect();
    let numerators = crate::support::parallel::map(options.threads, &sizes, |&n| {
        let (mut monomials, expansion) = (Vec::new(), Budget::new(options, Limit::Expansion));
        for lead in &leads {
            let choose = |count: usize, k: Index| count.saturating_mul(n.saturating_sub(k).into()) / usize::from(k + 1);
            expansion.spend((0..width(lead)).fold(1, choose))?;
            let shifts = increasing_maps(width(lead), n).into_iter();
            monomials.extend(shifts.map(|images| Shift(vec![images]).image(ring, lead)));
        }
        let found = series(&monomials, usize::from(n) * (usize::from(n) + 1) / 2, options)?;
        require!(found == conca((*t).into(), n.into(), &work)?, "the Hilbert series for n = {n} is not Conca's");
        Ok((n, found.0))
    })?;
    // Two shifts that overlap share the indices of a variable, which bounds how many they have.
    let shared = |f: &Factor| if f.0.values[1] == 0 || f.0.values[1] == f.0.values[0] { 1 } else { 2 };
    let has_room = |l: Index, f: &Factor| sizes.last() >= Some(&(2 * l - shared(f)));
    let fits = |b: &Polynomial| b.widths() == [width(b.lead())] && b.lead().iter().all(|f| has_room(b.widths()[0], f));
    Ok(Comparison { numerators, is_second_proof: basis.iter().all(fits) })
}

/// A numerator, and the power of 1 − z under it.
type Series = (Vec<BigInt>, usize);

/// The Hilbert series of a polynomial ring with this many variables, modulo the monomials.
fn series(monomials: &[Monomial], variables: usize, options: &Options) -> Result<Series> {
    // Writing x^e as x_1·…·x_e gives squarefree monomials, and one more pole for each new variable.
    let polarised = |m: &Monomial| Vec::from_iter(m.iter().flat_map(|&(v, e)| (1..=e).map(move |k| (v, k))));
    let levels = distinct(&monomials.iter().flat_map(polarised).collect::<Vec<_>>());
    let level = |factor: &Factor| levels.partition_point(|other| other < factor);
    let sets = monomials.iter().map(|m| distinct(&polarised(m).iter().map(level).collect::<Vec<_>>()));
    let faces = face_counts(sets.collect(), levels.len(), options)?;
    // A face of k variables adds z^k / (1 − z)^k.
    let mut numerator = Vec::new();
    for count in &faces {
        numerator.push(BigInt::ZERO);
        times_one_minus_z(&mut numerator);
        numerator.last_mut().into_iter().for_each(|last| *last += count);
    }
    Ok((trimmed(numerator), (faces.len() + variables).saturating_sub(levels.len() + 1)))
}

/// The series for t×t minors: in degree d, the sum of the dimensions of the representations
/// S_2λ(K^n) over the partitions λ of d with fewer than t rows.
fn conca(t: usize, n: usize, work: &Budget) -> Result<Series> {
    let dimension = (t - 1) * (2 * n + 2 - t) / 2;
    let mut values = vec![BigInt::ZERO; dimension + 1];
    let mut partitions: Vec<Vec<usize>> = vec![Vec::new()];
    while let Some(rows) = partitions.pop() {
        work.spend(100 * n * t)?;
        let (size, row) = (rows.iter().sum::<usize>(), |i: usize| 2 * rows.get(i).unwrap_or(&0));
        let cells = || (0..rows.len()).flat_map(|i| (i + 1..n).map(move |j| (i, j)));
        let weyl: BigInt = cells().map(|(i, j)| row(i) - row(j) + j - i).product();
        values[size] += weyl / cells().map(|(i, j)| j - i).product::<BigInt>();
        let longest = if rows.len() + 1 < t { (dimension - size).min(*rows.last().unwrap_or(&dimension)) } else { 0 };
        partitions.extend((1..=longest).map(|next| [&rows[..], &[next]].concat()));
    }
    (0..dimension).for_each(|_| times_one_minus_z(&mut values));
    Ok((trimmed(values), dimension))
}

/// Multiplies a power series by 1 − z, as far as it is given.
fn times_one_minus_z(series: &mut [BigInt]) {
    (1..series.len()).rev().for_each(|k| series[k] = &series[k] - &series[k - 1]);
}

fn trimmed(mut polynomial: Vec<BigInt>) -> Vec<BigInt> {
    while polynomial.pop_if(|last| *last == BigInt::ZERO).is_some() {}
    polynomial
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::ring::{Class, Order, Relation, Ring, Variable};

    /// Compares a basis of monomials, which no certificate could get past the kernel.
    fn compare_monomials(t: Index, monomials: &[&[(Index, Index, u64)]], limit: &str) -> Result<Comparison> {
        let (mut options, name, slots) = (Options::default(), "y".to_owned(), vec!['i', 'j']);
        options.hilbert_up_to = Some(t);
        let conditions = vec![('i', Relation::AtLeast, 'j')];
        let class = Class { name: name.clone(), slots: slots.clone(), conditions, letters: vec![], axes: vec![] };
        let (axes, classes, symmetric, types) = (vec![slots], vec![class], vec![name.clone()], Default::default());
        let ring = Ring { modulus: 0, order: Order::Lex, axes, classes, eliminate: 0, symmetric, skew: vec![], types };
        let ring = ring.validated(&Budget::new(&options, Limit::Expansion))?;
        let factor = |&(i, j, e): &(Index, Index, u64)| (Variable { class: 0, values: [i, j, 0, 0, 0, 0, 0] }, e);
        let element = |m: &&[_]| Polynomial::new(&ring, vec![(1.into(), m.iter().map(factor).collect())]);
        let (basis, generators) =
            (monomials.iter().map(element).collect::<Result<_>>()?, vec![Generator::Minors(t, name)]);
        let (members, non_members) = (vec![], vec![]);
        options.set_limit(limit)?;
        compare(
            &Statement { ring, permute: true, generators, basis, generated_by: None, members, non_members },
            &options,
        )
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
    fn a_search_that_is_cut_short_leaves_no_huge_monomial() {
        let outcome = compare_monomials(1, &[&[(1, 1, 1)], &[(1, 1, 1 << 31)]], "work=1");
        assert_eq!(outcome.err().map(|failure| failure.exit_code()), Some(3));
    }

    #[test]
    fn known_series() {
        let options = Options::default();
        let known = |t, n| conca(t, n, &Budget::new(&options, Limit::Work)).unwrap();
        assert_eq!(known(3, 6), ([1, 10, 55, 45, 15].map(BigInt::from).to_vec(), 11));
        assert_eq!(known(4, 4), (vec![1.into(); 4], 9));
    }

    /// There are 42 partitions of the numbers up to 11 into at most two parts, each costing 100·n·t.
    #[test]
    fn the_partitions_count_as_work() {
        for (limit, fits) in [("work=75600", true), ("work=75599", false)] {
            let mut options = Options::default();
            options.set_limit(limit).unwrap();
            assert_eq!(conca(3, 6, &Budget::new(&options, Limit::Work)).is_ok(), fits);
        }
    }
}
