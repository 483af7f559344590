//! The coefficients and the variables.

use crate::support::failure::{Failure, Result, rejected, require};
use crate::support::limits::Budget;
use crate::support::prime::is_prime;
use num_bigint::BigInt;
use std::collections::BTreeMap;

pub type Index = u16;
pub const MAX_ARITY: usize = 7;

/// A class and the values of its letters in alphabetical order, then zeros. The derived order is
/// the order of the variables, and no shift changes it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable {
    pub class: u16,
    pub values: [Index; MAX_ARITY],
}

/// `y[i,j] i>j`: a name, a letter for each index, and conditions on the letters.
pub struct Class {
    pub name: String,
    pub slots: Vec<char>,
    pub conditions: Vec<(char, Relation, char)>,
    /// The distinct letters in alphabetical order, and the axis of each. `Ring::validated` fills these.
    pub letters: Vec<char>,
    pub axes: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Above,
    AtLeast,
    Differs,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Lex,
    Deglex,
    Degrevlex,
}

pub struct Ring {
    /// A prime, or 0 for the integers.
    pub modulus: u64,
    pub order: Order,
    /// The letters of each axis.
    pub axes: Vec<Vec<char>>,
    /// Smallest first. The last `eliminate` are eliminated.
    pub classes: Vec<Class>,
    pub eliminate: usize,
    pub symmetric: Vec<String>,
    pub skew: Vec<String>,
    /// For a name and an order type of indices, the variable with the smallest indices that has it.
    pub types: BTreeMap<(String, Vec<usize>), Variable>,
}

impl Class {
    /// The place of a letter among the distinct letters.
    fn place(&self, letter: char) -> usize {
        self.letters.partition_point(|&other| other < letter)
    }

    /// The axis and the value of each index, as the variable is written.
    pub fn written(&self, values: [Index; MAX_ARITY]) -> impl Iterator<Item = (usize, Index)> {
        self.slots.iter().map(|&slot| self.place(slot)).map(move |place| (self.axes[place], values[place]))
    }

    pub fn admits(&self, values: [Index; MAX_ARITY]) -> bool {
        self.conditions.iter().all(|&(left, relation, right)| match relation {
            Relation::Above => values[self.place(left)] > values[self.place(right)],
            Relation::AtLeast => values[self.place(left)] >= values[self.place(right)],
            Relation::Differs => values[self.place(left)] != values[self.place(right)],
        })
    }
}

impl Ring {
    /// Checks that the coefficients form a field and that each variable has exactly one meaning.
    pub fn validated(mut self, budget: &Budget) -> Result<Self> {
        let (p, classes) = (self.modulus, self.classes.len());
        require!(p == 0 || p < 1 << 63 && is_prime(p), "the modulus {p} is not a prime below 2^63");
        require!(self.eliminate <= classes && classes <= 4096, "too many classes, or too many eliminated");
        let letters = distinct(&self.classes.iter().flat_map(|class| class.slots.clone()).collect::<Vec<_>>());
        let divided = distinct(&self.axes.concat()) == letters && self.axes.concat().len() == letters.len();
        let tidy = self.axes.iter().all(|axis| !axis.is_empty() && axis.is_sorted());
        require!(divided && tidy, "the axes do not divide the letters");
        for (names, others) in [(&self.symmetric, &self.skew), (&self.skew, &self.symmetric)] {
            let fits = |name| !others.contains(name) && self.classes.iter().any(|class| class.name == *name);
            require!(*names == distinct(names) && names.iter().all(fits), "a stray symmetric or skew name");
        }
        let axis = |letter: &char| self.axes.iter().take_while(|group| !group.contains(letter)).count();
        for Class { name, slots, conditions, letters, axes } in &mut self.classes {
            *letters = distinct(slots);
            *axes = letters.iter().map(axis).collect();
            let fits = |(a, _, b): &(char, _, char)| slots.contains(a) && slots.contains(b) && axis(a) == axis(b);
            let ascending = conditions.is_sorted_by(|a, b| a < b);
            require!(ascending && conditions.iter().all(fits), "{name} has a stray condition");
            require!(slots.len() <= MAX_ARITY, "{name} has over {MAX_ARITY} indices");
        }
        // Conditions only compare indices, so the smallest variable of an order type stands for all.
        let mut shapes = BTreeMap::new();
        for (class, number) in self.classes.iter().zip(0..) {
            let (name, known) = (&class.name, self.types.len());
            let shape: Vec<_> = class.written([0; MAX_ARITY]).collect();
            require!(shape == *shapes.entry(name).or_insert(shape.clone()), "{name} has two shapes");
            require!(!self.mirrors(name) || distinct(&shape).len() <= 1, "{name} mirrors two axes");
            for values in gapless_values(class.letters.len(), budget)?.into_iter().filter(|&v| class.admits(v)) {
                let indices: Vec<Index> = class.written(values).map(|(_, index)| index).collect();
                require!(!self.vanishes(name, &indices), "the skew {name} has a diagonal");
                let earlier = self.types.insert(self.order_type(name, &indices), Variable { class: number, values });
                require!(earlier.is_none(), "{name}{indices:?} is declared twice");
            }
            require!(self.types.len() > known, "a class of {name} is empty");
        }
        Ok(self)
    }

    pub fn class(&self, variable: Variable) -> &Class {
        &self.classes[usize::from(variable.class)]
    }

    /// The axis and the value of each letter of the variable.
    pub fn indices(&self, variable: Variable) -> impl Iterator<Item = (usize, Index)> {
        self.class(variable).axes.iter().copied().zip(variable.values)
    }

    pub fn is_eliminated(&self, variable: Variable) -> bool {
        usize::from(variable.class) >= self.classes.len() - self.eliminate
    }

    /// Whether reordering the indices gives the same variable, up to sign.
    fn mirrors(&self, name: &String) -> bool {
        self.symmetric.contains(name) || self.skew.contains(name)
    }

    fn vanishes(&self, name: &String, indices: &[Index]) -> bool {
        self.skew.contains(name) && distinct(indices).len() < indices.len()
    }

    /// The ranks of the indices, sorted where their order does not matter.
    fn order_type(&self, name: &String, indices: &[Index]) -> (String, Vec<usize>) {
        let values = distinct(indices);
        let mut ranks: Vec<_> = indices.iter().map(|i| values.partition_point(|v| v < i)).collect();
        if self.mirrors(name) {
            ranks.sort_unstable();
        }
        (name.clone(), ranks)
    }

    /// What `name[indices]` means: a variable and whether it is negated, or `None` for zero.
    pub fn entry(&self, name: &String, indices: &[Index]) -> Result<Option<(Variable, bool)>> {
        if self.vanishes(name, indices) {
            return Ok(None);
        }
        let smallest = self.types.get(&self.order_type(name, indices));
        let mut variable = *smallest.ok_or_else(|| rejected!("{name}{indices:?} is no variable"))?;
        // The smallest variable has the ranks 1, 2, ... of the indices as its values, then zeros.
        let values = [&[0][..], &distinct(indices)].concat();
        variable.values = variable.values.map(|rank| values[usize::from(rank)]);
        let declared: Vec<Index> = self.class(variable).written(variable.values).map(|(_, index)| index).collect();
        Ok(Some((variable, self.skew.contains(name) && is_odd(indices) != is_odd(&declared))))
    }

    /// The coefficient that an integer stands for: itself, or its residue c with -p/2 < c <= p/2.
    pub fn reduce(&self, n: BigInt) -> BigInt {
        let offset = self.modulus.saturating_sub(1) / 2;
        match self.modulus {
            0 => n,
            p => ((n + offset) % p + p) % p - offset,
        }
    }
}

pub fn distinct<T: Ord + Clone>(list: &[T]) -> Vec<T> {
    let mut list = list.to_vec();
    list.sort_unstable();
    list.dedup();
    list
}

/// Whether sorting the list takes an odd number of swaps.
pub fn is_odd(list: &[Index]) -> bool {
    let inversions = |i: usize| list[..i].iter().filter(|&&earlier| earlier > list[i]).count();
    (0..list.len()).map(inversions).sum::<usize>() % 2 == 1
}

/// All ways to give this many letters values that cover 1, ..., k for some k.
pub fn gapless_values(letters: usize, budget: &Budget) -> Result<Vec<[Index; MAX_ARITY]>> {
    if letters > MAX_ARITY {
        return Err(Failure::Undecided(format!("determinants larger than {MAX_ARITY} are beyond this checker")));
    }
    let mut lists = vec![[0; MAX_ARITY]];
    for letter in 0..letters {
        budget.spend(lists.len() * letters)?;
        let extend = |list: [Index; MAX_ARITY]| {
            (1..).take(letters).map(move |value| std::array::from_fn(|i| if i == letter { value } else { list[i] }))
        };
        lists = lists.into_iter().flat_map(extend).collect();
    }
    lists.retain(|list| list.iter().all(|&value| value <= 1 || list.contains(&(value - 1))));
    Ok(lists)
}
