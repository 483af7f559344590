//! Determinants, and the `minors(t, y)` of a list of generators.

use super::lexer::{Lexer, Token};
use super::parser::Parser;
use super::{Expr, ExprKind, Names};
use crate::problem::limits::MAX_ROWS;
use crate::problem::source::{Fault, Parsed, Span};

const DETERMINANT: &str = "write a determinant as det([[a, b], [c, d]])";

type Rows<V> = Vec<Vec<Expr<V>>>;

/// Where the two arguments of `minors` stand: digits, and a word.
pub struct Minors {
    pub size: Span,
    pub name: Span,
}

/// Reads `minors(t, y)`, if the text begins that way.
pub fn parse_minors(text: &str) -> Parsed<Option<Minors>> {
    let mut lexer = Lexer::new(text)?;
    if !lexer.is_word("minors") {
        return Ok(None);
    }
    let start = lexer.span.clone();
    let mut next = |token: Token, what: &str| {
        lexer.advance()?;
        if lexer.token == token && (token != Token::Number || lexer.is_integer()) {
            return Ok(lexer.span.clone());
        }
        Err(lexer.expected(what).help("write the size, then the name of a family: minors(3, y)"))
    };
    next(Token::Open(')'), "`(`")?;
    let size = next(Token::Number, "the size of the minors")?;
    next(Token::Comma, "`,`")?;
    let name = next(Token::Word, "the name of a family")?;
    next(Token::Close(')'), "`)`")?;
    next(Token::End, "nothing more").map_err(|_| stray_minors(start))?;
    Ok(Some(Minors { size, name }))
}

pub fn stray_minors(span: Span) -> Fault {
    Fault::new(span, "`minors` stands for many polynomials, where one is needed")
        .help("make it a whole entry of `generators` or `generated_by`, or write det([[...]])")
}

impl<N: Names> Parser<'_, N> {
    pub fn determinant(&mut self) -> Parsed<Expr<N::Variable>> {
        let start = self.lexer.span.start;
        self.lexer.advance()?;
        let rows = self.matrix()?;
        let span = start..self.lexer.previous_end;
        let size = rows.len();
        if let Some((place, row)) = rows.iter().enumerate().find(|(_, row)| row.len() != size) {
            let message = format!(
                "this matrix is not square: its height is {size}, but row {} has length {}",
                place + 1,
                row.len()
            );
            return Err(Fault::new(span, message).help(DETERMINANT));
        }
        if size > MAX_ROWS {
            return Err(Fault::limit(span, format!("a determinant is limited to {MAX_ROWS} rows")));
        }
        Ok(self.node(start, ExprKind::Determinant(rows)))
    }

    /// A list of rows, which parentheses and the word `matrix` may surround.
    fn matrix(&mut self) -> Parsed<Rows<N::Variable>> {
        if self.lexer.is_word("matrix") || self.lexer.is_word("Matrix") {
            self.lexer.advance()?;
        }
        if self.lexer.token == Token::Open(')') {
            return self.bracketed(Self::matrix);
        }
        self.list(|parser| parser.list(Self::sum))
    }

    fn list<T>(&mut self, entry: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        if !matches!(self.lexer.token, Token::Open(']' | '}')) {
            return Err(self.lexer.expected("`[`").help(DETERMINANT));
        }
        self.bracketed(|parser| {
            let mut entries = vec![entry(parser)?];
            while parser.lexer.eat(Token::Comma)? && !matches!(parser.lexer.token, Token::Close(_)) {
                entries.push(entry(parser)?);
            }
            match parser.lexer.token {
                Token::Close(_) | Token::End => Ok(entries),
                _ => Err(parser.lexer.expected("`,` or the end of the list").help(DETERMINANT)),
            }
        })
    }
}
