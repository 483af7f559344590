//! The ring and the polynomials in the language of Macaulay2.

use super::renamed;
use super::truncation::{Truncation, name};
use crate::algebra::{Field, Index, Order};
use itertools::Itertools;

/// `v'y_(2,1)`. No reserved word begins like that, and an underscore would be an operator.
fn rename(name: &str, indices: &[Index]) -> String {
    let name = name.replace('_', "'");
    match indices {
        [] => format!("v'{name}"),
        [index] => format!("v'{name}_{index}"),
        _ => format!("v'{name}_({})", indices.iter().join(",")),
    }
}

fn order(truncation: &Truncation) -> String {
    let blocks = truncation.blocks();
    let is_plain = |weights: &[u32]| weights.iter().all(|&weight| weight == 1);
    let after = |zeros: usize, weights: &[u32]| match is_plain(weights) {
        true => format!("Weights => splice {{{zeros}:0, {}:1}}", weights.len()),
        false => format!("Weights => splice {{{zeros}:0, {}}}", weights.iter().join(", ")),
    };
    let (mut parts, mut start) = (Vec::new(), 0);
    for weights in &blocks {
        let end = start + weights.len();
        match truncation.ring.declaration.order {
            Order::Lex => {}
            Order::Degrevlex if is_plain(weights) => parts.push(format!("GRevLex => {}", weights.len())),
            Order::Degrevlex => parts.push(format!("GRevLex => {{{}}}", weights.iter().join(", "))),
            Order::Deglex => {
                parts.push(after(start, weights));
                parts.extend((start..end).filter(|_| end < truncation.variables.len()).map(|place| after(place, &[1])));
            }
        }
        start = end;
    }
    parts.extend((truncation.ring.declaration.order != Order::Degrevlex).then(|| "Lex".to_owned()));
    parts.join(", ")
}

pub fn data(truncation: &Truncation) -> String {
    let Truncation { ring, indices, reach, variables, auxiliary, lists, claims } = truncation;
    let field = if let Field::Prime(p) = ring.field() { format!("(ZZ/{p})") } else { "QQ".to_owned() };
    let names = variables.iter().map(|&variable| name(ring, variable, rename)).join(", ");
    let tops = (0..ring.axes()).map(|axis| format!("{{{}}}", truncation.tops(axis).join(", ")));
    let mut lines = vec![
        format!("R = {field}[{names}, MonomialOrder => {{{}}}];", order(truncation)),
        "use R;".to_owned(),
        format!("N = {indices};"),
        format!("reach = {reach};"),
        format!("eliminated = {};", truncation.eliminated()),
        format!("auxiliary = {auxiliary};"),
        format!("tops = {{{}}};", tops.format(", ")),
        "skips = new MutableHashTable;".to_owned(),
    ];
    lines.extend(claims.iter().map(|(name, is_claimed)| format!("{name} = {is_claimed};")));
    for (axis, skipped) in (0..ring.axes()).cartesian_product(1..=*reach) {
        let images = truncation.skipping(axis, skipped);
        let images = images.map(|image| image.map_or("0_R".to_owned(), |v| name(ring, v, rename))).join(", ");
        lines.push(format!("skips#({axis}, {skipped}) = map(R, R, {{{images}}});"));
    }
    for (label, list) in lists {
        lines.push(format!("{label} = polynomials {{"));
        lines.extend(list.iter().map(|p| format!("  {},", renamed(ring, p, rename))));
        lines.push("  0};".to_owned());
    }
    lines.iter().map(|line| format!("  {line}")).join("\n")
}
