//! Polynomials as people write them, read into expression trees.

mod lexer;
mod matrix;
mod parser;
mod power;
mod variable;

use super::source::{Parsed, Span};
use num_rational::BigRational;

pub use lexer::is_space;
pub use matrix::{Minors, parse_minors};
pub use parser::parse;
pub use variable::{Brackets, Written, check_name};

/// An expression in variables of type `V`. Sums and products are flat, so the depth of the tree
/// is at most a small multiple of `MAX_NESTING`, and recursion over it is safe.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Expr<V = String> {
    pub kind: ExprKind<V>,
    /// Where it stands in the text that was parsed.
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ExprKind<V = String> {
    /// Never negative, and in lowest terms.
    Number(BigRational),
    Variable(V),
    Negative(Box<Expr<V>>),
    /// One over an expression that holds no variable, but may be zero. `a/b` is the product of
    /// `a` and the reciprocal of `b`.
    Reciprocal(Box<Expr<V>>),
    /// Two terms or more.
    Sum(Vec<Expr<V>>),
    /// Two factors or more.
    Product(Vec<Expr<V>>),
    /// The exponent is at most `MAX_DEGREE`.
    Power(Box<Expr<V>>, u32),
    /// The rows of a square matrix, from 1 to `MAX_ROWS` of them.
    Determinant(Vec<Vec<Expr<V>>>),
}

/// Says what the names in an expression stand for.
pub trait Names {
    type Variable;

    /// Whether a word such as `x_1y` is one variable. If not, it is a product.
    fn is_one_variable(&self, word: &str) -> bool;

    fn resolve(&mut self, written: &Written) -> Parsed<Self::Variable>;
}
