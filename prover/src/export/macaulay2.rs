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
    let weights = |zeros: usize, ones: usize| format!("Weights => splice {{{zeros}:0, {ones}:1}}");
    match (truncation.ring.declaration.order, &blocks[..]) {
        (Order::Lex, _) => "Lex".to_owned(),
        (Order::Degrevlex, _) => blocks.iter().map(|size| format!("GRevLex => {size}")).join(", "),
        (Order::Deglex, &[first, second]) => {
            let lex = (0..first).map(|place| weights(place, 1)).join(", ");
            format!("{}, {lex}, {}, Lex", weights(0, first), weights(first, second))
        }
        (Order::Deglex, _) => format!("{}, Lex", weights(0, truncation.variables.len())),
    }
}

pub fn data(truncation: &Truncation) -> String {
    let Truncation { ring, indices, reach, variables, lists, claims_generation } = truncation;
    let field = if let Field::Prime(p) = ring.field() { format!("(ZZ/{p})") } else { "QQ".to_owned() };
    let names = variables.iter().map(|&variable| name(ring, variable, rename)).join(", ");
    let tops = (0..ring.axes()).map(|axis| format!("{{{}}}", truncation.tops(axis).join(", ")));
    let mut lines = vec![
        format!("R = {field}[{names}, MonomialOrder => {{{}}}];", order(truncation)),
        "use R;".to_owned(),
        format!("N = {indices};"),
        format!("reach = {reach};"),
        format!("eliminated = {};", truncation.eliminated()),
        format!("claimsGeneration = {claims_generation};"),
        format!("tops = {{{}}};", tops.format(", ")),
        "skips = new MutableHashTable;".to_owned(),
    ];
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
