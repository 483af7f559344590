//! A prover by brute force. It never gives up: for a false claim it writes the steps that it
//! found, in a well-formed certificate, and leaves the objection to the checker.

use super::*;
use num_bigint::BigInt;

#[derive(Clone, Copy, PartialEq)]
pub enum Chains {
    None,
    Strict,
    Ordered,
}

pub fn scaled(p: &Polynomial, factor: &BigInt) -> Polynomial {
    p.iter().map(|(c, m)| (c * factor, m.clone())).collect()
}

/// The pairs of increasing maps from 1..=a and 1..=b that together cover 1..=k, each with its word.
fn words(a: usize, b: usize) -> Vec<(Vec<u8>, [Vec<usize>; 2])> {
    let mut found = Vec::new();
    for k in a.max(b)..=a + b {
        for maps in choices(&[subsets(a, k), subsets(b, k)]) {
            let word: Vec<u8> =
                (1..=k).map(|i| u8::from(maps[0].contains(&i)) + 2 * u8::from(maps[1].contains(&i))).collect();
            found.extend((!word.contains(&0)).then(|| (word, maps.try_into().unwrap())));
        }
    }
    found
}

/// Takes `fact`, `images`, `coefficient` and `multiplier` of each step, for a ring of one axis or none.
pub fn steps(ring: &Ring, scale: i64, steps: &[(usize, &[usize], i64, &str)]) -> Combination {
    let step = |&(fact, images, c, m): &(usize, &[usize], i64, &str)| {
        ((fact, vec![images.to_vec(); ring.axes.len()]), c.into(), ring.monomial(m))
    };
    Combination { scale: scale.into(), steps: steps.iter().map(step).collect() }
}

impl Ring {
    /// Claims that these are a Gröbner basis of the ideal that their shifts generate.
    pub fn basis(&self, basis: &[&str]) -> Certificate {
        self.prove("inc", basis, basis)
    }

    /// A generator is a polynomial, or is written as `minors 2 y`.
    pub fn prove(&self, symmetry: &'static str, generators: &[&str], basis: &[&str]) -> Certificate {
        let (generators, basis) = (self.generators(generators), basis.iter().map(|b| self.parse(b)).collect());
        let mut certificate = Certificate { ring: self.clone(), symmetry, generators, basis, ..Default::default() };
        certificate.ideal = certificate.equality(&certificate.generators, &certificate.basis);
        if self.needs_version_2() {
            return certificate.in_version_2();
        }
        certificate.pairs = certificate.replays(Chains::Strict);
        certificate
    }

    pub fn generators(&self, written: &[&str]) -> Vec<Generator> {
        let generator = |written: &&str| match written.split(' ').collect::<Vec<_>>()[..] {
            ["minors", t, name] => Generator::Minors(t.parse().unwrap(), name.to_owned()),
            _ => Generator::Polynomial(self.parse(written)),
        };
        written.iter().map(generator).collect()
    }

    fn permuted(&self, p: &Polynomial) -> Vec<Polynomial> {
        let used = self.used(p.iter().map(|term| &term.1));
        let image = |maps: Vec<Vec<usize>>| {
            let power = |&((class, values), exponent): &(Variable, u64)| {
                let Class { name, slots, letters, .. } = &self.classes[class];
                let index = |slot: &char| {
                    let value = values[letters.binary_search(slot).unwrap()];
                    if !self.classes[class].moves(*slot) {
                        return value;
                    }
                    let axis = self.axis(*slot);
                    maps[axis][used[axis].binary_search(&value).unwrap()]
                };
                self.entry(name, &Vec::from_iter(slots.iter().map(index)), exponent)
            };
            p.iter().map(|(c, m)| product(m.iter().map(power).chain([(c.clone(), vec![])]), 1)).collect()
        };
        choices(&Vec::from_iter(used.iter().map(|axis| permutations(axis.len())))).into_iter().map(image).collect()
    }

    fn minors(&self, t: usize, name: &str) -> Vec<Polynomial> {
        let slots = &self.classes.iter().find(|class| class.name == name).unwrap().slots;
        let mut all: Vec<_> = words(t, t).into_iter().map(|word| word.1).collect();
        all.retain(|[rows, columns]| self.axis(slots[0]) == self.axis(slots[1]) || rows == columns);
        let determinant = |[rows, columns]: &[Vec<usize>; 2]| {
            let entry = |(&row, &j): (&usize, &usize)| self.entry(name, &[row, columns[j - 1]], 1);
            permutations(t).iter().map(|order| product(rows.iter().zip(order).map(entry), sign(order))).collect()
        };
        all.iter().map(determinant).collect()
    }

    pub fn closed(&self, symmetry: &str, generators: &[Generator]) -> Vec<Polynomial> {
        let all = generators.iter().flat_map(|generator| match generator {
            Generator::Minors(t, name) => self.minors(*t, name),
            Generator::Polynomial(p) if symmetry == "sym" => self.permuted(p),
            Generator::Polynomial(p) => vec![p.clone()],
        });
        let positive = |p: Polynomial| if p[0].0 < BigInt::ZERO { scaled(&p, &BigInt::from(-1)) } else { p };
        sorted(all.map(|p| self.sum(p)).filter(|p| !p.is_empty()).map(positive))
    }

    /// Every shift of a fact whose leading monomial has no index above `room`, with that monomial.
    pub fn shifts(&self, facts: &[Polynomial], room: &[usize]) -> Vec<(Shifted, Monomial)> {
        let mut all = Vec::new();
        for (place, fact) in facts.iter().enumerate().filter(|fact| !fact.1.is_empty()) {
            let (whole, lead) = (self.widths(fact), self.widths(&fact[..1].to_vec()));
            let maps = Vec::from_iter((0..room.len()).map(|a| subsets(whole[a], room[a] + whole[a] - lead[a])));
            all.extend(
                choices(&maps).into_iter().map(|shift| ((place, shift.clone()), self.shift(&shift, &fact[0].1))),
            );
        }
        all
    }

    pub fn multiple(&self, facts: &[Polynomial], (place, shift): &Shifted, c: &BigInt, m: &Monomial) -> Polynomial {
        facts[*place].iter().map(|(d, n)| (c * d, times(m, &self.shift(shift, n)))).collect()
    }

    /// The remainder r and the steps of scale · p = r + steps.
    pub fn divide(&self, p: &Polynomial, facts: &[Polynomial]) -> (Polynomial, Combination) {
        let (mut rest, mut found) = (p.clone(), Combination { scale: 1.into(), steps: vec![] });
        loop {
            let shifts = if rest.is_empty() { vec![] } else { self.shifts(facts, &self.widths(&rest)) };
            let reducer = |(c, m): &(BigInt, Monomial)| {
                let (shifted, lead) = shifts.iter().find(|shift| divides(&shift.1, m))?;
                Some((shifted.clone(), c.clone(), merge(m, lead, u64::saturating_sub)))
            };
            let Some((shifted, mut c, m)) = rest.iter().find_map(reducer) else { return (rest, found) };
            let leading = &facts[shifted.0][0].0;
            if &c % leading == BigInt::ZERO {
                c /= leading;
            } else {
                rest = scaled(&rest, leading);
                found.scale = self.reduce(&(&found.scale * leading));
                found.steps.iter_mut().for_each(|step| step.1 = self.reduce(&(&step.1 * leading)));
            }
            rest = self.sum([rest, self.multiple(facts, &shifted, &-&c, &m)].concat());
            found.steps.push((shifted, self.reduce(&c), m));
        }
    }
}

impl Certificate {
    fn equality(&self, generators: &[Generator], elements: &[Polynomial]) -> Equality {
        let (ring, closed) = (&self.ring, self.ring.closed(self.symmetry, generators));
        // A polynomial that is itself a fact is taken as it is, whatever else divides it.
        let derive = |p: &Polynomial, facts: &[Polynomial]| {
            let others_blanked = Vec::from_iter(facts.iter().map(|fact| if fact == p { p.clone() } else { vec![] }));
            ring.divide(p, if facts.contains(p) { &others_blanked } else { facts }).1
        };
        Equality {
            lemmas: vec![],
            rounds: vec![],
            elements: elements.iter().map(|element| derive(element, &closed)).collect(),
            generators: closed.iter().map(|generator| derive(generator, &self.basis)).collect(),
        }
    }

    /// The orbit representatives that are not coprime, in their order, with their leading monomials.
    pub fn overlapping(&self) -> Vec<([Shifted; 2], [Monomial; 2])> {
        let (ring, basis, mut found) = (&self.ring, &self.basis, Vec::new());
        for (f, h) in (0..basis.len()).flat_map(|f| (f..basis.len()).map(move |h| (f, h))) {
            let axes = ring.widths(&basis[f]).into_iter().zip(ring.widths(&basis[h])).map(|(a, b)| sorted(words(a, b)));
            for choice in choices(&Vec::from_iter(axes)) {
                let pair = [(0, f), (1, h)].map(|(side, b)| (b, choice.iter().map(|c| c.1[side].clone()).collect()));
                let leads = pair.each_ref().map(|(b, shift)| ring.shift(shift, &basis[*b][0].1));
                let counts = f < h || choice.iter().flat_map(|c| &c.0).find(|&&digit| digit != 3) == Some(&1);
                if counts && leads[0].iter().any(|factor| exponent(&leads[1], factor.0) > 0) {
                    found.push((pair, leads));
                }
            }
        }
        found
    }

    /// The same claim in version 2, with a table for each pair that is due.
    pub fn in_version_2(&self) -> Self {
        let table = |(pair, steps): Replay| (Vec::from_iter(steps.steps.into_iter().map(|s| (s.0, s.2))), vec![pair]);
        self.with(|c| c.tables = Some(self.replays(Chains::Ordered).into_iter().map(table).collect()))
    }

    /// What the chain rule orders shifted elements by.
    fn key(&self, (place, shift): &Shifted) -> (usize, Vec<usize>) {
        let widths = self.ring.widths(&self.basis[*place][..1].to_vec());
        (*place, shift.iter().zip(widths).flat_map(|(images, width)| images[..width].to_vec()).collect())
    }

    /// Replays the overlapping pairs that have no chain.
    pub fn replays(&self, chains: Chains) -> Vec<Replay> {
        let (ring, basis, mut found) = (&self.ring, &self.basis, Vec::new());
        let mut shifts = std::collections::BTreeMap::new();
        for (pair, [f, h]) in self.overlapping() {
            let lcm = merge(&f, &h, u64::max);
            let room = ring.widths(&vec![(BigInt::ZERO, lcm.clone())]);
            let is_link = |(k, lead): &(Shifted, Monomial)| {
                let replaces = |one: &Shifted, other: &Monomial| {
                    merge(other, lead, u64::max) != lcm || chains == Chains::Ordered && self.key(k) < self.key(one)
                };
                divides(lead, &lcm) && replaces(&pair[0], &h) && replaces(&pair[1], &f)
            };
            let all = || ring.shifts(basis, &room);
            if chains != Chains::None && shifts.entry(room.clone()).or_insert_with(all).iter().any(is_link) {
                continue;
            }
            let left = ring.multiple(basis, &pair[0], &basis[pair[1].0][0].0, &merge(&lcm, &f, u64::saturating_sub));
            let right = ring.multiple(basis, &pair[1], &-&basis[pair[0].0][0].0, &merge(&lcm, &h, u64::saturating_sub));
            found.push((pair, ring.divide(&ring.sum([left, right].concat()), basis).1));
        }
        found
    }

    pub fn member(&self, p: &str) -> Self {
        let p = self.ring.parse(p);
        self.with(|c| c.members.push((p.clone(), self.ring.divide(&p, &self.basis).1)))
    }

    /// Claims a member with these steps.
    pub fn member_by(&self, p: &str, scale: i64, by: &[(usize, &[usize], i64, &str)]) -> Self {
        self.with(|c| c.members.push((self.ring.parse(p), steps(&self.ring, scale, by))))
    }

    pub fn non_member(&self, p: &str) -> Self {
        let p = self.ring.parse(p);
        self.with(|c| c.non_members.push((p.clone(), self.ring.divide(&p, &self.basis))))
    }

    /// Claims a non-member that is its own remainder.
    pub fn irreducible(&self, p: &str) -> Self {
        let p = self.ring.parse(p);
        self.with(|c| c.non_members.push((p.clone(), (p, steps(&self.ring, 1, &[])))))
    }

    pub fn generated_by(&self, generators: &[&str]) -> Self {
        let (generators, mut survivors) = (self.ring.generators(generators), self.basis.clone());
        survivors.retain(|b| !b[0].1.iter().any(|factor| self.ring.is_eliminated(factor.0)));
        self.with(|c| c.generated_by = Some((generators.clone(), self.equality(&generators, &survivors))))
    }
}
