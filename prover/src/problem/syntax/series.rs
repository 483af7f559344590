//! Finite sums and products. Their term is read once for each value of their letters.

use super::clause::{Clauses, empty_range};
use super::lexer::{Lexer, Token};
use super::parser::{Parser, out_of_place};
use super::{Expr, ExprKind, Names};
use crate::problem::limits::MAX_WRITTEN_OUT;
use crate::problem::source::{Fault, Parsed, Span};
use num_rational::BigRational;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Series {
    Sum,
    Product,
}

impl Series {
    pub fn named(word: &str) -> Option<Self> {
        match word {
            "sum" | "Sum" | "add" => Some(Self::Sum),
            "prod" | "product" | "Product" | "mul" => Some(Self::Product),
            _ => None,
        }
    }
}

type Terms<V> = Vec<Expr<V>>;

impl<'a, N: Names> Parser<'a, N> {
    /// Reads `sum(term, k=1..3)` or `sum(term for k in 1:3)`, if that begins at the current word.
    pub fn series(&mut self) -> Parsed<Option<Expr<N::Variable>>> {
        let (start, word) = (self.lexer.span.start, self.lexer.written());
        let Some(series) = Series::named(word).filter(|_| self.names.arity(word).is_none()) else { return Ok(None) };
        let Some((term, clauses)) = term_and_clauses(self.lexer.clone())? else { return Ok(None) };
        self.lexer.advance()?;
        let terms = self.bracketed(|parser| {
            let mut after = clauses;
            let clauses = Clauses::read(&mut after)?;
            let first = Lexer::within(parser.lexer.text, term.clone())?;
            let terms = parser.repeat(&clauses, &first, term.len(), |parser| {
                let term = parser.sum()?;
                if parser.lexer.token == Token::End { Ok(term) } else { Err(out_of_place(&parser.lexer)) }
            });
            parser.lexer = after;
            terms
        })?;
        Ok(Some(self.combined(start, series, terms)))
    }

    /// Reads `\sum_{k=1}^{3}` and the product after it, or `\prod_{k=1}^{3}` and one factor.
    pub fn latex_series(&mut self, series: Series) -> Parsed<Expr<N::Variable>> {
        let start = self.lexer.span.start;
        self.lexer.advance()?;
        let clauses = Clauses::read_limits(&mut self.lexer)?;
        let term = if series == Series::Sum { Self::product } else { Self::power };
        let first = self.lexer.clone();
        let terms = self.nested(clauses.span.clone(), |parser| parser.repeat(&clauses, &first, 1, term))?;
        if terms.is_empty() {
            return Err(empty_range(clauses.span));
        }
        if self.lexer.begins_factor() || matches!(self.lexer.token, Token::Times | Token::Slash) {
            let fault = Fault::new(self.lexer.span.clone(), "it is unclear whether this is under the product sign");
            return Err(fault.help("put what is multiplied in parentheses, or write prod(..., k=1..3)"));
        }
        Ok(self.combined(start, series, terms))
    }

    /// Reads the term at `first` for all values of the letters. It has at least `length` bytes.
    fn repeat(
        &mut self,
        clauses: &Clauses,
        first: &Lexer<'a>,
        length: usize,
        term: impl Fn(&mut Self) -> Parsed<Expr<N::Variable>>,
    ) -> Parsed<Terms<N::Variable>> {
        let outer = self.scope.clone();
        let (assignments, tried) = clauses.assignments(outer.letters)?;
        self.write_out(tried * clauses.span.len(), clauses.span.clone())?;
        self.scope.repeats = outer.repeats.saturating_mul(assignments.len());
        if self.scope.repeats.saturating_mul(length) > MAX_WRITTEN_OUT {
            return Err(too_long(clauses.span.clone()));
        }
        self.scope.summed.extend(clauses.letters());
        let mut terms = Vec::new();
        for letters in assignments {
            for condition in &clauses.conditions {
                condition.left.known(&letters)?;
                condition.right.known(&letters)?;
            }
            self.scope.letters = letters;
            self.lexer = first.clone();
            terms.push(term(self)?);
            self.write_out(self.lexer.previous_end - first.span.start, clauses.span.clone())?;
        }
        self.scope = outer;
        Ok(terms)
    }

    fn write_out(&mut self, bytes: usize, span: Span) -> Parsed<()> {
        self.written_out += bytes;
        if self.written_out > MAX_WRITTEN_OUT { Err(too_long(span)) } else { Ok(()) }
    }

    fn combined(&self, start: usize, series: Series, mut terms: Terms<N::Variable>) -> Expr<N::Variable> {
        let number = |n: i32| ExprKind::Number(BigRational::from_integer(n.into()));
        let kind = match (series, terms.len()) {
            (Series::Sum, 0) => number(0),
            (Series::Product, 0) => number(1),
            (_, 1) => {
                terms.push(self.node(start, number(1)));
                ExprKind::Product(terms)
            }
            (Series::Sum, _) => ExprKind::Sum(terms),
            (Series::Product, _) => ExprKind::Product(terms),
        };
        self.node(start, kind)
    }
}

/// From the name of a series: where its term stands, and the place where its clauses begin.
fn term_and_clauses(mut lexer: Lexer) -> Parsed<Option<(Span, Lexer)>> {
    lexer.advance()?;
    if !lexer.eat(Token::Open(')'))? && !lexer.eat(Token::Open(']'))? {
        return Ok(None);
    }
    let start = lexer.span.start;
    while !lexer.is_separating_comma() && !lexer.is_word("for") {
        if matches!(lexer.token, Token::Close(_) | Token::End) {
            return Ok(None);
        }
        lexer.skip_group()?;
    }
    let term = start..lexer.span.start;
    lexer.advance()?;
    Ok((lexer.token != Token::Number).then_some((term, lexer)))
}

pub fn too_long(span: Span) -> Fault {
    Fault::limit(span, format!("written out, this is over the limit of {} MiB", MAX_WRITTEN_OUT >> 20))
}
