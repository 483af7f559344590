//! A class of variables, such as `y[i,j] i>j`, and the variables in it.

use super::distinct;
use crate::support::failure::{Result, rejected, require};

/// The value of an index: 1, 2, 3, ...
pub type Index = u16;

/// The most indices that one variable has.
pub const MAX_ARITY: usize = 7;

/// The derived order, by class and then by values, is the order of the variables. No shift changes it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable {
    pub class: u16,
    /// The values of the letters of the class in alphabetical order, then zeros.
    pub values: [Index; MAX_ARITY],
}

/// An index together with the axis on which it lies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Subscript {
    pub axis: usize,
    pub index: Index,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Above,
    AtLeast,
    Differs,
}

/// `left > right`, `left >= right` or `left != right`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Condition {
    pub left: char,
    pub relation: Relation,
    pub right: char,
}

#[derive(Clone, Copy)]
pub struct Letter {
    pub name: char,
    pub axis: usize,
}

pub struct Class {
    pub name: String,
    /// A letter for each index, as a variable is written.
    pub slots: Vec<char>,
    pub conditions: Vec<Condition>,
    /// The distinct letters of `slots`, in alphabetical order.
    pub letters: Vec<Letter>,
}

impl Class {
    /// Checks that each letter is on an axis, and that each condition compares letters of one axis.
    pub fn new(name: String, slots: Vec<char>, conditions: Vec<Condition>, axes: &[Vec<char>]) -> Result<Self> {
        require!(slots.len() <= MAX_ARITY, "{name} has over {MAX_ARITY} indices");
        let axis_of = |letter: char| axes.iter().position(|axis| axis.contains(&letter));
        let mut letters = Vec::new();
        for letter in distinct(slots.iter().copied()) {
            let axis = axis_of(letter).ok_or_else(|| rejected!("the axes do not divide the letters"))?;
            letters.push(Letter { name: letter, axis });
        }
        for Condition { left, right, .. } in &conditions {
            let are_its_letters = slots.contains(left) && slots.contains(right);
            require!(are_its_letters && axis_of(*left) == axis_of(*right), "{name} has a stray condition");
        }
        require!(conditions.is_sorted_by(|a, b| a < b), "{name} has a stray condition");
        Ok(Self { name, slots, conditions, letters })
    }

    /// Where a letter of the class stands in `letters`, and so in the values of a variable.
    fn place_of(&self, letter: char) -> usize {
        self.letters.partition_point(|other| other.name < letter)
    }

    /// The axis of each slot.
    pub fn shape(&self) -> Vec<usize> {
        self.slots.iter().map(|&slot| self.letters[self.place_of(slot)].axis).collect()
    }

    /// The indices of a variable of this class, as it is written.
    pub fn written(&self, variable: Variable) -> impl Iterator<Item = Subscript> {
        self.slots.iter().map(move |&slot| {
            let place = self.place_of(slot);
            Subscript { axis: self.letters[place].axis, index: variable.values[place] }
        })
    }

    /// Whether the values are indices, and meet the conditions.
    pub fn admits(&self, values: [Index; MAX_ARITY]) -> bool {
        let holds = |condition: &Condition| {
            let left = values[self.place_of(condition.left)];
            let right = values[self.place_of(condition.right)];
            match condition.relation {
                Relation::Above => left > right,
                Relation::AtLeast => left >= right,
                Relation::Differs => left != right,
            }
        };
        !values[..self.letters.len()].contains(&0) && self.conditions.iter().all(holds)
    }
}
