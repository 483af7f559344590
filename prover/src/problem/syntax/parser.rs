//! The grammar of sums, products and brackets. What has two readings is refused.

use super::lexer::{Lexer, Token};
use super::{Expr, ExprKind, Names};
use crate::algebra::Integer;
use crate::problem::limits::{MAX_ATOMS, MAX_DECIMALS, MAX_DIGITS, MAX_NESTING};
use crate::problem::source::{Fault, Parsed, Span, shortened};
use num_bigint::BigInt;
use num_rational::BigRational;

/// Reads one polynomial, which a comma or a semicolon may follow.
pub fn parse<N: Names>(text: &str, names: &mut N) -> Parsed<Expr<N::Variable>> {
    let mut parser = Parser { lexer: Lexer::new(text)?, names, depth: 0, atoms: 0, variables: 0 };
    if parser.lexer.token == Token::End {
        let fault = Fault::new(0..text.len(), "this polynomial is empty");
        return Err(fault.help("remove it, or write 0"));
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
}

impl<N: Names> Parser<'_, N> {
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

    fn product(&mut self) -> Parsed<Expr<N::Variable>> {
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
                Token::Number | Token::Word | Token::Fraction | Token::Open(')' | '}') => {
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
            return Err(fault.help("write +, - or * here, or give each polynomial its own string"));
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

    /// The reciprocal of an operand, which must be a number.
    fn divisor(&mut self, operand: fn(&mut Self) -> Parsed<Expr<N::Variable>>) -> Parsed<Expr<N::Variable>> {
        let (start, variables) = (self.lexer.span.start, self.variables);
        let divisor = operand(self)?;
        if self.variables > variables {
            let fault = Fault::new(divisor.span, "a polynomial can be divided only by a number");
            return Err(fault.help("multiply through by the denominator"));
        }
        Ok(self.node(start, ExprKind::Reciprocal(Box::new(divisor))))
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
                let number = number(self.lexer.written(), span.clone())?;
                self.lexer.advance()?;
                Ok(self.node(span.start, ExprKind::Number(number)))
            }
            Token::Word if self.lexer.is_word("det") => self.determinant(),
            Token::Word if self.lexer.is_word("minors") => Err(super::matrix::stray_minors(span)),
            Token::Word => self.variable(),
            Token::Fraction => {
                self.lexer.advance()?;
                let parts = vec![self.braced()?, self.divisor(Self::braced)?];
                Ok(self.node(span.start, ExprKind::Product(parts)))
            }
            Token::Open(')' | '}') => self.group(),
            Token::Open(_) => Err(out_of_place(&self.lexer)),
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

    /// Reads an opening bracket, what is inside, and the bracket that matches.
    pub fn bracketed<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let opening = self.lexer.span.clone();
        let Token::Open(closer) = self.lexer.token else {
            return Err(self.lexer.expected("an opening bracket"));
        };
        if self.depth == MAX_NESTING {
            let message = format!("brackets are nested beyond the limit of {MAX_NESTING} levels");
            return Err(Fault::limit(opening, message));
        }
        self.lexer.advance()?;
        self.depth += 1;
        let inside = inside(self)?;
        self.depth -= 1;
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
fn out_of_place(lexer: &Lexer) -> Fault {
    let is_digit = |c: char| c.is_ascii_digit();
    let (before, after) = (&lexer.text[..lexer.span.start], &lexer.text[lexer.span.end..]);
    let help = match lexer.token {
        Token::Comma if before.ends_with(is_digit) && after.starts_with(is_digit) => {
            "write a decimal with a point, 1.5, and several indices in brackets, y[2,1]"
        }
        Token::Comma | Token::Semicolon => {
            "give each polynomial a string of its own, or in a basis file a line of its own"
        }
        Token::Close(_) => "remove it, or add the bracket that it closes",
        Token::Open(_) => "square brackets hold indices, as in x[1]; group terms with ( and )",
        _ => "indices follow the name of their variable, as in x[1]",
    };
    let message = format!("`{}` is out of place", shortened(lexer.written()));
    Fault::new(lexer.span.clone(), message).help(help)
}

/// The exact value of digits with at most one decimal point.
fn number(written: &str, span: Span) -> Parsed<BigRational> {
    let (whole, decimals) = written.split_once('.').unwrap_or((written, ""));
    if whole.len() > MAX_DIGITS || decimals.len() > MAX_DECIMALS {
        let message = format!("a number is limited to {MAX_DIGITS} digits and {MAX_DECIMALS} decimals");
        return Err(Fault::limit(span, message));
    }
    let digits: BigInt = [whole, decimals].concat().parse().expect("a token of digits");
    if decimals.is_empty() {
        return Ok(digits.into());
    }
    let (digits, scale) = (Integer::from(digits), BigInt::from(10).pow(decimals.len() as u32));
    let common = digits.gcd(&scale.clone().into()).to_big();
    Ok(BigRational::new_raw(digits.to_big() / &common, scale / common))
}
