//! Seeded comparisons of orders, shifts, divisors and pairs with their definitions.

use super::weights::{Digits, Weights};
use super::{Basis, FactId, Pair, Rules, sweep};
use crate::algebra::{Factor, Index, Integer, Monomial, Order, Polynomial, Ring, Shift, Term};
use crate::problem::{Problem, read_bytes};
use crate::watch::Watch;
use fastrand::Rng;
use itertools::Itertools;
use std::cmp::Ordering;

fn rings() -> Vec<Ring> {
    let declarations = [
        "variables = ['x[i]']",
        "variables = ['x[i]', 't', 'y[j,i]']\neliminate = ['x[i]']",
        "variables = ['y[i,j]', 'x[j]']\naxes = ['i', 'j']",
        "variables = ['a', 'b', 'c']\neliminate = ['a', 'b']",
    ];
    let ring = |(declaration, order): (&str, Order)| {
        let text = format!("symmetry = 'inc'\norder = '{}'\ngenerators = []\n{declaration}", order.name());
        let Ok(Problem::Ideal { statement, .. }) = read_bytes(text.as_bytes(), None) else { panic!("{text}") };
        statement.ring
    };
    declarations.into_iter().cartesian_product(Order::ALL).map(ring).collect()
}

fn monomial(rng: &mut Rng, ring: &Ring, degree: usize, width: Index) -> Monomial {
    (0..rng.usize(..=degree)).fold(Monomial::default(), |product, _| {
        let class = rng.usize(..ring.declaration.classes.len());
        let values = ring.declaration.classes[class].slots.chars().map(|_| rng.u16(1..=width));
        product.times(&[Factor::new(ring.variable(class, values), 1)])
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
        let differences = block.map(|&v| exponent(a, v) - exponent(b, v)).filter(|&d| d != 0).collect_vec();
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
        for _ in 0..500 {
            let [a, b, c] = [(); 3].map(|()| monomial(&mut rng, &ring, 5, 3));
            let (order, shift) = (defined_order(&ring, &a, &b), rng.choice(&all_shifts).unwrap());
            assert_eq!(ring.compare(&a, &b), order);
            assert_eq!(ring.compare(&a.times(&c), &b.times(&c)), order);
            assert_eq!(ring.compare(&shift.monomial(&ring, &a), &shift.monomial(&ring, &b)), order);
            assert_eq!(shift.monomial(&ring, &a.lcm(&b)), shift.monomial(&ring, &a).lcm(&shift.monomial(&ring, &b)));
            // Weights never contradict the order on monomials whose digits they were made for.
            let digits = |m: &Monomial| {
                Digits::of(&Polynomial { terms: vec![Term { coefficient: Integer::ONE, monomial: m.clone() }] })
            };
            let weights = Weights::new(&ring, digits(&a).max(digits(&b)), rng.u16(6..30));
            let weight = |m: &Monomial| weights.of(&ring, shift.monomial(&ring, m).iter().copied());
            assert!([order, Ordering::Equal].contains(&weight(&a).cmp(&weight(&b))));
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
        let reduction = Basis::of(ring, &watch, &polynomials).reduce(&dividend).unwrap();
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

#[test]
fn the_sweep_finds_the_pairs_that_brute_force_finds() {
    let (mut rng, watch, mut counts) = (Rng::with_seed(3), Watch::idle(), [0, 0]);
    for ring in rings().iter().cycle().take(48) {
        let polynomials = [1, 1, 2].map(|terms| polynomial(&mut rng, ring, terms));
        let (basis, leads) = (Basis::of(ring, &watch, &polynomials), shifted_leads(ring, &polynomials, 6));
        for block in basis.blocks() {
            let [f_shifts, h_shifts] = block.map(|FactId(b)| shifts(&polynomials[b].widths(ring), 6));
            let distinct = f_shifts.iter().cartesian_product(&h_shifts).filter(|(g, h)| block[0] != block[1] || g != h);
            let pairs = distinct.map(|(g, h)| Pair::representing(block, [g, h]).0).sorted().dedup();
            let overlapping = pairs.filter(|pair| {
                let (_, [f, h]) = pair.leads(&basis);
                f.lcm(&h) != f.times(&h)
            });
            let mut expected = overlapping.collect_vec();
            for (rules, count) in [Rules::Coprime, Rules::CoprimeAndChain].into_iter().zip(&mut counts) {
                let mut found = Vec::new();
                sweep(&basis, block, rules, |pair| found.push(pair)).unwrap();
                assert_eq!(found, expected);
                *count += found.len();
                expected.retain(|pair| {
                    let (_, [f, h]) = pair.leads(&basis);
                    let lcm = f.lcm(&h);
                    let chained = leads.iter().any(|k| k.divides(&lcm) && f.lcm(k) != lcm && h.lcm(k) != lcm);
                    assert_eq!(pair.chain(&basis).is_some(), chained);
                    !chained
                });
            }
        }
    }
    assert!(counts[0] > counts[1] && counts[1] > 500, "{counts:?}");
}
