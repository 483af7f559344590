//! The ring and the polynomials in the language of Singular.

use super::renamed;
use super::truncation::{Truncation, name};
use crate::algebra::{Field, Index, Order, Polynomial};
use crate::error::{Error, Result};
use itertools::Itertools;

const MAX_CHARACTERISTIC: i64 = (1 << 31) - 1;
/// Singular makes room for exponents up to this one unless it is asked for more.
const USUAL_EXPONENT: u64 = (1 << 15) - 1;

/// `v_y(2)(1)`. No reserved word begins like that.
fn rename(name: &str, indices: &[Index]) -> String {
    format!("v_{name}{}", indices.iter().map(|index| format!("({index})")).join(""))
}

pub fn data(truncation: &Truncation) -> Result<String> {
    let Truncation { ring, indices, reach, variables, lists, claims_generation } = truncation;
    let characteristic = if let Field::Prime(p) = ring.field() { p } else { 0 };
    if characteristic > MAX_CHARACTERISTIC {
        return Err(Error::Input(format!(
            "Singular has no prime field above {MAX_CHARACTERISTIC}, and this one is F{characteristic}; use --to macaulay2"
        )));
    }
    let order = match ring.declaration.order {
        Order::Lex => "lp",
        Order::Deglex => "Dp",
        Order::Degrevlex => "dp",
    };
    let mut blocks = truncation.blocks().iter().map(|size| format!("{order}({size})")).collect_vec();
    let room = 16 * lists.iter().flat_map(|(_, list)| list).map(Polynomial::degree).max().unwrap_or(0);
    blocks.extend((room > USUAL_EXPONENT).then(|| format!("L({})", room.min(i32::MAX as u64))));
    let names = variables.iter().map(|&variable| name(ring, variable, rename)).join(", ");
    let mut lines = vec![
        format!("ring R = {characteristic}, ({names}), ({});", blocks.join(", ")),
        format!("int N = {indices};"),
        format!("int reach = {reach};"),
        format!("int eliminated = {};", truncation.eliminated()),
        format!("int claimsGeneration = {};", u8::from(*claims_generation)),
        "list tops, skips;".to_owned(),
    ];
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
