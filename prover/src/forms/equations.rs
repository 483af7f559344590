//! Finds the combinations of each basis that vanish on the family, with integer coefficients.

use super::contraction::{Contraction, Samples};
use super::family::Family;
use super::format::{Equation, Number, Part, Proof};
use super::residues::{Echelon, Prime};
use super::space::{Space, Weight};
use super::tableau::Tableau;
use crate::error::{Error, Result};
use crate::watch::Watch;
use fastrand::Rng;
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rayon::prelude::*;

/// Samples beyond the number of tableaux, so that a rank is hardly ever found too low.
const SPARE: usize = 2;

/// What all the steps work with.
pub struct Search<'a> {
    pub family: &'a Family<'a>,
    pub space: &'a Space,
    pub watch: &'a Watch,
}

/// The linear relations among some tableaux at some samples.
struct Relations {
    /// The places of the tableaux that do not depend on earlier ones.
    free: Vec<usize>,
    /// Whether those are independent already at as many samples as there are of them.
    leading: bool,
    /// For each other tableau, a relation among all of them in which it has the coefficient 1.
    vectors: Vec<Vec<u32>>,
}

/// The equations of one weight, while their residues are gathered.
struct Lift<'a> {
    weight: &'a Weight,
    /// The free ones come first.
    tableaux: Vec<&'a Tableau>,
    free: usize,
    /// For each equation, the coefficients of the free tableaux modulo `modulus`.
    residues: Vec<Vec<BigInt>>,
    modulus: BigInt,
    /// The simplest equations with those residues.
    guess: Option<Vec<Equation>>,
    /// Whether the guess has held modulo a prime that it was not made from.
    confirmed: bool,
}

impl Search<'_> {
    /// A prime or a choice of points can be unlucky. Then everything is done with the next prime.
    pub fn proof(&self, bases: &[(Weight, Vec<Tableau>)]) -> Result<Proof> {
        let mut primes = Prime::all().filter(|&prime| self.family.is_defined_modulo(prime));
        while let Some(prime) = primes.next() {
            if let Some(proof) = self.attempt(bases, prime, &mut primes)? {
                return Ok(proof);
            }
        }
        Err(Error::Limit("the coefficients of the equations are too large to find".to_owned()))
    }

    fn attempt(
        &self,
        bases: &[(Weight, Vec<Tableau>)],
        prime: Prime,
        further: &mut impl Iterator<Item = Prime>,
    ) -> Result<Option<Proof>> {
        self.watch.report(format!("evaluating on the family modulo {}", prime.value));
        let most = bases.iter().map(|(_, basis)| basis.len()).max().unwrap_or(0);
        let (mut points, members) = self.members(prime, most)?;
        let mut random = Rng::with_seed(!u64::from(prime.value));
        let mut forms = prime.draw(most, self.space.monomials.len(), &mut random);
        let general = Samples::new(prime, &forms);
        let lifts = bases.par_iter().map(|(weight, basis)| self.begin(weight, basis, &members, &general));
        let Some(mut lifts) = lifts.collect::<Result<Option<Vec<Lift>>>>()? else {
            return Ok(None);
        };

        while let Some(most) = lifts.iter().filter(|l| !l.confirmed).map(|l| l.tableaux.len()).max() {
            let Some(prime) = further.next() else { return Ok(None) };
            self.watch.report(format!("finding the equations modulo {}", prime.value));
            let (_, members) = self.members(prime, most)?;
            let open = lifts.par_iter_mut().filter(|lift| !lift.confirmed);
            let lucky = open.map(|lift| self.refine(lift, &members)).collect::<Result<Vec<_>>>()?;
            if lucky.contains(&false) {
                return Ok(None);
            }
        }
        points.truncate(lifts.iter().map(|lift| lift.free).max().unwrap_or(0));
        let with_equations = lifts.iter().filter(|lift| !lift.residues.is_empty());
        forms.truncate(with_equations.map(|lift| lift.tableaux.len()).max().unwrap_or(0));
        let weights = lifts.into_iter().map(Lift::into_part).collect();
        Ok(Some(Proof { forms, prime: prime.value, points, weights }))
    }

    /// Seeded points, enough for so many tableaux, and the members of the family there.
    fn members(&self, prime: Prime, tableaux: usize) -> Result<(Vec<Vec<u32>>, Samples)> {
        let mut random = Rng::with_seed(prime.value.into());
        let points = prime.draw(tableaux + SPARE, self.family.point_length(self.space), &mut random);
        let tensors = points.par_iter().map(|point| self.family.tensor(self.space, point, prime));
        let samples = Samples::new(prime, &tensors.collect::<Result<Vec<_>>>()?);
        Ok((points, samples))
    }

    fn relations(&self, tableaux: &[&Tableau], samples: &Samples, width: usize) -> Result<Relations> {
        let mut echelon = Echelon::new(samples.prime, width);
        let (mut free, mut vectors) = (Vec::new(), Vec::new());
        for (place, tableau) in tableaux.iter().enumerate() {
            let mut values = Vec::new();
            Contraction::new(tableau, self.space).evaluate(samples, &mut values, width, self.watch)?;
            values.truncate(width);
            values.extend((0..tableaux.len()).map(|other| u32::from(other == place)));
            match echelon.insert(&values) {
                None => free.push(place),
                Some(relation) => vectors.push(relation),
            }
        }
        Ok(Relations { free, leading: echelon.is_leading(), vectors })
    }

    /// Chooses the free tableaux, unless the samples will not do for the certificate.
    fn begin<'a>(
        &self,
        weight: &'a Weight,
        basis: &'a [Tableau],
        members: &Samples,
        general: &Samples,
    ) -> Result<Option<Lift<'a>>> {
        let all = basis.iter().collect_vec();
        let Relations { free, leading, vectors } = self.relations(&all, members, all.len() + SPARE)?;
        if !leading || !vectors.is_empty() && !self.relations(&all, general, all.len())?.vectors.is_empty() {
            return Ok(None);
        }
        let bound = (0..all.len()).filter(|place| free.binary_search(place).is_err());
        Ok(Some(Lift {
            weight,
            tableaux: free.iter().copied().chain(bound).map(|place| all[place]).collect(),
            free: free.len(),
            residues: vec![vec![BigInt::zero(); free.len()]; vectors.len()],
            modulus: BigInt::one(),
            guess: None,
            confirmed: vectors.is_empty(),
        }))
    }

    /// Takes in one more prime. Returns false if that shows the rank to have been found too low.
    fn refine(&self, lift: &mut Lift, members: &Samples) -> Result<bool> {
        let found = self.relations(&lift.tableaux, members, lift.tableaux.len() + SPARE)?;
        if found.free.iter().copied().eq(0..lift.free) {
            lift.absorb(members.prime, &found.vectors);
        }
        Ok(found.free.len() <= lift.free)
    }
}

impl Lift<'_> {
    fn absorb(&mut self, prime: Prime, relations: &[Vec<u32>]) {
        let agrees = |(Equation(own, others), relation): (&Equation, &Vec<u32>)| {
            let own = prime.residue(&own.0);
            let scaled = relation.iter().map(|&x| prime.multiply(x, own));
            others.iter().zip(scaled).all(|(c, x)| prime.residue(&c.0) == x)
        };
        self.confirmed = self.guess.as_ref().is_some_and(|g| g.iter().zip(relations).all(agrees));
        if self.confirmed {
            return;
        }
        let inverse = prime.invert(prime.residue(&self.modulus));
        for (residues, relation) in self.residues.iter_mut().zip(relations) {
            for (known, &x) in residues.iter_mut().zip(relation) {
                *known += &self.modulus * prime.multiply(prime.residue(&(x - &*known)), inverse);
            }
        }
        self.modulus *= prime.value;
        self.guess = self.residues.iter().map(|row| reconstruct(row, &self.modulus)).collect();
    }

    fn into_part(self) -> Part {
        let letters =
            |tableau: &&Tableau| tableau.letters().map(|letter| letter.iter().copied().sorted().collect()).collect();
        let weight = self.weight.iter().copied().filter(|&part| part > 0).collect();
        Part(weight, self.tableaux.iter().map(letters).collect(), self.guess.unwrap_or_default())
    }
}

/// Wang's rational reconstruction, with one denominator for all the residues. The margin makes it
/// unlikely that a modulus that is too small gives an answer.
fn reconstruct(residues: &[BigInt], modulus: &BigInt) -> Option<Equation> {
    let bound = (modulus >> 16u32).sqrt();
    let mut denominator = BigInt::one();
    for residue in residues {
        let mut remainders = (modulus.clone(), residue * &denominator % modulus);
        let mut factors = (BigInt::zero(), BigInt::one());
        while remainders.1 > bound {
            let (quotient, rest) = remainders.0.div_rem(&remainders.1);
            remainders = (remainders.1, rest);
            factors = (factors.1.clone(), factors.0 - quotient * factors.1);
        }
        denominator *= factors.1.abs();
        if denominator > bound {
            return None;
        }
    }
    let numerator = |residue: &BigInt| {
        let scaled = residue * &denominator % modulus;
        Number(if &scaled * 2 > *modulus { scaled - modulus } else { scaled })
    };
    let numerators = residues.iter().map(numerator).collect();
    Some(Equation(Number(denominator), numerators))
}
