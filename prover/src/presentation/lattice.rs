//! Writes a vector as a combination of others, with integer coefficients.

use std::collections::BTreeMap;

/// The entries other than 0.
pub type Vector<K> = BTreeMap<K, i64>;

/// A vector of the lattice, and the combination of the given ones that it is.
#[derive(Clone)]
struct Member<K> {
    vector: Vector<K>,
    combination: Vector<usize>,
}

/// Adds a multiple of `other`. Gives `None` if that overflows.
pub fn add_multiple<K: Ord + Copy>(vector: &mut Vector<K>, factor: i64, other: &Vector<K>) -> Option<()> {
    for (&key, &value) in other {
        match vector.get(&key).unwrap_or(&0).checked_add(factor.checked_mul(value)?)? {
            0 => vector.remove(&key),
            sum => vector.insert(key, sum),
        };
    }
    Some(())
}

impl<K: Ord + Copy> Member<K> {
    /// Leaves at `key` the remainder of the division by the pivot's entry there.
    fn reduce(&mut self, pivot: &Self, key: K) -> Option<()> {
        let factor = self.vector[&key].checked_div(pivot.vector[&key])?.checked_neg()?;
        add_multiple(&mut self.vector, factor, &pivot.vector)?;
        add_multiple(&mut self.combination, factor, &pivot.combination)
    }
}

/// The coefficient of each vector, by its place. A vector is not used if it is a combination of earlier
/// ones. Gives `None` if there is no such combination, or if its numbers grow too large.
pub fn express<K: Ord + Copy>(wanted: Vector<K>, vectors: Vec<Vector<K>>) -> Option<Vector<usize>> {
    let mut echelon = BTreeMap::<K, Member<K>>::new();
    for (place, vector) in vectors.into_iter().enumerate() {
        let mut member = Member { vector, combination: Vector::from([(place, 1)]) };
        while let Some(&key) = member.vector.keys().next() {
            let Some(pivot) = echelon.get_mut(&key) else {
                echelon.insert(key, member);
                break;
            };
            member.reduce(pivot, key)?;
            // Euclid's algorithm: a remainder is the smaller pivot.
            if member.vector.contains_key(&key) {
                std::mem::swap(pivot, &mut member);
            }
        }
    }
    let mut rest = Member { vector: wanted, combination: Vector::new() };
    while let Some(&key) = rest.vector.keys().next() {
        rest.reduce(echelon.get(&key)?, key)?;
        if rest.vector.contains_key(&key) {
            return None;
        }
    }
    let mut coefficients = Vector::new();
    add_multiple(&mut coefficients, -1, &rest.combination)?;
    Some(coefficients)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_combination_has_to_be_integral() {
        let vectors = || vec![Vector::from([('x', 6), ('y', 1)]), Vector::from([('x', 10)]), Vector::from([('y', 1)])];
        assert_eq!(express(Vector::from([('x', 3)]), vectors()), None);
        assert_eq!(express(Vector::from([('z', 1)]), vectors()), None);
        let mut sum = Vector::new();
        for (place, coefficient) in express(Vector::from([('x', 2)]), vectors()).unwrap() {
            add_multiple(&mut sum, coefficient, &vectors()[place]).unwrap();
        }
        assert_eq!(sum, Vector::from([('x', 2)]));
    }
}
