//! The variables: classes of indexed names, packed into words that compare as the variables do.

use super::monomial::VARIABLE_BITS;
use super::{Field, Order};
use itertools::Itertools;
use std::collections::HashMap;
use std::fmt;

/// The most indices that one variable may have.
pub const MAX_ARITY: usize = 7;

/// The value of an index, from 1.
pub type Index = u16;

/// The class in the high bits, then the values of its letters in alphabetical order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(pub(super) u64);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Above,
    AtLeast,
    Differs,
}

/// `left > right`, `left >= right` or `left != right`, for two letters of a class.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Condition {
    pub left: char,
    pub relation: Relation,
    pub right: char,
}

/// `y[i,j] i>j` has the name `y`, the slots `ij` and one condition.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Class {
    pub name: String,
    /// One letter from `a` to `z` for each index, at most `MAX_ARITY`.
    pub slots: String,
    pub conditions: Vec<Condition>,
}

/// A ring as a statement describes it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Declaration {
    pub field: Field,
    pub order: Order,
    /// Disjoint, non-empty groups of letters, each sorted, that hold exactly the letters in use.
    pub axes: Vec<String>,
    /// Smallest first: the reverse of a problem file's list.
    pub classes: Vec<Class>,
    /// How many of the last classes are eliminated.
    pub eliminate: usize,
    /// Sorted names of families, each in at most one of the two lists.
    pub symmetric: Vec<String>,
    pub skew: Vec<String>,
}

/// Why a declaration describes no ring. Classes are given by their place in the declaration.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum RingError {
    /// The class has over `MAX_ARITY` indices, or too many for so many classes.
    TooLarge { class: usize },
    /// A letter is on no axis, or a condition names a letter that the class lacks.
    UnknownLetter { class: usize, letter: char },
    /// A condition, or being symmetric or skew, relates indices on different axes.
    AcrossAxes { class: usize },
    /// Two classes of one name differ in the number of indices or in their axes.
    Unlike { class: usize, other: usize },
    /// The variable with these indices, or its mirror image, is also in `other`, which may be
    /// the class itself.
    Overlap { class: usize, other: usize, indices: Vec<Index> },
    /// A class of a skew family has a variable with a repeated index.
    SkewDiagonal { class: usize },
    /// No indices meet the conditions.
    Empty { class: usize },
}

/// Why a name with indices is not a variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EntryError {
    UnknownName,
    Arity {
        expected: usize,
    },
    /// An index is 0 or above `Ring::max_index`.
    IndexOutOfRange,
    /// No class of that name has these indices.
    Undeclared,
}

#[derive(Debug, Clone)]
pub struct Ring {
    pub declaration: Declaration,
    /// For each class, its distinct letters in alphabetical order, each with its axis.
    letters: Vec<Vec<(char, usize)>>,
    families: HashMap<String, Family>,
    index_bits: u32,
    class_shift: u32,
}

#[derive(Debug, Clone)]
struct Family {
    axes: Vec<usize>,
    mirrored: bool,
    skew: bool,
    /// From the order type of a list of indices, sorted first in a mirrored family, to the class
    /// that has it and the order type under which it is declared.
    types: HashMap<Vec<Index>, (usize, Vec<Index>)>,
}

impl Family {
    fn key(&self, indices: &[Index]) -> Vec<Index> {
        let rank = |x: &Index| indices.iter().unique().filter(|y| *y <= x).count() as Index;
        let mut key: Vec<Index> = indices.iter().map(rank).collect();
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
        let (letters, families) = (Vec::new(), HashMap::new());
        let mut ring = Self { declaration, letters, families, index_bits, class_shift };
        for (place, class) in classes.iter().enumerate() {
            ring.add_class(place, class)?;
        }
        Ok(ring)
    }

    fn add_class(&mut self, class: usize, declared: &Class) -> Result<(), RingError> {
        let Class { name, slots, conditions } = declared;
        if slots.len() > MAX_ARITY.min(self.max_index().into()) {
            return Err(RingError::TooLarge { class });
        }
        let axis = |letter: char| {
            let axis = self.declaration.axes.iter().position(|group| group.contains(letter));
            axis.filter(|_| slots.contains(letter)).ok_or(RingError::UnknownLetter { class, letter })
        };
        let axes: Vec<usize> = slots.chars().map(axis).try_collect()?;
        let skew = self.declaration.skew.contains(name);
        let mirrored = skew || self.declaration.symmetric.contains(name);
        for condition in conditions {
            if axis(condition.left)? != axis(condition.right)? {
                return Err(RingError::AcrossAxes { class });
            }
        }
        if mirrored && !axes.iter().all_equal() {
            return Err(RingError::AcrossAxes { class });
        }
        let letters: Vec<_> = slots.chars().zip(axes.iter().copied()).sorted().dedup().collect();
        let new = || Family { axes: axes.clone(), mirrored, skew, types: HashMap::new() };
        let family = self.families.entry(name.clone()).or_insert_with(new);
        if family.axes != axes {
            let other = self.declaration.classes.iter().position(|c| c.name == *name);
            return Err(RingError::Unlike { class, other: other.unwrap_or(class) });
        }
        let known = family.types.len();
        for values in order_types(letters.len()) {
            let value = |letter| values[letters.iter().take_while(|l| l.0 != letter).count()];
            if !conditions.iter().all(|c| c.relation.holds(value(c.left), value(c.right))) {
                continue;
            }
            let indices: Vec<Index> = slots.chars().map(value).collect();
            if skew && !indices.iter().all_unique() {
                return Err(RingError::SkewDiagonal { class });
            }
            let key = family.key(&indices);
            if let Some((other, _)) = family.types.insert(key, (class, indices.clone())) {
                return Err(RingError::Overlap { class, other, indices });
            }
        }
        if family.types.len() == known {
            return Err(RingError::Empty { class });
        }
        self.letters.push(letters);
        Ok(())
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

    /// The axis of each index of the family with this name.
    pub fn family_axes(&self, name: &str) -> Option<&[usize]> {
        self.families.get(name).map(|family| family.axes.as_slice())
    }

    /// What `name[indices]` stands for: a variable and whether it is negated, or `None` for zero.
    pub fn entry(&self, name: &str, indices: &[Index]) -> Result<Option<(Variable, bool)>, EntryError> {
        let family = self.families.get(name).ok_or(EntryError::UnknownName)?;
        if indices.len() != family.axes.len() {
            return Err(EntryError::Arity { expected: family.axes.len() });
        }
        if indices.iter().any(|&index| index == 0 || index > self.max_index()) {
            return Err(EntryError::IndexOutOfRange);
        }
        if family.skew && !indices.iter().all_unique() {
            return Ok(None);
        }
        let (class, ranks) = family.types.get(&family.key(indices)).ok_or(EntryError::Undeclared)?;
        let distinct: Vec<Index> = indices.iter().copied().sorted().dedup().collect();
        let slots = &self.declaration.classes[*class].slots;
        let value = |&(letter, _): &(char, usize)| {
            distinct[usize::from(ranks[slots.find(letter).expect("a letter of the class")]) - 1]
        };
        let variable = self.variable(*class, self.letters[*class].iter().map(value));
        Ok(Some((variable, family.skew && is_odd(indices) != is_odd(ranks))))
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

    /// The axis and the value of each letter of the variable, in alphabetical order.
    #[inline]
    pub fn indices(&self, variable: Variable) -> impl Iterator<Item = (usize, Index)> {
        let (bits, mask, mut shift) = (self.index_bits, self.max_index(), self.class_shift);
        self.letters[self.class(variable)].iter().map(move |&(_, axis)| {
            shift -= bits;
            (axis, (variable.0 >> shift) as Index & mask)
        })
    }

    /// For each way to give the letters of a class values up to `top`, in order: the variable, or
    /// `None` where a condition fails.
    pub fn candidates(&self, class: usize, top: Index, ascending: bool) -> impl Iterator<Item = Option<Variable>> {
        let letters = &self.letters[class];
        let values = (1..=top).map(move |value| if ascending { value } else { top + 1 - value });
        letters.iter().map(|_| values.clone()).multi_cartesian_product().map(move |values| {
            let value = |letter: char| values[letters.partition_point(|other| other.0 < letter)];
            let holds = |c: &Condition| c.relation.holds(value(c.left), value(c.right));
            self.declaration.classes[class].conditions.iter().all(holds).then(|| self.variable(class, values))
        })
    }

    /// The name of the variable, and the axis and value of each index as it is written.
    pub fn written(&self, variable: Variable) -> (&str, Vec<(usize, Index)>) {
        let class = self.class(variable);
        let Class { name, slots, .. } = &self.declaration.classes[class];
        let values: Vec<_> = self.indices(variable).collect();
        let value = |letter| values[self.letters[class].iter().take_while(|l| l.0 != letter).count()];
        (name, slots.chars().map(value).collect())
    }

    /// The variable as a problem file writes it.
    pub fn show(&self, variable: Variable) -> String {
        match self.written(variable) {
            (name, indices) if indices.is_empty() => name.to_owned(),
            (name, indices) => format!("{name}[{}]", indices.iter().map(|i| i.1).join(",")),
        }
    }

    #[inline]
    pub fn is_eliminated(&self, variable: Variable) -> bool {
        self.class(variable) + self.declaration.eliminate >= self.letters.len()
    }
}

/// All lists of this length whose values are 1, ..., k for some k.
fn order_types(length: usize) -> impl Iterator<Item = Vec<Index>> {
    let lists = (0..length).map(move |_| 1..=length as Index).multi_cartesian_product();
    lists.filter(|list| list.iter().all(|&x| x == 1 || list.contains(&(x - 1))))
}

/// Whether sorting the list takes an odd number of swaps.
pub(super) fn is_odd<T: Ord>(list: &[T]) -> bool {
    list.iter().array_combinations().filter(|[a, b]| a > b).count() % 2 == 1
}

impl Relation {
    pub const ALL: [Self; 3] = [Self::Above, Self::AtLeast, Self::Differs];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Above => ">",
            Self::AtLeast => ">=",
            Self::Differs => "!=",
        }
    }

    fn holds(self, left: Index, right: Index) -> bool {
        match self {
            Self::Above => left > right,
            Self::AtLeast => left >= right,
            Self::Differs => left != right,
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}{}", self.left, self.relation.symbol(), self.right)
    }
}

/// The class as a problem file writes it.
impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.name)?;
        if !self.slots.is_empty() {
            write!(f, "[{}]", self.slots.chars().join(","))?;
        }
        if !self.conditions.is_empty() {
            write!(f, " {}", self.conditions.iter().join(", "))?;
        }
        Ok(())
    }
}
