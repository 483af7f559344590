//! Why a pair is discharged, step by step.

use crate::algebra::{Index, Integer, Monomial, Polynomial, Ring, Shift, Term};
use crate::certificate::{Certificate, Pairs, Replay};
use crate::error::{Error, Result};
use crate::groebner::{Basis, Combination, Engine, FactId, Pair, Rule, Step};
use crate::prove::steps_to_zero;
use crate::watch::Watch;
use itertools::Itertools;

/// An element of the basis under a shift.
type Side = (FactId, Shift);

pub fn monomial(ring: &Ring, monomial: &Monomial) -> String {
    Polynomial { terms: vec![Term { coefficient: Integer::ONE, monomial: monomial.clone() }] }.show(ring)
}

/// The pairs that the certificate replays, one a line.
pub fn replayed(certificate: &Certificate) -> Result<String> {
    if let Pairs::InShards(_) = certificate.proof.pairs {
        return Err(Error::Input("a folder has its replays in its shards; choose one pair with --pair".into()));
    }
    let replays = certificate.replays(|_| true)?;
    let line = |Replay { pair: [f, h], combination }: &Replay| {
        let (count, plural) = (combination.steps.len(), if combination.steps.len() == 1 { "" } else { "s" });
        format!("{} and {}: {count} step{plural}\n", label(f), label(h))
    };
    Ok(replays.iter().map(line).collect())
}

pub fn explain(certificate: &Certificate, chosen: &str) -> Result<String> {
    let (ring, watch) = (&certificate.statement.ring, Watch::idle());
    let engine = Engine::new(&watch, None);
    let basis = &Basis::of(ring, &engine, certificate.basis()?);
    let given = parse(basis, chosen).map_err(|why| Error::Input(format!("--pair {chosen:?}: {why}")))?;
    let pair = representative(&given[0], &given[1]);
    let ([f_shift, h_shift], [f_lead, h_lead]) = pair.leads(basis);
    let (f, h, lcm) = ((pair.elements[0], f_shift), (pair.elements[1], h_shift), f_lead.lcm(&h_lead));
    let mut lines = vec![format!("The pair {} and {}", label(&given[0]), label(&given[1]))];
    if given != [f.clone(), h.clone()] {
        lines.push(format!("is, up to order, a shift of its representative {}.", pair.show(basis)));
    }
    lines.push(format!("\n  f = {} = {}", label(&f), shifted(basis, &f).show(ring)));
    lines.push(format!("  h = {} = {}", label(&h), shifted(basis, &h).show(ring)));
    lines.push(format!("  L = lcm(lm f, lm h) = {}\n", monomial(ring, &lcm)));
    let stored = certificate.replays(|other| *other == pair)?.pop();
    if f == h {
        lines.push("Identical: the S-polynomial of a polynomial with itself is 0.".to_owned());
    } else if lcm.degree() == f_lead.degree() + h_lead.degree() {
        let (first, second) = (monomial(ring, &f_lead), monomial(ring, &h_lead));
        lines.push(format!("Coprime: lm f = {first} and lm h = {second} share no variable."));
        lines.push("So S(f,h) = tail(f)*h - tail(h)*f, and both products lie below L.".to_owned());
    } else if let Some(replay) = stored {
        lines.push("Replayed: the certificate gives these steps.".to_owned());
        lines.extend(replay_lines(basis, &pair, &replay.combination));
    } else {
        let (rule, is_in_a_shard) = match certificate.proof.pairs {
            Pairs::Steps(_) => (Rule::Strict, false),
            Pairs::Tables(_) => (Rule::Ordered, false),
            Pairs::InShards(shards) if shards.are_chained => {
                (Rule::Ordered, pair.chain(basis, Rule::Ordered).is_none())
            }
            Pairs::InShards(_) => (Rule::Strict, true),
        };
        if is_in_a_shard {
            lines.push("A shard replays this pair. What follows is worked out from the basis, not read there.".into());
        }
        match pair.chain(basis, Rule::Strict).or_else(|| pair.chain(basis, rule)) {
            Some(link) => lines.extend(chain_lines(basis, [&f, &h], &(link.fact, link.shift))),
            None => lines.extend(replay_lines(basis, &pair, &steps_to_zero(basis, &pair)?)),
        }
    }
    Ok(lines.join("\n") + "\n")
}

fn chain_lines(basis: &Basis, sides: [&Side; 2], k: &Side) -> Vec<String> {
    let (ring, witness) = (basis.ring, shifted(basis, k));
    let [f, h] = sides.map(|side| shifted(basis, side).leading_monomial().clone());
    let is_strict = [&f, &h].iter().all(|lead| lead.lcm(witness.leading_monomial()) != f.lcm(&h));
    let (reason, pairs) = match is_strict {
        true => ("its lcm with each of the two is a proper divisor of L.", "with a smaller lcm"),
        false => ("where its lcm with one of the two is L itself,\nit precedes the other.", "that come before it"),
    };
    let mut lines = vec![
        format!("Chain: a third leading monomial divides L, and {reason}"),
        format!("\n  k = {} = {}", label(k), witness.show(ring)),
        format!("  lm k = {}", monomial(ring, witness.leading_monomial())),
    ];
    for (name, side) in ["f", "h"].into_iter().zip(sides) {
        let lcm = shifted(basis, side).leading_monomial().lcm(witness.leading_monomial());
        lines.push(format!("  lcm(lm {name}, lm k) = {}", monomial(ring, &lcm)));
    }
    lines.push(format!("\nSo S(f,h) is a combination of the S-polynomials of two pairs {pairs}:"));
    lines.extend(sides.map(|side| format!("  {}", representative(side, k).show(basis))));
    lines
}

/// Subtracts the steps from the S-polynomial one by one.
fn replay_lines(basis: &Basis, pair: &Pair, combination: &Combination) -> Vec<String> {
    let ring = basis.ring;
    let terms = |step: &Step| step.terms(ring, &basis.element(step.shifted.fact).polynomial).collect_vec();
    let s_polynomial = Polynomial::sum(ring, pair.s_polynomial(basis).iter().flat_map(terms));
    let mut lines = vec![format!("\n  S(f,h) = {}", s_polynomial.show(ring))];
    let mut rest = s_polynomial.scaled(ring, &combination.scale);
    if !combination.scale.is_one() {
        lines.push(format!("  times {}: {}", combination.scale, rest.show(ring)));
    }
    let summands = combination.steps.iter().map(|step| (step, Polynomial { terms: terms(step) }));
    let descending = summands.sorted_by(|a, b| ring.compare(b.1.leading_monomial(), a.1.leading_monomial()));
    for (number, (step, summand)) in (1..).zip(descending) {
        let factor = Term { coefficient: step.coefficient.clone(), monomial: (*step.multiplier).clone() };
        let (factor, side) = (Polynomial { terms: vec![factor] }, (step.shifted.fact, step.shifted.shift.clone()));
        let lead = monomial(ring, summand.leading_monomial());
        rest = Polynomial::sum(ring, rest.terms.into_iter().chain(summand.scaled(ring, &Integer::Small(-1)).terms));
        lines.push(format!("\n  {number}. subtract {} times {}, led by {lead} < L", factor.show(ring), label(&side)));
        lines.push(format!("     leaves {}", rest.show(ring)));
    }
    lines
}

fn representative(f: &Side, h: &Side) -> Pair {
    Pair::representing([f.0, h.0], [&f.1, &h.1]).0
}

fn shifted(basis: &Basis, (fact, shift): &Side) -> Polynomial {
    basis.element(*fact).polynomial.shifted(basis.ring, shift)
}

fn label((fact, shift): &Side) -> String {
    format!("b{} under {shift}", fact.0 + 1).replace(" under ()", "")
}

/// Reads `b3 under (1,2,4) and b5 under (2,3,4)` or `3:1,2,4/5:2,3,4`.
fn parse(basis: &Basis, text: &str) -> std::result::Result<[Side; 2], String> {
    let short = text.replace("the pair", "").replace("under", ":").replace("and", "/").replace(['(', ')'], "");
    let usage = "write two elements, as in 'b3 under (1,2,4) and b5 under (2,3,4)' or 3:1,2,4/5:2,3,4";
    let [first, second] = short.split('/').collect_array().ok_or(usage)?;
    Ok([parse_side(basis, first)?, parse_side(basis, second)?])
}

fn parse_side(basis: &Basis, text: &str) -> std::result::Result<Side, String> {
    let (name, images) = text.split_once(':').map_or((text, None), |(name, images)| (name, Some(images)));
    let number = name.trim().trim_start_matches('b').parse().ok().filter(|n| (1..=basis.len()).contains(n));
    let number: usize = number.ok_or(format!("{:?} is not one of the {} elements", name.trim(), basis.len()))?;
    let fact = FactId(number - 1);
    let identity = Shift::identity(&basis.element(fact).widths);
    let Some(images) = images else { return Ok((fact, identity)) };
    let most = basis.ring.max_index();
    let index = |text: &str| text.trim().parse::<Index>().ok().filter(|index| (1..=most).contains(index));
    let axis = |text: &str| text.trim().split_terminator(',').map(index).collect();
    let lengths = |shift: &Shift| shift.0.iter().map(|images| images.len()).collect_vec();
    let increasing = |shift: &Shift| shift.0.iter().all(|images| images.is_sorted_by(|a, b| a < b));
    let shift = images.split(';').map(axis).collect::<Option<_>>().map(Shift);
    match shift.filter(|shift| lengths(shift) == lengths(&identity) && increasing(shift)) {
        Some(shift) => Ok((fact, shift)),
        None if identity.top() == 0 => Err(format!("b{number} has no indices, and takes no shift")),
        None => Err(format!("a shift of b{number} gives increasing images, from 1 to {most}, of {identity}")),
    }
}
