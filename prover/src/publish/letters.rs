//! The letters by which a theorem names its own objects, kept apart from the author's names.

use serde::Serialize;

/// No name in a problem can hold a prime.
pub const PRIME: char = '′';

/// Each is the usual letter, with a prime if the author uses that letter too.
#[derive(Serialize)]
pub struct Letters {
    pub field: String,
    pub ring: String,
    pub ideal: String,
    pub eliminated_ideal: String,
    pub lcm: String,
    pub number_of_indices: String,
    /// The variables of a Hilbert series.
    pub counts_indices: String,
    pub counts_degrees: String,
    pub family: String,
    pub matrix_entry: String,
}

impl Letters {
    pub fn avoiding(names: &[&str]) -> Self {
        let letter = |usual: &str| {
            // `I1` may be set as an I with a subscript.
            let is_taken = names.iter().any(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()) == usual);
            if is_taken { format!("{usual}{PRIME}") } else { usual.to_owned() }
        };
        Self {
            field: letter("K"),
            ring: letter("R"),
            ideal: letter("I"),
            eliminated_ideal: letter("J"),
            lcm: letter("L"),
            number_of_indices: letter("n"),
            counts_indices: letter("s"),
            counts_degrees: letter("t"),
            family: letter("X"),
            matrix_entry: letter("E"),
        }
    }
}

/// A sentence for a theorem in which a reader could take `x_1` for `x[1]`.
pub fn underscore_remark(names: &[&str]) -> Option<String> {
    let name = names.iter().find(|name| name.contains('_'))?;
    Some(format!("An underscore, as in ${name}$, is part of a name and marks no index."))
}
