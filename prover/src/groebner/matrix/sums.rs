//! A coefficient for each column, in as few lines of the cache as may be.

use super::columns::Column;
use crate::algebra::{Field, Integer};
use crate::groebner::Element;

/// In place of a word: the coefficient is in the other list.
const ELSEWHERE: i64 = i64::MIN;
/// A word below this has room for any product of two 32-bit numbers.
const ROOMY: u64 = 1 << 62;

#[derive(Default)]
pub struct Sums {
    words: Vec<i64>,
    /// Empty until a coefficient outgrows its word.
    long: Vec<Integer>,
}

impl Sums {
    pub fn make_room(&mut self, columns: usize) {
        self.words.resize(columns, 0);
    }

    #[inline]
    pub fn is_zero(&self, column: Column) -> bool {
        self.words[column as usize] == 0
    }

    /// The coefficient, unless it is long.
    #[inline]
    pub fn word(&self, column: Column) -> Option<i64> {
        Some(self.words[column as usize]).filter(|&word| word != ELSEWHERE)
    }

    /// Leaves zero in its place.
    #[inline]
    pub fn take(&mut self, column: Column) -> Integer {
        match std::mem::take(&mut self.words[column as usize]) {
            ELSEWHERE => std::mem::replace(&mut self.long[column as usize], Integer::ZERO),
            word => Integer::Small(word),
        }
    }

    /// Replaces a coefficient by a function of it.
    #[inline]
    pub fn update(&mut self, column: Column, new: impl FnOnce(&Integer) -> Integer) {
        self.words[column as usize] = match new(&self.take(column)) {
            Integer::Small(word) if word != ELSEWHERE => word,
            long => {
                self.long.resize(self.words.len(), Integer::ZERO);
                self.long[column as usize] = long;
                ELSEWHERE
            }
        };
    }

    /// Adds a multiple of the last terms of an element, as many as there are columns for.
    pub fn add(&mut self, field: Field, columns: &[Column], element: &Element, factor: &Integer) {
        let mut next = element.len() - columns.len();
        let mut columns = columns;
        if let (Field::Rationals, Some(short), Integer::Small(factor)) =
            (field, &element.pattern().short_coefficients, factor)
            && let Ok(factor) = i32::try_from(*factor)
        {
            let added = self.add_while_short(columns, &short[next..], factor);
            (next, columns) = (next + added, &columns[added..]);
        }
        for (&column, coefficient) in columns.iter().zip(&element.coefficients[next..]) {
            self.update(column, |sum| field.add_product(sum, coefficient, factor));
        }
    }

    /// Returns how many terms it has added.
    #[inline]
    fn add_while_short(&mut self, columns: &[Column], coefficients: &[i32], factor: i32) -> usize {
        let words = &mut self.words[..];
        for (added, (&column, &coefficient)) in columns.iter().zip(coefficients).enumerate() {
            let word = &mut words[column as usize];
            if word.unsigned_abs() >= ROOMY {
                return added;
            }
            *word += i64::from(coefficient) * i64::from(factor);
        }
        columns.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_coefficient_leaves_its_word_and_comes_back() {
        let mut sums = Sums::default();
        sums.make_room(2);
        let (mut expected, step) = (Integer::ZERO, Integer::Small(1 << 62));
        for step in [-&step, -&step, -&step, step.clone(), step.clone(), step.clone()] {
            let is_short = sums.word(1).is_some_and(|word| word.unsigned_abs() < ROOMY);
            assert_eq!(sums.add_while_short(&[0, 1], &[0, 0], i32::MIN), if is_short { 2 } else { 1 });
            sums.update(1, |sum| {
                assert_eq!(*sum, expected);
                sum + &step
            });
            expected = &expected + &step;
            assert_eq!(sums.is_zero(1), expected.is_zero());
        }
    }
}
