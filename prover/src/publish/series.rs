//! The Hilbert series of a theorem, as the checker has found them: their words, and their table.

use super::Decimal;
use super::letters::Letters;
use super::theorem::Passage;
use crate::algebra::Ring;
use crate::series::depends_on_n;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Row {
    n: u64,
    dimension: i64,
    degree: String,
    numerator: Vec<Decimal>,
    denominator: Option<Vec<Decimal>>,
}

#[derive(Serialize, Deserialize)]
pub struct Formula {
    numerator: String,
    denominator: String,
}

#[derive(Serialize, Deserialize)]
pub struct Dimension {
    slope: i64,
    intercept: i64,
    from_n: u64,
}

impl Dimension {
    fn formula(&self, n: &str) -> String {
        let multiple = if self.slope == 1 { n.to_owned() } else { format!("{}*{n}", self.slope) };
        match (self.slope, self.intercept) {
            (0, constant) => constant.to_string(),
            (_, 0) => multiple,
            (_, constant) => format!("{multiple}{constant:+}"),
        }
    }
}

/// The templates set the table below these.
pub fn passages(
    ring: &Ring,
    letters: &Letters,
    rows: &[Row],
    formula: Option<&Formula>,
    dimension: Option<&Dimension>,
) -> Vec<Passage> {
    if rows.is_empty() && formula.is_none() {
        return Vec::new();
    }
    let Letters { number_of_indices: n, counts_indices: s, counts_degrees: t, .. } = letters;
    let (ideal, kept) = match ring.declaration.eliminate {
        0 => (&letters.ideal, ""),
        _ => (&letters.eliminated_ideal, " that are not eliminated"),
    };
    let quotient = match depends_on_n(ring) {
        true => format!("with indices up to ${n}${kept}, modulo its intersection with ${ideal}$"),
        false => format!("of ${}${kept}, modulo ${ideal}$", letters.ring),
    };
    let opening = format!(
        "The ideal ${ideal}$ is homogeneous. Consider the Hilbert series in ${t}$ of the ring of the variables {quotient}."
    );
    let mut passages = vec![Passage::new(opening, [])];
    if let Some(Formula { numerator, denominator }) = formula {
        let subject = match depends_on_n(ring) {
            true => format!("The power series in ${s}$ that has these as its coefficients, for ${n}=0,1,2,…$,"),
            false => "It".to_owned(),
        };
        let line = |p: &str| [format!("${}$", p.replace('s', s).replace('t', t))];
        passages.push(Passage::new(format!("{subject} is, in lowest terms, the quotient of"), line(numerator)));
        passages.push(Passage::new("by", line(denominator)));
    }
    passages.extend(dimension.map(|dimension| {
        let (first, formula) = (dimension.from_n, dimension.formula(n));
        Passage::new(format!("For every ${n}≥{first}$, the dimension of that ring is ${formula}$."), [])
    }));
    if !rows.is_empty() {
        let has_more = rows.iter().any(|row| row.denominator.is_some());
        let further = if has_more { ", and by the second polynomial where one is given" } else { "" };
        let text = format!(
            "In the table, the series is the numerator divided by $1-{t}$ to the power of the dimension{further}. \
             Coefficients are listed from degree $0$ up."
        );
        passages.push(Passage::new(text, []));
    }
    passages
}
