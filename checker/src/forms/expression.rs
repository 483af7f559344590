//! The form as its author wrote it, in postfix order. Each token gives both a step of the
//! evaluation and a piece of the text, so the form that is shown is the form that is checked.

use super::polynomial::Polynomial;
use crate::print::theorem::join;
use crate::read::cbor::Reader;
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::{Budget, Limit};
use minicbor::data::Type;
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// Every name with its number: first the variables, then the parameters as they first appear.
pub type Names = BTreeMap<String, usize>;

/// A text, after how tightly it binds: 0 for a sum, 1 a product, 2 a power, 3 anything else.
type Text = (u8, String);

enum Token {
    Number(BigInt),
    Name(usize),
    Add(i32),
    Negate,
    Multiply,
    Divide,
    Power(usize),
    Determinant,
}

pub struct Expression {
    /// Each with the number of its operands, which the stack is known to hold.
    tokens: Vec<(Token, usize)>,
    pub text: String,
}

impl Expression {
    pub fn read(r: &mut Reader, names: &mut Names) -> Result<Self> {
        let (budget, mut stack) = (Budget::new(r.options, Limit::Expansion), Vec::new());
        let tokens = r.list(|r| {
            let (token, operands, text) = read_token(r, names, &stack)?;
            budget.spend(4 + text.1.len() / 512)?;
            stack.truncate(stack.len() - operands);
            stack.push(text);
            Ok((token, operands))
        })?;
        require!(stack.len() == 1, "the form is not one expression");
        Ok(Self { tokens, text: stack.remove(0).1 })
    }

    /// The value, given one for each name.
    pub fn evaluate(&self, names: &[Polynomial], budget: &Budget) -> Result<Polynomial> {
        let (mut stack, one) = (Vec::<Polynomial>::new(), Polynomial::constant(1));
        for (token, operands) in &self.tokens {
            let mut x = stack.split_off(stack.len() - operands);
            stack.push(match *token {
                Token::Number(ref number) => Polynomial::constant(number.clone()),
                Token::Name(number) => one.times(&names[number], budget)?,
                Token::Add(sign) => x.remove(0).plus(sign, &x[0], &one, budget)?,
                Token::Negate => x[0].times(&Polynomial::constant(-1), budget)?,
                Token::Multiply => x[0].times(&x[1], budget)?,
                Token::Divide => x[0].times(&x[1].reciprocal()?, budget)?,
                Token::Power(k) => (0..k).try_fold(one.clone(), |p, _| p.times(&x[0], budget))?,
                Token::Determinant => determinant(&x, budget)?,
            });
        }
        Ok(stack.remove(0))
    }
}

/// A token, how many operands it takes from the stack, and the text that replaces theirs.
fn read_token(r: &mut Reader, names: &mut Names, stack: &[Text]) -> Result<(Token, usize, Text)> {
    if r.next_is(Type::String) {
        let (name, next) = (r.name()?.to_owned(), names.len());
        return Ok((Token::Name(*names.entry(name.clone()).or_insert(next)), 0, (3, name)));
    } else if !r.next_is(Type::Array) {
        let number = r.integer()?;
        require!(number >= BigInt::ZERO, "a number in the form is negative");
        return Ok((Token::Number(number.clone()), 0, (3, number.to_string())));
    }
    // The operand so far below the top, in parentheses unless it binds tightly enough.
    let x = |depth: usize, least: u8| match stack.iter().nth_back(depth) {
        Some((binding, text)) if *binding < least => Ok(format!("({text})")),
        Some((_, text)) => Ok(text.clone()),
        None => Err(rejected!("an operation in the form lacks an operand")),
    };
    Ok(match (r.array(2)?.text()?, r.limited(Limit::Exponent)?) {
        ("+", 2) => (Token::Add(1), 2, (0, x(1, 0)? + " + " + &x(0, 1)?)),
        ("-", 2) => (Token::Add(-1), 2, (0, x(1, 0)? + " - " + &x(0, 1)?)),
        ("-", 1) => (Token::Negate, 1, (0, format!("-{}", x(0, 1)?))),
        ("*", 2) => (Token::Multiply, 2, (1, x(1, 1)? + "*" + &x(0, 2)?)),
        ("/", 2) => (Token::Divide, 2, (1, x(1, 1)? + "/" + &x(0, 2)?)),
        ("^", k) => (Token::Power(k), 1, (2, format!("{}^{k}", x(0, 3)?))),
        ("det", k @ 1..) => {
            let entries = (0..k.saturating_mul(k)).rev().map(|depth| x(depth, 0));
            let entries = entries.collect::<Result<Vec<_>>>()?;
            let rows = join(entries.chunks(k).map(|row| row.join(", ")), "], [");
            (Token::Determinant, k * k, (3, format!("det([[{rows}]])")))
        }
        _ => return Err(rejected!("the form has an unknown operation")),
    })
}

/// Laplace's expansion: the minors of the first rows, by their columns, one more row at a time.
fn determinant(entries: &[Polynomial], budget: &Budget) -> Result<Polynomial> {
    let mut minors = BTreeMap::from([(Vec::new(), Polynomial::constant(1))]);
    for row in entries.chunks(entries.len().isqrt()) {
        for (columns, minor) in std::mem::take(&mut minors) {
            budget.spend(row.len())?;
            for (column, entry) in row.iter().enumerate().filter(|e| !e.1.terms.is_empty()) {
                let Err(place) = columns.binary_search(&column) else { continue };
                let larger = [&columns[..place], &[column], &columns[place..]].concat();
                let sign = if (columns.len() - place) % 2 == 0 { 1 } else { -1 };
                let sum = minors.remove(&larger).unwrap_or(Polynomial::constant(0));
                minors.insert(larger, sum.plus(sign, &minor, entry, budget)?);
            }
        }
    }
    Ok(minors.into_values().next().unwrap_or(Polynomial::constant(0)))
}
