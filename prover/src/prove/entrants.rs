//! The orders and starts among which a proof chooses.

use crate::algebra::{Declaration, Order, Polynomial, Ring};
use crate::error::{Error, Result};
use crate::presentation::{Presentation, Start};
use crate::statement::Statement;

/// The work that an entrant gets at its first turn, and that the most promising one gets. An easy problem so
/// ends in the favourite's order.
const OUTSIDER: u64 = 1_000_000;
const FAVOURITE: u64 = 6 * OUTSIDER;

/// One way to a basis.
pub struct Entrant {
    pub start: Start,
    /// A statement or a stage, in the order that is tried.
    pub statement: Statement,
    pub generators: Vec<Polynomial>,
    pub share: u64,
}

/// The statement in its own order if it has one, and otherwise in each, beginning with the favourite.
pub fn in_orders(start: &Start, from: &Presentation, statement: &Statement, favourite: Order) -> Result<Vec<Entrant>> {
    let others = [Order::Degrevlex, Order::Lex, Order::Deglex].into_iter().filter(|&order| order != favourite);
    let orders = match statement.has_order {
        true => vec![(statement.ring.declaration.order, FAVOURITE)],
        false => [(favourite, FAVOURITE)].into_iter().chain(others.map(|order| (order, OUTSIDER))).collect(),
    };
    let entrant = |(order, share)| {
        let statement = statement.in_order(order);
        Ok(Entrant { start: start.clone(), generators: from.generators_in(&statement.ring)?, statement, share })
    };
    orders.into_iter().map(entrant).collect()
}

/// The statement after its last stage. If that has left a basis in the same ring, its order is kept.
pub fn after_stage(start: &Start, from: &Presentation, statement: &Statement) -> Result<Vec<Entrant>> {
    let (stage, own) = (&from.ring.declaration, &statement.ring.declaration);
    let mut entrants = in_orders(start, from, statement, stage.order)?;
    if own.eliminate == 0 && stage.classes[..stage.classes.len() - stage.eliminate] == own.classes {
        entrants.truncate(1);
    }
    Ok(entrants)
}

/// For each start, a stage that eliminates all variables that it has added.
pub fn first_stages(starts: &[Start], statement: &Statement) -> Result<Vec<Entrant>> {
    let mut entrants = Vec::new();
    for (place, start) in starts.iter().enumerate() {
        let from = start.presentation(statement)?;
        let stage = Statement { has_order: false, ..Statement::new(from.ring.clone(), statement.symmetry) };
        let mut own = in_orders(start, &from, &stage, favourite(statement))?;
        own.iter_mut().for_each(|entrant| entrant.share *= if place == 0 { 3 } else { 1 });
        entrants.extend(own);
    }
    Ok(entrants)
}

pub fn favourite(statement: &Statement) -> Order {
    if statement.has_order { statement.ring.declaration.order } else { Order::Degrevlex }
}

/// Rings in which to derive members. No order is claimed, so the classes may also be reversed: that turns
/// equations which define the last variables into rules that substitute for them.
pub fn rings_for_members(ring: &Ring, favourite: Order) -> Result<Vec<Ring>> {
    let classes = ring.declaration.classes.iter().rev().cloned().collect();
    let reversed = Ring::new(Declaration { classes, eliminate: 0, order: Order::Lex, ..ring.declaration.clone() });
    let reversed = reversed.map_err(|_| Error::Limit("the classes of the ring cannot be reversed".to_owned()))?;
    let other = if favourite == Order::Lex { Order::Degrevlex } else { Order::Lex };
    Ok(vec![ring.with_order(favourite, 0), reversed, ring.with_order(other, 0)])
}
