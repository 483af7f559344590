//! Tests of the reader, and what they share.

mod errors;
mod files;
mod forms;
mod limits;
mod notation;
mod pasted;
mod spellings;

use super::{Problem, parse_polynomial, read_bytes};
use crate::algebra::Ring;
use crate::error::Result;
use crate::statement::Statement;

/// The beginning of a file with variables of every kind.
const HEAD: &str = r#"symmetry = "inc"
variables = ["s", "t", "u_1", "v1", "x[i]", "y[i,j]", "p[i,j] i>j", "z[i,j,k] i>j>k"]
skew = ["p"]
order = "lex"
"#;

fn ideal(bytes: impl AsRef<[u8]>) -> Result<(String, Statement)> {
    match read_bytes(bytes.as_ref(), None)? {
        Problem::Ideal { title, statement } => Ok((title, statement)),
        Problem::Forms(_) => panic!("not an ideal"),
    }
}

fn ring(field: &str) -> Ring {
    ideal(format!("{HEAD}field = '{field}'\ngenerators = []")).unwrap().1.ring
}

/// The polynomial as the prover prints it.
fn value(ring: &Ring, text: &str) -> Result<String> {
    parse_polynomial(ring, text).map(|(above, below)| above.show_over(ring, &below))
}

#[track_caller]
fn assert_same(a: &Statement, b: &Statement) {
    assert_eq!(a.ring.declaration, b.ring.declaration);
    assert_eq!((a.symmetry, &a.generators, &a.basis), (b.symmetry, &b.generators, &b.basis));
    assert_eq!((&a.generated_by, &a.nonzero), (&b.generated_by, &b.nonzero));
    assert_eq!((&a.members, &a.non_members), (&b.members, &b.non_members));
}
