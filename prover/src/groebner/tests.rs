//! Seeded comparisons of orders, shifts, divisors and pairs with their definitions.

use super::matrix::Keys;
use super::sweep::sweep;
use super::{Basis, Engine, FactId, Pair, Rule, overlapping_pairs};
use crate::algebra::{Class, Declaration, Factor, Field, Index, Integer, Monomial, Order, Polynomial, Range};
use crate::algebra::{Ring, Shift, Term};
use crate::watch::Watch;
use fastrand::Rng;
use itertools::Itertools;
use std::cmp::Ordering;

/// The letter h has the range 0..1, and t has the weight 2.
fn rings() -> Vec<Ring> {
    let class = |&(name, slots): &(&str, &str)| Class {
        name: name.to_owned(),
        slots: slots.to_owned(),
        conditions: Vec::new(),
        ranges: slots.chars().filter(|&letter| letter == 'h').map(|letter| Range { letter, low: 0, high: 1 }).collect(),
        weight: if name == "t" { 2 } else { 1 },
    };
    let declarations: [(&[_], &[&str], usize); 6] = [
        (&[("x", "i")], &["i"], 0),
        (&[("y", "ji"), ("t", ""), ("x", "i")], &["ij"], 1),
        (&[("x", "j"), ("y", "ij")], &["i", "j"], 0),
        (&[("c", ""), ("b", ""), ("a", "")], &[], 2),
        (&[("x", "ih")], &["i"], 0),
        (&[("y", "ij")], &["ij"], 0),
    ];
    let ring = |((classes, axes, eliminate), order): ((&[_], &[&str], usize), Order)| {
        let (classes, axes) = (classes.iter().map(class).collect(), axes.iter().map(|&axis| axis.to_owned()).collect());
        let (field, symmetric, skew) = (Field::Rationals, Vec::new(), Vec::new());
        Ring::new(Declaration { field, order, axes, classes, eliminate, symmetric, skew }).unwrap()
    };
    declarations.into_iter().cartesian_product(Order::ALL).map(ring).collect()
}

fn monomial(rng: &mut Rng, ring: &Ring, degree: usize, width: Index) -> Monomial {
    (0..rng.usize(..=degree)).fold(Monomial::default(), |product, _| {
        let variables =
            ring.candidates(rng.usize(..ring.declaration.classes.len()), width, true).flatten().collect_vec();
        product.times(&[Factor::new(rng.choice(variables).unwrap(), 1)])
    })
}

/// A polynomial that is not constant.
fn polynomial(rng: &mut Rng, ring: &Ring, terms: usize) -> Polynomial {
    loop {
        let term = |_| Term { coefficient: Integer::Small(rng.i64(-3..4)), monomial: monomial(rng, ring, 3, 3) };
        let sum = Polynomial::sum(ring, (0..terms).map(term));
        if !sum.is_zero() && !sum.leading_monomial().is_empty() {
            return sum;
        }
    }
}

/// All shifts of a polynomial with these widths into 1, ..., n.
fn shifts(widths: &[Index], n: Index) -> Vec<Shift> {
    let axes = widths.iter().map(|&width| (1..=n).combinations(width.into())).multi_cartesian_product();
    axes.map(|images| Shift(images.into_iter().map(Into::into).collect())).collect()
}

/// The term order, on exponent vectors.
fn defined_order(ring: &Ring, a: &Monomial, b: &Monomial) -> Ordering {
    let variables = a.lcm(b).iter().map(|factor| factor.variable()).collect_vec();
    let exponent = |m: &Monomial, v| m.iter().find(|f| f.variable() == v).map_or(0, |f| i64::from(f.exponent()));
    let block = |eliminated: bool| {
        let block = variables.iter().filter(|&&v| ring.is_eliminated(v) == eliminated);
        let weight = |v| i64::from(ring.declaration.classes[ring.class(v)].weight);
        let differences =
            block.map(|&v| weight(v) * (exponent(a, v) - exponent(b, v))).filter(|&d| d != 0).collect_vec();
        let (degree, first) = (differences.iter().sum::<i64>(), *differences.first().unwrap_or(&0));
        match ring.declaration.order {
            Order::Lex => first.cmp(&0),
            Order::Deglex => (degree, first).cmp(&(0, 0)),
            Order::Degrevlex => (degree, -differences.last().unwrap_or(&0)).cmp(&(0, 0)),
        }
    };
    block(true).then(block(false))
}

#[test]
fn orders_are_as_defined_and_survive_shifts() {
    let mut rng = Rng::with_seed(1);
    for ring in rings() {
        let all_shifts = shifts(&vec![3; ring.axes()], 6);
        let mut keys = Keys::default();
        for _ in 0..500 {
            let [a, b, c] = [(); 3].map(|()| monomial(&mut rng, &ring, 5, 3));
            let (order, shift) = (defined_order(&ring, &a, &b), rng.choice(&all_shifts).unwrap());
            assert_eq!(ring.compare(&a, &b), order);
            assert_eq!(ring.compare(&a.times(&c), &b.times(&c)), order);
            assert_eq!(ring.compare(&shift.monomial(&ring, &a), &shift.monomial(&ring, &b)), order);
            assert_eq!(shift.monomial(&ring, &a.lcm(&b)), shift.monomial(&ring, &a).lcm(&shift.monomial(&ring, &b)));
            // A key never contradicts the order, also where a digit does not fit.
            let far = |m: &Monomial| m.mapped(&ring, |_, index| 5 * index).times(&c).times(&c).times(&c);
            for (a, b) in [(a.clone(), b.clone()), (far(&a), far(&b))] {
                assert!([order, Ordering::Equal].contains(&keys.key(&ring, &a).cmp(&keys.key(&ring, &b))));
            }
        }
    }
}

/// The leading monomials of all shifts whose indices could divide a monomial of this width.
fn shifted_leads(ring: &Ring, polynomials: &[Polynomial], width: Index) -> Vec<Monomial> {
    let leads = |p: &Polynomial| {
        let shifts = shifts(&p.widths(ring), width + 3);
        shifts.iter().map(|shift| shift.monomial(ring, p.leading_monomial())).collect_vec()
    };
    polynomials.iter().flat_map(leads).unique().collect()
}

#[test]
fn division_is_exact_and_leaves_nothing_divisible() {
    let (mut rng, watch, mut steps) = (Rng::with_seed(2), Watch::idle(), 0);
    for ring in rings().iter().cycle().take(240) {
        let polynomials = [2, 3].map(|terms| polynomial(&mut rng, ring, terms));
        let dividend = polynomial(&mut rng, ring, 6);
        let dividend = dividend.shifted(ring, rng.choice(&shifts(&dividend.widths(ring), 5)).unwrap());
        let reduction = Basis::of(ring, &Engine::new(&watch, None), &polynomials).reduce(&dividend).unwrap();
        let (combination, remainder) = (reduction.combination, reduction.remainder);
        let terms = combination.steps.iter().flat_map(|step| step.terms(ring, &polynomials[step.shifted.fact.0]));
        let sum = Polynomial::sum(ring, terms.chain(remainder.terms.clone()));
        assert_eq!(sum, dividend.scaled(ring, &combination.scale));
        assert_eq!(remainder, Polynomial::sum(ring, remainder.terms.clone()));
        let leads = shifted_leads(ring, &polynomials, 6);
        assert!(remainder.terms.iter().all(|term| leads.iter().all(|lead| !lead.divides(&term.monomial))));
        steps += combination.steps.len();
    }
    assert!(steps > 200, "{steps}");
}

/// A shifted element: its key in the order of the chain rule, and its leading monomial.
fn keyed(ring: &Ring, polynomials: &[Polynomial], place: usize, shift: &Shift) -> ((usize, Vec<Index>), Monomial) {
    let lead = Polynomial { terms: polynomials[place].terms[..1].to_vec() };
    let images = shift.0.iter().zip(lead.widths(ring)).flat_map(|(images, width)| images[..width.into()].to_vec());
    ((place, images.collect()), shift.monomial(ring, lead.leading_monomial()))
}

#[test]
fn the_sweep_finds_the_pairs_that_brute_force_finds() {
    let (mut rng, watch, mut counts) = (Rng::with_seed(3), Watch::idle(), [0; 3]);
    for ring in rings().iter().cycle().take(72) {
        let size = if ring.axes() == 2 { 3 } else { 5 };
        let polynomials = (0..size).map(|place| polynomial(&mut rng, ring, 1 + place % 2)).collect_vec();
        let engine = Engine::new(&watch, None);
        let basis = Basis::of(ring, &engine, &polynomials);
        let all =
            (0..size).flat_map(|k| shifts(&polynomials[k].widths(ring), 8).into_iter().map(move |shift| (k, shift)));
        let all = all.map(|(k, shift)| keyed(ring, &polynomials, k, &shift)).unique().collect_vec();
        let mut due = Vec::new();
        for block in basis.blocks() {
            let [f_shifts, h_shifts] = block.map(|FactId(b)| shifts(&polynomials[b].widths(ring), 6));
            let distinct = f_shifts.iter().cartesian_product(&h_shifts).filter(|(g, h)| block[0] != block[1] || g != h);
            let pairs = distinct.map(|(g, h)| Pair::representing(block, [g, h]).0).sorted().dedup();
            let overlapping = pairs.filter(|pair| {
                let (_, [f, h]) = pair.leads(&basis);
                f.lcm(&h) != f.times(&h)
            });
            let overlapping = overlapping.collect_vec();
            assert_eq!(overlapping_pairs(&basis, block).unwrap(), overlapping);
            for pair in overlapping {
                let [f, h] = pair.sides(&basis).map(|(id, shift)| keyed(ring, &polynomials, id.0, &shift));
                let lcm = f.1.lcm(&h.1);
                let [strict, ordered] = [Rule::Strict, Rule::Ordered].map(|rule| {
                    let chained = all.iter().filter(|k| k.1.divides(&lcm)).any(|k| {
                        let replaces = |one: &(_, _), other: &(_, Monomial)| {
                            other.1.lcm(&k.1) != lcm || rule == Rule::Ordered && k.0 < one.0
                        };
                        replaces(&f, &h) && replaces(&h, &f)
                    });
                    assert_eq!(pair.chain(&basis, rule).is_some(), chained);
                    chained
                });
                counts[usize::from(strict) + usize::from(ordered)] += 1;
                due.extend((!ordered).then_some(pair));
            }
        }
        // Either element of a pair may be the fixed one.
        for order in [(0..size).collect_vec(), (0..size).rev().collect()] {
            let element = |&place: &usize| &*basis.listed()[place];
            let found =
                (0..size).flat_map(|f| sweep(&basis, element(&order[f]), order[..=f].iter().map(element)).unwrap());
            assert_eq!(found.map(|pair| pair.oriented().0).sorted().collect_vec(), due);
        }
    }
    assert!(counts.iter().all(|&count| count > 1000), "{counts:?}");
}
