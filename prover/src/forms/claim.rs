//! Turns a problem into the claim of its certificate, and back.

use super::format::{Certificate, Claim, Number, Token};
use crate::error::{Error, Result};
use crate::problem::{self, Expr, ExprKind, FormsProblem, Problem, quoted};
use itertools::Itertools;
use num_bigint::BigInt;

pub fn claim(problem: &FormsProblem) -> Claim {
    let mut family = Vec::new();
    append(&problem.form, &mut family);
    let find = problem.find_degree.then(|| "degree".to_owned());
    Claim { find, vars: problem.form_variables.clone(), degree: problem.equation_degree, family }
}

/// Appends the expression in postfix order. Sums and products are taken from the left.
fn append(expr: &Expr, tokens: &mut Vec<Token>) {
    let operation = |symbol: &str, count| Token::Operation(symbol.to_owned(), count);
    let number = |value: &BigInt| Token::Number(Number(value.clone()));
    match &expr.kind {
        ExprKind::Variable(name) => tokens.push(Token::Name(name.clone())),
        ExprKind::Number(value) if value.is_integer() => tokens.push(number(value.numer())),
        ExprKind::Number(value) => {
            tokens.extend([number(value.numer()), number(value.denom()), operation("/", 2)]);
        }
        ExprKind::Negative(operand) => {
            append(operand, tokens);
            tokens.push(operation("-", 1));
        }
        ExprKind::Reciprocal(divisor) => {
            tokens.push(number(&BigInt::from(1)));
            append(divisor, tokens);
            tokens.push(operation("/", 2));
        }
        ExprKind::Sum(operands) | ExprKind::Product(operands) => {
            append(&operands[0], tokens);
            for operand in &operands[1..] {
                let (symbol, operand) = match (&expr.kind, &operand.kind) {
                    (ExprKind::Sum(_), ExprKind::Negative(term)) => ("-", &**term),
                    (ExprKind::Sum(_), _) => ("+", operand),
                    (_, ExprKind::Reciprocal(divisor)) => ("/", &**divisor),
                    _ => ("*", operand),
                };
                append(operand, tokens);
                tokens.push(operation(symbol, 2));
            }
        }
        ExprKind::Power(base, exponent) => {
            append(base, tokens);
            tokens.push(operation("^", *exponent));
        }
        ExprKind::Determinant(rows) => {
            rows.iter().flatten().for_each(|entry| append(entry, tokens));
            tokens.push(operation("det", rows.len() as u32));
        }
    }
}

/// A problem file with the title and the statement hash of the certificate.
pub fn problem_file(certificate: &[u8]) -> Result<String> {
    let Certificate { about, claim: claimed, .. } = Certificate::decode(certificate)?;
    let title = if about.is_empty() { about } else { format!("title = {}\n", quoted(&about)) };
    let equations = claimed.degree.map(|degree| format!("equation_degree = {degree}\n")).unwrap_or_default();
    let degree = if claimed.find.is_some() { "find_degree = true\n" } else { "" };
    let file = format!(
        "{title}form_variables = [{}]\nform = {}\n{equations}{degree}",
        claimed.vars.iter().map(|name| quoted(name)).join(", "),
        quoted(&infix(&claimed.family).unwrap_or_default()),
    );
    match problem::read_bytes(file.as_bytes(), None) {
        Ok(Problem::Forms(problem)) if claim(&problem) == claimed => Ok(file),
        _ => Err(Error::Input("no problem file states the claim of this certificate".to_owned())),
    }
}

/// How tightly the last operation of a text holds it together.
#[derive(PartialEq, PartialOrd, Clone, Copy)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

fn infix(tokens: &[Token]) -> Option<String> {
    let mut stack: Vec<(Binding, String)> = Vec::new();
    for token in tokens {
        let mut pop = |least| {
            let (binding, text) = stack.pop()?;
            Some(if binding < least { format!("({text})") } else { text })
        };
        let top = match token {
            Token::Name(name) => (Binding::Atom, name.clone()),
            Token::Number(number) => (Binding::Atom, number.0.to_string()),
            Token::Operation(symbol, count) => match (symbol.as_str(), *count as usize) {
                ("^", _) => (Binding::Power, format!("{}^{count}", pop(Binding::Atom)?)),
                ("-", 1) => (Binding::Sum, format!("-{}", pop(Binding::Product)?)),
                ("+" | "-", _) => {
                    let right = pop(Binding::Product)?;
                    (Binding::Sum, pop(Binding::Sum)? + &format!(" {symbol} {right}"))
                }
                ("*" | "/", _) => {
                    let right = pop(Binding::Power)?;
                    (Binding::Product, pop(Binding::Product)? + symbol + &right)
                }
                (_, rows) => {
                    let entries = (0..rows.checked_mul(rows)?).map(|_| pop(Binding::Sum));
                    let mut entries = entries.collect::<Option<Vec<_>>>()?;
                    entries.reverse();
                    let matrix = entries.chunks(rows.max(1)).map(|row| row.join(", ")).join("], [");
                    (Binding::Atom, format!("det([[{matrix}]])"))
                }
            },
        };
        stack.push(top);
    }
    stack.pop().map(|(_, text)| text)
}
