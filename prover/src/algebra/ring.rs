//! The variables: classes of indexed names, packed into words that compare as the variables do.

use super::monomial::VARIABLE_BITS;
use super::{Class, Condition, Declaration, Factor, Field, Order, RingError};
use itertools::Itertools;
use std::collections::HashMap;

/// The most indices that one variable may have.
pub const MAX_ARITY: usize = 7;

/// The most variables, up to shifts, that a ring may have.
const MAX_TYPES: usize = 2_000_000;

/// How many order types a list of so many indices can have.
const ORDER_TYPES: [usize; MAX_ARITY + 1] = [1, 1, 3, 13, 75, 541, 4683, 47293];

/// The value of an index: from 1 on an axis, and possibly 0 in a range.
pub type Index = u16;

/// The class in the high bits, then the values of its letters in alphabetical order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(pub(super) u64);

/// Why a name with indices is not a variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EntryError {
    UnknownName,
    Arity {
        expected: usize,
    },
    /// An index on an axis is 0, or an index is above `Ring::max_index`.
    IndexOutOfRange,
    /// No class of that name has these indices.
    Undeclared,
}

#[derive(Debug, Clone)]
pub struct Ring {
    pub declaration: Declaration,
    /// For each class, its distinct letters in alphabetical order.
    letters: Vec<Vec<Letter>>,
    /// For each class, the axis of each letter that has one, and where its value lies in the word.
    moving: Vec<Vec<(usize, u32)>>,
    /// For each class, the bits that no shift changes.
    fixed: Vec<u64>,
    families: HashMap<String, Family>,
    index_bits: u32,
    class_shift: u32,
}

#[derive(Debug, Clone, Copy)]
struct Letter {
    name: char,
    /// `None` for a letter with a range.
    axis: Option<usize>,
    range: (Index, Index),
}

#[derive(Debug, Clone)]
struct Family {
    axes: Vec<Option<usize>>,
    mirrored: bool,
    skew: bool,
    /// From the order type of a list of indices, sorted first in a mirrored family, to the smallest
    /// variable that has it. An index in a range counts with its value.
    types: HashMap<Vec<Index>, Variable>,
}

impl Family {
    /// The distinct indices on axes, ascending.
    fn by_rank(&self, indices: &[Index]) -> Vec<Index> {
        self.axes.iter().zip(indices).filter_map(|(axis, &index)| axis.map(|_| index)).sorted().dedup().collect()
    }

    fn key(&self, indices: &[Index]) -> Vec<Index> {
        let by_rank = self.by_rank(indices);
        let rank = |(axis, &index): (&Option<usize>, _)| {
            axis.map_or(index, |_| by_rank.partition_point(|&other| other <= index) as Index)
        };
        let mut key: Vec<Index> = self.axes.iter().zip(indices).map(rank).collect();
        if self.mirrored {
            key.sort_unstable();
        }
        key
    }
}

impl Ring {
    pub fn new(declaration: Declaration) -> Result<Self, RingError> {
        let classes = declaration.classes.clone();
        let class_shift = VARIABLE_BITS - (usize::BITS - classes.len().leading_zeros());
        let most_letters = classes.iter().map(|c| c.slots.chars().unique().count()).max();
        let index_bits = (class_shift / most_letters.unwrap_or(0).max(1) as u32).min(15);
        let (letters, moving, fixed, families) = Default::default();
        let mut ring = Self { declaration, letters, moving, fixed, families, index_bits, class_shift };
        let mut types: usize = 0;
        for (place, class) in classes.iter().enumerate() {
            let values = class.ranges.iter().map(|range| (range.low..=range.high).len());
            let moving = class.slots.chars().unique().count().saturating_sub(class.ranges.len());
            types = types.saturating_add(values.fold(ORDER_TYPES[moving.min(MAX_ARITY)], usize::saturating_mul));
            if types > MAX_TYPES && !class.ranges.is_empty() {
                return Err(RingError::TooLarge { class: place });
            }
            ring.add_letters(place, class)?;
            ring.add_types(place, class)?;
        }
        Ok(ring)
    }

    fn add_letters(&mut self, class: usize, declared: &Class) -> Result<(), RingError> {
        let Class { slots, conditions, ranges, .. } = declared;
        if slots.len() > MAX_ARITY.min(self.max_index().into()) || ranges.iter().any(|r| r.high > self.max_index()) {
            return Err(RingError::TooLarge { class });
        }
        let letter = |name: char| {
            let range = ranges.iter().find(|range| range.letter == name);
            let axis = self.declaration.axes.iter().position(|group| group.contains(name));
            match (range, axis) {
                (Some(range), _) if slots.contains(name) => {
                    Ok(Letter { name, axis: None, range: (range.low, range.high) })
                }
                (None, Some(_)) if slots.contains(name) => Ok(Letter { name, axis, range: (1, self.max_index()) }),
                _ => Err(RingError::UnknownLetter { class, letter: name }),
            }
        };
        let letters: Vec<Letter> = slots.chars().sorted().dedup().map(letter).try_collect()?;
        ranges.iter().try_for_each(|range| letter(range.letter).map(drop))?;
        for condition in conditions {
            if letter(condition.left)?.axis != letter(condition.right)?.axis {
                return Err(RingError::AcrossAxes { class });
            }
        }
        let shifts = (1..=letters.len() as u32).map(|place| self.class_shift - place * self.index_bits);
        let moving = letters.iter().zip(shifts).filter_map(|(letter, shift)| Some((letter.axis?, shift))).collect_vec();
        self.fixed
            .push(moving.iter().fold(u64::MAX, |bits, (_, shift)| bits & !(u64::from(self.max_index()) << shift)));
        self.moving.push(moving);
        self.letters.push(letters);
        Ok(())
    }

    fn add_types(&mut self, class: usize, declared: &Class) -> Result<(), RingError> {
        let name = &declared.name;
        let axes =
            declared.slots.chars().map(|slot| self.letters[class][self.place_of(class, slot)].axis).collect_vec();
        let skew = self.declaration.skew.contains(name);
        let mirrored = skew || self.declaration.symmetric.contains(name);
        if mirrored && !axes.iter().all_equal() {
            return Err(RingError::AcrossAxes { class });
        }
        let moving = self.moving[class].len() as Index;
        let is_gapless = |variable: &Variable| {
            let has = |wanted: Index| self.indices(*variable).any(|(_, index)| index == wanted);
            self.indices(*variable).all(|(_, index)| index == 1 || has(index - 1))
        };
        let smallest = self.candidates(class, moving, true).flatten().filter(is_gapless);
        let smallest = smallest.map(|variable| (variable, self.written_indices(variable))).collect_vec();
        let new = || Family { axes: axes.clone(), mirrored, skew, types: HashMap::new() };
        let family = self.families.entry(name.clone()).or_insert_with(new);
        if family.axes != axes {
            let other = self.declaration.classes.iter().position(|c| c.name == *name);
            return Err(RingError::Unlike { class, other: other.unwrap_or(class) });
        }
        if smallest.is_empty() {
            return Err(RingError::Empty { class });
        }
        for (variable, indices) in smallest {
            if skew && !indices.iter().all_unique() {
                return Err(RingError::SkewDiagonal { class });
            }
            if let Some(other) = family.types.insert(family.key(&indices), variable) {
                return Err(RingError::Overlap { class, other: (other.0 >> self.class_shift) as usize, indices });
            }
        }
        Ok(())
    }

    /// Where a letter stands among those of its class.
    fn place_of(&self, class: usize, letter: char) -> usize {
        self.letters[class].partition_point(|other| other.name < letter)
    }

    /// The same variables, in another term order.
    pub fn with_order(&self, order: Order, eliminate: usize) -> Self {
        Self { declaration: Declaration { order, eliminate, ..self.declaration.clone() }, ..self.clone() }
    }

    pub fn field(&self) -> Field {
        self.declaration.field
    }

    pub fn axes(&self) -> usize {
        self.declaration.axes.len()
    }

    /// The largest index that a variable of this ring can hold.
    pub fn max_index(&self) -> Index {
        (1 << self.index_bits) - 1
    }

    /// Refuses an index that no variable of this ring can hold.
    pub fn admit(&self, index: Index) -> crate::error::Result<()> {
        let most = self.max_index();
        let reason = || format!("an index above {most} is needed, which these variables cannot hold");
        if index > most { Err(crate::error::Error::Limit(reason())) } else { Ok(()) }
    }

    /// For each index of the family with this name its axis, or `None` if it has a range.
    pub fn family_axes(&self, name: &str) -> Option<&[Option<usize>]> {
        self.families.get(name).map(|family| family.axes.as_slice())
    }

    /// What `name[indices]` stands for: a variable and whether it is negated, or `None` for zero.
    pub fn entry(&self, name: &str, indices: &[Index]) -> Result<Option<(Variable, bool)>, EntryError> {
        let family = self.families.get(name).ok_or(EntryError::UnknownName)?;
        if indices.len() != family.axes.len() {
            return Err(EntryError::Arity { expected: family.axes.len() });
        }
        if indices
            .iter()
            .zip(&family.axes)
            .any(|(&index, axis)| index == 0 && axis.is_some() || index > self.max_index())
        {
            return Err(EntryError::IndexOutOfRange);
        }
        if family.skew && !indices.iter().all_unique() {
            return Ok(None);
        }
        let &smallest = family.types.get(&family.key(indices)).ok_or(EntryError::Undeclared)?;
        let by_rank = family.by_rank(indices);
        let variable = self.moved(smallest, |_, rank| by_rank[usize::from(rank) - 1]);
        Ok(Some((variable, family.skew && is_odd(indices) != is_odd(&self.written_indices(variable)))))
    }

    /// The variable of a class whose letters, in alphabetical order, have these values.
    #[inline]
    pub fn variable(&self, class: usize, values: impl IntoIterator<Item = Index>) -> Variable {
        let (mut word, mut shift) = ((class as u64) << self.class_shift, self.class_shift);
        for value in values {
            shift -= self.index_bits;
            word |= u64::from(value) << shift;
        }
        Variable(word)
    }

    #[inline]
    pub fn class(&self, variable: Variable) -> usize {
        (variable.0 >> self.class_shift) as usize
    }

    /// What no shift changes of a variable: its class, and the values in its ranges.
    #[inline]
    pub fn kind(&self, variable: Variable) -> u64 {
        variable.0 & self.fixed[self.class(variable)]
    }

    /// The axis and the value of each letter of the variable that is on an axis, in alphabetical order.
    #[inline]
    pub fn indices(&self, variable: Variable) -> impl Iterator<Item = (usize, Index)> {
        let mask = self.max_index();
        self.moving[self.class(variable)]
            .iter()
            .map(move |&(axis, shift)| (axis, (variable.0 >> shift) as Index & mask))
    }

    /// The variable with those values replaced by their images under a map of axis and index.
    #[inline]
    pub fn moved(&self, variable: Variable, image: impl Fn(usize, Index) -> Index) -> Variable {
        let (class, mask) = (self.class(variable), self.max_index());
        let moved = |word: u64, &(axis, shift): &(usize, u32)| {
            word | u64::from(image(axis, (variable.0 >> shift) as Index & mask)) << shift
        };
        Variable(self.moving[class].iter().fold(variable.0 & self.fixed[class], moved))
    }

    /// The value of every letter in alphabetical order, each with the end of its range if it has one.
    #[inline]
    pub fn values(&self, variable: Variable) -> impl Iterator<Item = (Index, Option<Index>)> {
        let (bits, mask, mut shift) = (self.index_bits, self.max_index(), self.class_shift);
        self.letters[self.class(variable)].iter().map(move |letter| {
            shift -= bits;
            ((variable.0 >> shift) as Index & mask, letter.axis.is_none().then_some(letter.range.1))
        })
    }

    /// For each way to give the letters of a class values, in their ranges or up to `top`, in order:
    /// the variable, or `None` where a condition fails.
    pub fn candidates(&self, class: usize, top: Index, ascending: bool) -> impl Iterator<Item = Option<Variable>> {
        let values = move |letter: &Letter| {
            let (low, high) = if letter.axis.is_some() { (1, top) } else { letter.range };
            (low..=high).map(move |value| if ascending { value } else { high - (value - low) })
        };
        self.letters[class].iter().map(values).multi_cartesian_product().map(move |values| {
            let value = |letter: char| values[self.place_of(class, letter)];
            let holds = |c: &Condition| c.relation.holds(value(c.left), value(c.right));
            self.declaration.classes[class].conditions.iter().all(holds).then(|| self.variable(class, values))
        })
    }

    /// The name of the variable, and for each index as it is written its axis, if it has one, and its value.
    pub fn written(&self, variable: Variable) -> (&str, Vec<(Option<usize>, Index)>) {
        let class = self.class(variable);
        let Class { name, slots, .. } = &self.declaration.classes[class];
        let values: Vec<_> = self.values(variable).collect();
        let index = |slot| self.place_of(class, slot);
        (name, slots.chars().map(index).map(|place| (self.letters[class][place].axis, values[place].0)).collect())
    }

    fn written_indices(&self, variable: Variable) -> Vec<Index> {
        self.written(variable).1.into_iter().map(|(_, index)| index).collect()
    }

    /// The variable as a problem file writes it.
    pub fn show(&self, variable: Variable) -> String {
        match self.written(variable) {
            (name, indices) if indices.is_empty() => name.to_owned(),
            (name, indices) => format!("{name}[{}]", indices.iter().map(|i| i.1).join(",")),
        }
    }

    /// The degree of a monomial under the weights of the classes.
    #[inline]
    pub fn degree(&self, factors: &[Factor]) -> u64 {
        let weight = |factor: &Factor| u64::from(self.declaration.classes[self.class(factor.variable())].weight);
        factors.iter().map(|factor| weight(factor) * u64::from(factor.exponent())).sum()
    }

    #[inline]
    pub fn is_eliminated(&self, variable: Variable) -> bool {
        self.class(variable) + self.declaration.eliminate >= self.letters.len()
    }
}

/// Whether sorting the list takes an odd number of swaps.
pub(super) fn is_odd<T: Ord>(list: &[T]) -> bool {
    list.iter().array_combinations().filter(|[a, b]| a > b).count() % 2 == 1
}
