//! Determinants, and the `minors`, `permanents` and `pfaffians` of a matrix.

use super::alphabet::{ascii, primed};
use super::lexer::{Lexer, Token};
use super::parser::Parser;
use super::{Expr, ExprKind, Names};
use crate::problem::limits::MAX_ROWS;
use crate::problem::source::{Fault, Parsed, Span};

const DETERMINANT: &str = "write a determinant as det([[a, b], [c, d]])";
const MINORS: &str = "write the size, then the name of a family or a list of rows: minors(3, y)";

type Rows<V> = Vec<Vec<Expr<V>>>;

/// What is taken of each square submatrix.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Determinant,
    Permanent,
    Pfaffian,
}

impl Function {
    fn named(word: &str) -> Option<Self> {
        match word {
            "minors" | "minor" | "Minors" => Some(Self::Determinant),
            "permanents" => Some(Self::Permanent),
            "pfaffians" | "Pfaffians" => Some(Self::Pfaffian),
            _ => None,
        }
    }

    pub fn plural(self) -> &'static str {
        match self {
            Self::Determinant => "minors",
            Self::Permanent => "permanents",
            Self::Pfaffian => "pfaffians",
        }
    }
}

pub enum Matrix<V> {
    Family(String),
    /// At least one row, all of one length.
    Rows(Rows<V>),
}

/// All minors, permanents or Pfaffians of one size, which is at least 1.
pub struct Minors<V> {
    pub function: Function,
    pub size: usize,
    pub matrix: Matrix<V>,
    pub matrix_span: Span,
    pub span: Span,
}

pub fn stray_minors(lexer: &Lexer) -> Fault {
    Fault::new(lexer.span.clone(), format!("`{}` stands for many polynomials, where one is needed", lexer.written()))
        .help("make it a whole entry of its list, or write det([[...]])")
}

impl<N: Names> Parser<'_, N> {
    pub fn at_minors(&self) -> bool {
        let word = self.lexer.written();
        let is_function = self.lexer.token == Token::Word && Function::named(word).is_some();
        is_function && (word == "minors" || !self.names.could_be_variable(word))
    }

    /// Reads `minors(t, y)` or the like, if the formula begins that way. The size may come second.
    pub fn minors(&mut self) -> Parsed<Option<Minors<N::Variable>>> {
        let Some(function) = Function::named(self.lexer.written()).filter(|_| self.at_minors()) else {
            return Ok(None);
        };
        let first = self.lexer.clone();
        self.lexer.advance()?;
        let (size, (matrix, matrix_span)) = self.bracketed(|parser| {
            if parser.lexer.token == Token::Number {
                let size = parser.size()?;
                parser.lexer.require(Token::Comma, "`,`", MINORS)?;
                return Ok((size, parser.matrix_argument()?));
            }
            let matrix = parser.matrix_argument()?;
            parser.lexer.require(Token::Comma, "`,`", MINORS)?;
            Ok((parser.size()?, matrix))
        })?;
        if self.lexer.token != Token::End {
            return Err(stray_minors(&first));
        }
        Ok(Some(Minors { function, size, matrix, matrix_span, span: first.span.start..self.lexer.previous_end }))
    }

    fn size(&mut self) -> Parsed<usize> {
        if !self.lexer.is_integer() {
            return Err(self.lexer.expected("a size").help(MINORS));
        }
        match self.lexer.written().parse().unwrap_or(usize::MAX) {
            0 => Err(Fault::new(self.lexer.span.clone(), "a minor has at least one row")
                .help("write the generator 1 for the unit ideal")),
            size => self.lexer.advance().map(|()| size),
        }
    }

    fn matrix_argument(&mut self) -> Parsed<(Matrix<N::Variable>, Span)> {
        let start = self.lexer.span.start;
        if self.lexer.token == Token::Word && !matches!(self.lexer.next()?.token, Token::Open(_)) {
            let name = ascii(self.lexer.written());
            self.lexer.advance()?;
            let name = primed(&name, self.primes()?);
            return Ok((Matrix::Family(name), start..self.lexer.previous_end));
        }
        if !matches!(self.lexer.token, Token::Open(_)) && !is_matrix_word(&self.lexer) {
            return Err(self.lexer.expected("a matrix").help(MINORS));
        }
        let rows = self.matrix()?;
        let span = start..self.lexer.previous_end;
        if rows.iter().any(|row| row.len() != rows[0].len()) {
            return Err(Fault::new(span, "the rows of this matrix differ in length").help(MINORS));
        }
        Ok((Matrix::Rows(rows), span))
    }

    /// Other programs' words for `det` count only before a matrix, as they may also be names.
    pub fn at_determinant(&self) -> Parsed<bool> {
        if !["Det", "Determinant", "determinant"].iter().any(|word| self.lexer.is_word(word)) {
            return Ok(self.lexer.is_word("det"));
        }
        let inside = self.lexer.next()?.next()?;
        let holds_matrix = is_matrix_word(&inside) || matches!(inside.token, Token::Open(']' | '}'));
        Ok(holds_matrix && self.names.arity(self.lexer.written()).is_none())
    }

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
        if is_matrix_word(&self.lexer) {
            self.lexer.advance()?;
        }
        let inside = self.lexer.next()?;
        // Mathematica's `Det[{{...}}]`.
        let is_call = self.lexer.token == Token::Open(']')
            && inside.token == Token::Open('}')
            && inside.next()?.token == Token::Open('}');
        if is_call || self.lexer.token == Token::Open(')') {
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

fn is_matrix_word(lexer: &Lexer) -> bool {
    lexer.is_word("matrix") || lexer.is_word("Matrix")
}
