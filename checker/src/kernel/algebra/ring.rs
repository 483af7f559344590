//! The ring: which variables there are, and what a name with indices means.

use super::{Class, Field, Index, MAX_ARITY, Monomial, Subscript, TermOrder, Variable, distinct};
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::Budget;
use std::collections::BTreeMap;

const MAX_CLASSES: usize = 10_000;

/// A ring as a statement describes it.
pub struct Declaration {
    /// The letters of each axis.
    pub axes: Vec<Vec<char>>,
    /// Smallest first.
    pub classes: Vec<Class>,
    /// The families in which a swap of two indices changes nothing, and those in which it negates.
    pub symmetric: Vec<String>,
    pub skew: Vec<String>,
}

pub struct Ring {
    pub field: Field,
    pub order: TermOrder,
    pub declared: Declaration,
    /// For each name and each order type of indices that it declares, the variable with the
    /// smallest indices. Conditions only compare indices, so that one stands for all the others.
    smallest: BTreeMap<String, BTreeMap<OrderType, Variable>>,
}

/// A list of indices with each replaced by its rank: (7, 2, 7) has the type (2, 1, 2). Zeros follow.
type OrderType = [Index; MAX_ARITY];

/// What `name[indices]` means.
pub enum Entry {
    Zero,
    Plus(Variable),
    Minus(Variable),
}

impl Declaration {
    fn check_axes(&self) -> Result<()> {
        let in_classes = distinct(self.classes.iter().flat_map(|class| class.slots.iter().copied()));
        let mut on_axes = self.axes.concat();
        on_axes.sort_unstable();
        let are_tidy = self.axes.iter().all(|axis| !axis.is_empty() && axis.is_sorted());
        require!(on_axes == in_classes && are_tidy, "the axes do not divide the letters");
        Ok(())
    }

    /// The classes of one name have one shape, and indices are swapped only within an axis.
    fn check_families(&self) -> Result<()> {
        let mut shapes = BTreeMap::new();
        for class in &self.classes {
            let name = &class.name;
            require!(*shapes.entry(name).or_insert(class.shape()) == class.shape(), "{name} has two shapes");
            require!(!self.mirrors(name) || distinct(class.shape()).len() <= 1, "{name} mirrors two axes");
        }
        for (names, others) in [(&self.symmetric, &self.skew), (&self.skew, &self.symmetric)] {
            let belong = names.iter().all(|name| shapes.contains_key(name) && !others.contains(name));
            require!(belong && names.is_sorted_by(|a, b| a < b), "a stray symmetric or skew name");
        }
        Ok(())
    }

    /// Whether reordering the indices gives the same variable, up to sign.
    fn mirrors(&self, name: &String) -> bool {
        self.symmetric.contains(name) || self.skew.contains(name)
    }
}

impl Ring {
    /// Checks that each variable has exactly one meaning.
    pub fn new(field: Field, order: TermOrder, declared: Declaration, budget: &Budget) -> Result<Self> {
        require!(declared.classes.len() <= MAX_CLASSES, "too many classes");
        declared.check_axes()?;
        declared.check_families()?;
        let mut smallest = BTreeMap::<String, BTreeMap<OrderType, Variable>>::new();
        for (class, number) in declared.classes.iter().zip(0..) {
            let name = &class.name;
            let is_skew = declared.skew.contains(name);
            let is_mirrored = declared.mirrors(name);
            let family = smallest.entry(name.clone()).or_default();
            let mut lists = gapless_lists(class.letters.len());
            budget.spend(lists.len())?;
            lists.retain(|&values| class.admits(values));
            require!(!lists.is_empty(), "a class of {name} is empty");
            for values in lists {
                let variable = Variable { class: number, values };
                let indices = written_indices(class, variable);
                require!(!(is_skew && repeats(&indices)), "the skew {name} has a diagonal");
                let earlier = family.insert(order_type(&indices, is_mirrored), variable);
                require!(earlier.is_none(), "{name}{indices:?} is declared twice");
            }
        }
        Ok(Self { field, order, declared, smallest })
    }

    pub fn axes(&self) -> usize {
        self.declared.axes.len()
    }

    pub fn class(&self, variable: Variable) -> &Class {
        &self.declared.classes[usize::from(variable.class)]
    }

    /// How many order types of indices are declared, in all families together.
    pub fn order_types(&self) -> usize {
        self.smallest.values().flatten().count()
    }

    /// The value of each letter of the variable, with its axis.
    pub fn subscripts(&self, variable: Variable) -> impl Iterator<Item = Subscript> {
        let letters = self.class(variable).letters.iter();
        letters.zip(variable.values).map(|(letter, index)| Subscript { axis: letter.axis, index })
    }

    /// The largest index of these monomials on each axis, or 0.
    pub fn widths<'a>(&self, monomials: impl IntoIterator<Item = &'a Monomial>) -> Vec<Index> {
        let mut widths = vec![0; self.axes()];
        for factor in monomials.into_iter().flat_map(Monomial::factors) {
            for Subscript { axis, index } in self.subscripts(factor.variable) {
                widths[axis] = widths[axis].max(index);
            }
        }
        widths
    }

    /// What `name[indices]` means, for as many indices as the family has slots.
    pub fn entry(&self, name: &String, indices: &[Index]) -> Result<Entry> {
        let is_skew = self.declared.skew.contains(name);
        if is_skew && repeats(indices) {
            return Ok(Entry::Zero);
        }
        let wanted = order_type(indices, self.declared.mirrors(name));
        let smallest = self.smallest.get(name).and_then(|family| family.get(&wanted));
        let smallest = smallest.ok_or_else(|| rejected!("{name}{indices:?} is no variable"))?;
        // The values of the smallest variable are ranks. Rank 0 marks the places that no letter uses.
        let by_rank = distinct(indices.iter().copied().chain([0]));
        let variable = Variable { values: smallest.values.map(|rank| by_rank[usize::from(rank)]), ..*smallest };
        let as_declared = written_indices(self.class(variable), variable);
        let is_negated = is_skew && is_odd(indices) != is_odd(&as_declared);
        Ok(if is_negated { Entry::Minus(variable) } else { Entry::Plus(variable) })
    }
}

fn written_indices(class: &Class, variable: Variable) -> Vec<Index> {
    class.written(variable).map(|subscript| subscript.index).collect()
}

fn repeats(indices: &[Index]) -> bool {
    distinct(indices).len() < indices.len()
}

/// In a mirrored family the order of the slots does not matter, and the ranks are sorted.
fn order_type(indices: &[Index], is_mirrored: bool) -> OrderType {
    let mut ranks = [0; MAX_ARITY];
    for (value, rank) in distinct(indices).into_iter().zip(1..) {
        for (slot, _) in indices.iter().enumerate().filter(|(_, index)| *index == value) {
            ranks[slot] = rank;
        }
    }
    if is_mirrored {
        ranks[..indices.len()].sort_unstable();
    }
    ranks
}

/// Whether sorting the list takes an odd number of swaps.
pub fn is_odd<T: Ord>(list: &[T]) -> bool {
    let mut is_odd = false;
    for (place, item) in list.iter().enumerate() {
        for earlier in &list[..place] {
            is_odd ^= earlier > item;
        }
    }
    is_odd
}

/// All lists of this length whose values are 1, ..., k for some k. Each value in turn is given to
/// some of the places that have none yet.
fn gapless_lists(length: usize) -> Vec<OrderType> {
    let mut complete = Vec::new();
    let mut partial = vec![[0; MAX_ARITY]];
    for value in (1..).take(length) {
        let mut longer = Vec::new();
        for list in partial {
            let free = (0..length).filter(|&place| list[place] == 0);
            longer.extend(ways_to_give(value, list, free).into_iter().filter(|way| *way != list));
        }
        let (done, unfinished): (Vec<_>, _) = longer.into_iter().partition(|list| !list[..length].contains(&0));
        complete.extend(done);
        partial = unfinished;
    }
    // Only for length 0 is a list left over, and it is complete.
    [complete, partial].concat()
}

/// The list with the value written at each subset of the places.
fn ways_to_give(value: Index, list: OrderType, places: impl Iterator<Item = usize>) -> Vec<OrderType> {
    let mut ways = vec![list];
    for place in places {
        for mut way in ways.clone() {
            way[place] = value;
            ways.push(way);
        }
    }
    ways
}
