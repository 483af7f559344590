//! What one entry of a list may say: a polynomial, an equation, an inequation, or all minors.

use super::clause::Letters;
use super::lexer::{Lexer, Sign, Token};
use super::matrix::Minors;
use super::parser::{Parser, out_of_place};
use super::{Expr, ExprKind, Names};
use crate::problem::source::{Fault, Parsed, Span};

pub enum Formula<V> {
    Polynomial(Expr<V>),
    /// The differences of neighbouring sides, and the place of the first sign.
    Equations(Vec<Expr<V>>, Span),
    /// The difference of the sides, and the place of the sign.
    Inequation(Expr<V>, Span),
    Minors(Minors<V>),
}

/// Reads the formula in a part of a text, where some letters have values. Also returns how many
/// bytes its sums and products add when they are written out.
pub fn parse_formula<N: Names<Variable: Clone>>(
    text: &str,
    span: Span,
    letters: Letters,
    names: &mut N,
) -> Parsed<(Formula<N::Variable>, usize)> {
    let mut parser = Parser::new(Lexer::within(text, span)?, letters, names);
    let formula = match parser.minors()? {
        Some(minors) => Formula::Minors(minors),
        None => parser.relation()?,
    };
    match parser.lexer.token {
        Token::End => Ok((formula, parser.written_out)),
        _ => Err(out_of_place(&parser.lexer)),
    }
}

impl<N: Names<Variable: Clone>> Parser<'_, N> {
    fn relation(&mut self) -> Parsed<Formula<N::Variable>> {
        let mut left = self.sum()?;
        let place = self.lexer.span.clone();
        if self.lexer.eat(Token::Sign(Sign::Differs))? {
            return Ok(Formula::Inequation(difference(left, self.sum()?), place));
        }
        let mut differences = Vec::new();
        while self.lexer.token == Token::Sign(Sign::Equal) {
            if !differences.is_empty() && self.lexer.text[left.span.clone()].contains('\n') {
                let fault = Fault::new(self.lexer.span.clone(), "this could continue an equation, or be in another");
                return Err(fault.help("write a comma between two equations"));
            }
            self.lexer.advance()?;
            let right = self.sum()?;
            differences.push(difference(std::mem::replace(&mut left, right.clone()), right));
        }
        if let Token::Sign(Sign::Less | Sign::AtMost | Sign::Greater | Sign::AtLeast) = self.lexer.token {
            let fault = Fault::new(self.lexer.span.clone(), "inequalities are not supported: an ideal has no order");
            return Err(fault.help("write = or != between polynomials, and `for` before a condition on indices"));
        }
        Ok(if differences.is_empty() { Formula::Polynomial(left) } else { Formula::Equations(differences, place) })
    }
}

fn difference<V>(left: Expr<V>, right: Expr<V>) -> Expr<V> {
    let span = left.span.start..right.span.end;
    let right = Expr { span: right.span.clone(), kind: ExprKind::Negative(Box::new(right)) };
    Expr { kind: ExprKind::Sum(vec![left, right]), span }
}
