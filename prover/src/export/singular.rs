//! The ring and the polynomials in the language of Singular.

use super::renamed;
use super::truncation::{Truncation, name};
use crate::algebra::{Field, Index, Order, Polynomial};
use crate::error::{Error, Result};
use itertools::Itertools;

const MAX_CHARACTERISTIC: i64 = (1 << 31) - 1;
/// Singular makes room for exponents up to this one unless it is asked for more. Beyond its room
/// `reduce` wraps an exponent around without a word, and `slimgb` does so however much was asked for.
const USUAL_EXPONENT: u64 = (1 << 15) - 1;
/// How far the degrees of a computation may rise above those of its input and its result.
const MARGIN: u64 = 16;

/// `v_y(2)(1)`. No reserved word begins like that.
fn rename(name: &str, indices: &[Index]) -> String {
    format!("v_{name}{}", indices.iter().map(|index| format!("({index})")).join(""))
}

/// Whether the degrees are small and no reduction raises one. Otherwise small degrees promise nothing:
/// in lex, `x - y^256` and `y - z^256` reduce `x` to `z^65536`.
fn keeps_exponents_small(truncation: &Truncation) -> bool {
    let mut polynomials = truncation.lists.iter().flat_map(|(_, list)| list);
    let is_graded = truncation.ring.declaration.order != Order::Lex && truncation.blocks().len() == 1;
    let is_homogeneous = |p: &Polynomial| p.terms.iter().map(|term| truncation.ring.degree(&term.monomial)).all_equal();
    let degree = |p: &Polynomial| p.terms.iter().map(|term| truncation.ring.degree(&term.monomial)).max().unwrap_or(0);
    polynomials.all(|p| degree(p) <= USUAL_EXPONENT / MARGIN && (is_graded || is_homogeneous(p)))
}

pub fn data(truncation: &Truncation) -> Result<String> {
    let Truncation { ring, indices, reach, variables, auxiliary, lists, claims } = truncation;
    let characteristic = if let Field::Prime(p) = ring.field() { p } else { 0 };
    if characteristic > MAX_CHARACTERISTIC {
        return Err(Error::Input(format!(
            "Singular has no prime field above {MAX_CHARACTERISTIC}, and this one is F{characteristic}; use --to macaulay2"
        )));
    }
    let block = |weights: &Vec<u32>| match (ring.declaration.order, weights.iter().all(|&weight| weight == 1)) {
        (Order::Lex, _) => format!("lp({})", weights.len()),
        (Order::Deglex, true) => format!("Dp({})", weights.len()),
        (Order::Degrevlex, true) => format!("dp({})", weights.len()),
        (Order::Deglex, false) => format!("Wp({})", weights.iter().join(",")),
        (Order::Degrevlex, false) => format!("wp({})", weights.iter().join(",")),
    };
    let mut blocks = truncation.blocks().iter().map(block).collect_vec();
    let is_narrow = keeps_exponents_small(truncation);
    if !is_narrow {
        // The most that can be asked for. It gives each exponent a machine word.
        blocks.push(format!("L({})", i32::MAX));
    }
    let names = variables.iter().map(|&variable| name(ring, variable, rename)).join(", ");
    let mut lines = vec![
        format!("ring R = {characteristic}, ({names}), ({});", blocks.join(", ")),
        format!("int N = {indices};"),
        format!("int reach = {reach};"),
        format!("int eliminated = {};", truncation.eliminated()),
        format!("int auxiliary = {auxiliary};"),
        format!("int smallExponents = {};", u8::from(is_narrow)),
        "list tops, skips;".to_owned(),
    ];
    lines.extend(claims.iter().map(|&(name, is_claimed)| format!("int {name} = {};", u8::from(is_claimed))));
    for axis in 0..ring.axes() {
        lines.push(format!("tops[{}] = intvec({});", axis + 1, truncation.tops(axis).join(", ")));
        for skipped in 1..=*reach {
            let images = truncation.skipping(axis, skipped);
            let images = images.map(|image| image.map_or("0".to_owned(), |v| name(ring, v, rename))).join(", ");
            lines.push(format!("skips[{}] = ideal({images});", axis * usize::from(*reach) + usize::from(skipped)));
        }
    }
    for (label, list) in lists {
        lines.push(format!("ideal {label} ="));
        lines.extend(list.iter().map(|p| format!("  {},", renamed(ring, p, rename))));
        lines.push("  0;".to_owned());
    }
    Ok(lines.iter().map(|line| format!("  {line}")).join("\n"))
}
