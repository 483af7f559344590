//! The grammar of sums, products and brackets. What has two readings is refused.

use super::clause::Letters;
use super::lexer::{Lexer, Token};
use super::list::empty;
use super::number::number;
use super::{Expr, ExprKind, Names};
use crate::problem::limits::{MAX_ATOMS, MAX_NESTING};
use crate::problem::source::{Fault, Parsed, Span, shortened};
use num_rational::BigRational;

/// Reads one polynomial, which a comma or a semicolon may follow.
pub fn parse<N: Names>(text: &str, names: &mut N) -> Parsed<Expr<N::Variable>> {
    let mut parser = Parser::new(Lexer::within(text, 0..text.len())?, Letters::default(), names);
    if parser.lexer.token == Token::End {
        return Err(empty(0..text.len()));
    }
    let sum = parser.sum()?;
    let last = parser.lexer.clone();
    if matches!(last.token, Token::Comma | Token::Semicolon) {
        parser.lexer.advance()?;
    }
    if parser.lexer.token == Token::End { Ok(sum) } else { Err(out_of_place(&last)) }
}

pub(super) struct Parser<'a, N> {
    pub lexer: Lexer<'a>,
    pub names: &'a mut N,
    depth: usize,
    atoms: usize,
    /// How many variables have been read.
    pub variables: usize,
    pub scope: Scope,
    /// The bytes that sums and products have added to the text.
    pub written_out: usize,
}

/// What the sums and products around the current token make of it.
#[derive(Clone)]
pub(super) struct Scope {
    pub letters: Letters,
    /// The letters that they run over.
    pub summed: String,
    /// How often it is read.
    pub repeats: usize,
}

impl<'a, N: Names> Parser<'a, N> {
    pub fn new(lexer: Lexer<'a>, letters: Letters, names: &'a mut N) -> Self {
        let scope = Scope { letters, summed: String::new(), repeats: 1 };
        Self { lexer, names, depth: 0, atoms: 0, variables: 0, scope, written_out: 0 }
    }

    /// A node that reaches from `start` to the last token read.
    pub fn node(&self, start: usize, kind: ExprKind<N::Variable>) -> Expr<N::Variable> {
        Expr { kind, span: start..self.lexer.previous_end }
    }

    pub fn sum(&mut self) -> Parsed<Expr<N::Variable>> {
        let start = self.lexer.span.start;
        let mut terms = vec![self.signed(Self::product)?];
        while matches!(self.lexer.token, Token::Plus | Token::Minus) {
            terms.push(self.signed(Self::product)?);
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { self.node(start, ExprKind::Sum(terms)) })
    }

    /// Any number of signs, and an operand.
    fn signed(&mut self, operand: fn(&mut Self) -> Parsed<Expr<N::Variable>>) -> Parsed<Expr<N::Variable>> {
        let (start, mut negative) = (self.lexer.span.start, false);
        while matches!(self.lexer.token, Token::Plus | Token::Minus) {
            negative ^= self.lexer.token == Token::Minus;
            self.lexer.advance()?;
        }
        let operand = operand(self)?;
        Ok(if negative { self.node(start, ExprKind::Negative(Box::new(operand))) } else { operand })
    }

    pub fn product(&mut self) -> Parsed<Expr<N::Variable>> {
        let start = self.lexer.span.start;
        let mut factors = vec![self.power()?];
        loop {
            factors.push(match self.lexer.token {
                Token::Times => {
                    self.lexer.advance()?;
                    self.signed(Self::power)?
                }
                Token::Slash => {
                    self.lexer.advance()?;
                    self.divisor(|parser| parser.signed(Self::power))?
                }
                _ if self.lexer.begins_factor() => {
                    self.check_juxtaposition(&factors)?;
                    self.power()?
                }
                _ if factors.len() == 1 => return Ok(factors.remove(0)),
                _ => return Ok(self.node(start, ExprKind::Product(factors))),
            });
        }
    }

    /// Lets the current token begin a factor without a `*` only where nothing else can be meant.
    fn check_juxtaposition(&self, factors: &[Expr<N::Variable>]) -> Parsed<()> {
        let Lexer { token, span, after_break, .. } = self.lexer.clone();
        if after_break {
            let fault = Fault::new(span, "no operator joins this line to the one before");
            return Err(fault.help("write +, - or * here, or a comma between two polynomials"));
        }
        if token == Token::Number {
            let fault = Fault::new(span, "an operator is missing before this number");
            return Err(fault.help("write * or ^ before it; a number has no spaces inside"));
        }
        let Some(Expr { kind: ExprKind::Reciprocal(divisor), .. }) = factors.last() else {
            return Ok(());
        };
        // Singular prints 1/2x for half of x.
        let is_number = |expr: &Expr<N::Variable>| matches!(expr.kind, ExprKind::Number(_));
        let is_coefficient = factors.len() == 2 && is_number(&factors[0]) && is_number(divisor);
        if is_coefficient && token == Token::Word {
            return Ok(());
        }
        let fault = Fault::new(span, "it is unclear whether this factor is in the denominator");
        Err(fault.help("write * before it to multiply, or put the denominator in parentheses"))
    }

    /// The reciprocal of an operand.
    fn divisor(&mut self, operand: fn(&mut Self) -> Parsed<Expr<N::Variable>>) -> Parsed<Expr<N::Variable>> {
        let variables = self.variables;
        let divisor = operand(self)?;
        self.reciprocal(divisor, self.variables > variables)
    }

    pub fn reciprocal(&self, divisor: Expr<N::Variable>, has_variables: bool) -> Parsed<Expr<N::Variable>> {
        match self.names.bars_denominators() {
            Some(help) if has_variables => {
                Err(Fault::new(divisor.span, "a variable cannot stand in a denominator here").help(help))
            }
            _ => Ok(self.node(divisor.span.start, ExprKind::Reciprocal(Box::new(divisor)))),
        }
    }

    /// What begins with a word: a function, a letter that has a value, or a variable.
    fn named(&mut self) -> Parsed<Expr<N::Variable>> {
        let start = self.lexer.span.start;
        if self.at_determinant()? {
            return self.determinant();
        }
        if self.at_minors() {
            return Err(super::matrix::stray_minors(&self.lexer));
        }
        if let Some(series) = self.series()? {
            return Ok(series);
        }
        let value = self.lexer.letter().and_then(|letter| self.scope.letters.get(letter));
        let has_indices = || self.lexer.next().is_ok_and(|next| super::index::brackets_ahead(&next, false).is_some());
        let Some(value) = value.filter(|_| self.names.arity(self.lexer.written()).is_none() && !has_indices()) else {
            return self.variable();
        };
        self.lexer.advance()?;
        let size = self.node(start, ExprKind::Number(BigRational::from_integer(value.unsigned_abs().into())));
        Ok(if value < 0 { self.node(start, ExprKind::Negative(Box::new(size))) } else { size })
    }

    pub fn atom(&mut self) -> Parsed<Expr<N::Variable>> {
        let span = self.lexer.span.clone();
        self.atoms += 1;
        if self.atoms > MAX_ATOMS {
            let message = format!("one polynomial is limited to {MAX_ATOMS} numbers and variables");
            return Err(Fault::limit(span, message));
        }
        match self.lexer.token {
            Token::Number => {
                let number = number(self.lexer.text, span.clone(), self.names)?;
                self.lexer.advance()?;
                Ok(self.node(span.start, ExprKind::Number(number)))
            }
            Token::Word => self.named(),
            Token::Series(series) => self.latex_series(series),
            Token::Fraction => {
                self.lexer.advance()?;
                let parts = vec![self.braced()?, self.divisor(Self::braced)?];
                Ok(self.node(span.start, ExprKind::Product(parts)))
            }
            Token::Open(')' | '}') => self.group(),
            Token::Open(_) | Token::Dots => Err(out_of_place(&self.lexer)),
            _ => {
                let fault = self.lexer.expected("a number, a variable or `(`");
                Err(fault.help("write the missing term, or remove the operator"))
            }
        }
    }

    /// A sum in brackets.
    pub fn group(&mut self) -> Parsed<Expr<N::Variable>> {
        let start = self.lexer.span.start;
        let inner = self.bracketed(Self::sum)?;
        Ok(self.node(start, inner.kind))
    }

    /// An argument of `\frac`.
    fn braced(&mut self) -> Parsed<Expr<N::Variable>> {
        if self.lexer.token != Token::Open('}') {
            return Err(self.lexer.expected("`{`").help("write a fraction as \\frac{1}{2} or 1/2"));
        }
        self.group()
    }

    /// Reads something one level further in.
    pub fn nested<T>(&mut self, opening: Span, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            let message = format!("brackets are nested beyond the limit of {MAX_NESTING} levels");
            return Err(Fault::limit(opening, message));
        }
        self.depth += 1;
        let inside = inside(self);
        self.depth -= 1;
        inside
    }

    /// Reads an opening bracket, what is inside, and the bracket that matches.
    pub fn bracketed<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let opening = self.lexer.span.clone();
        let Token::Open(closer) = self.lexer.token else {
            return Err(self.lexer.expected("an opening bracket"));
        };
        self.lexer.advance()?;
        let inside = self.nested(opening.clone(), inside)?;
        match self.lexer.token {
            Token::Close(found) if found == closer => self.lexer.advance().map(|()| inside),
            Token::Close(_) => {
                let fault = self.lexer.expected(&format!("`{closer}`"));
                Err(fault.help("close each bracket with one of its own kind"))
            }
            Token::End => {
                let fault = Fault::new(opening, "this bracket is never closed");
                Err(fault.help(format!("add the `{closer}` that matches it")))
            }
            _ => Err(out_of_place(&self.lexer)),
        }
    }
}

/// The fault of a token that cannot continue an expression.
pub fn out_of_place(lexer: &Lexer) -> Fault {
    let is_digit = |c: char| c.is_ascii_digit();
    let (before, after) = (&lexer.text[..lexer.span.start], &lexer.text[lexer.span.end..]);
    let help = match lexer.token {
        Token::Comma if before.ends_with(is_digit) && after.starts_with(is_digit) => {
            "write a decimal with a point, 1.5, and several indices in brackets, y[2,1]"
        }
        Token::Comma | Token::Semicolon => "one polynomial is needed here",
        Token::Sign(_) => "write one equation, a = b, or one inequation, a != b, outside all brackets",
        Token::Dots => "write out every term, or use letters: sum(x[k], k=1..3), or x[k] for k=1..3",
        Token::Point => "write * for a product, and variables by their names",
        Token::Colon | Token::Define | Token::Bar => "write the polynomials alone, with `for` before conditions",
        Token::Word | Token::Number => "write a comma between two conditions, and a semicolon before another formula",
        Token::Close(_) => "remove it, or add the bracket that it closes",
        Token::Open(_) => "square brackets hold indices, as in x[1]; group terms with ( and )",
        _ => "indices follow the name of their variable, as in x[1]",
    };
    let message = format!("`{}` is out of place", shortened(lexer.written()));
    Fault::new(lexer.span.clone(), message).help(help)
}
