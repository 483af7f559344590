//! The way that a proof takes from its statement to generators, in words.

use crate::algebra::Ring;
use crate::certificate::{Certificate, Stage};
use itertools::Itertools;

/// A paragraph, or nothing for a proof that starts from the statement's own generators and order.
pub fn describe(Certificate { statement, proof, .. }: &Certificate) -> String {
    let mut lines = Vec::new();
    if let Some(map) = &proof.start.map {
        lines.push("The map is extended to".to_owned());
        lines.extend(map.lines().iter().map(|line| format!("    {line}")));
    }
    if proof.start.retraction.is_some() {
        lines.push("A retraction presents the kernel as a saturation of binomials.".to_owned());
    }
    if let Some(inverses) = &proof.start.inverses {
        let variables = inverses.variables.iter().map(|&u| inverses.ring.show(u));
        lines.push(format!("Inverses are adjoined: {}.", variables.format(", ")));
    }
    for (Stage { statement: stage, proof }, number) in proof.stages.iter().zip(1..) {
        let left = proof.basis.iter().filter(|element| element.survives_elimination(&stage.ring)).count();
        let (eliminated, order) =
            (classes(&stage.ring, stage.ring.declaration.eliminate), stage.ring.declaration.order);
        let (size, order) = (proof.basis.len(), order.name());
        lines.push(format!(
            "Stage {number} eliminates {eliminated} in {order}: {size} elements, of which {left} are left."
        ));
    }
    if let Some(ring) = &proof.ring_of_members {
        let (order, classes) = (ring.declaration.order.name(), classes(ring, usize::MAX));
        lines.push(format!("The members are derived in {order}, with the variables {classes}."));
    } else if !statement.has_order {
        lines.push(format!("The prover has chosen the order {}.", statement.ring.declaration.order.name()));
    }
    if lines.is_empty() { String::new() } else { lines.join("\n") + "\n\n" }
}

/// The largest so many classes.
fn classes(ring: &Ring, count: usize) -> String {
    let list = ring.declaration.classes.iter().rev().take(count).join("; ");
    if list.is_empty() { "nothing".to_owned() } else { list }
}
