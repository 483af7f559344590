//! The phases of a proof, as a state that can be saved.

use super::basis::Bases;
use super::equations::Equations;
use super::family::Family;
use super::format::Proof;
use super::pace::{Pace, Paced};
use super::plethysm::Plethysms;
use super::space::Space;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub enum Progress {
    Counting(Plethysms),
    Choosing(Bases),
    Solving(Equations),
    Found(Proof),
}

impl Default for Progress {
    fn default() -> Self {
        Self::Counting(Plethysms::default())
    }
}

impl Progress {
    /// Works towards the proof for the equations of this degree.
    pub fn advance(&mut self, family: &Family, degree: usize, pace: &Pace) -> Paced<Proof> {
        let space = &Space::new(family.variables(), family.degree, degree)?;
        loop {
            *self = match self {
                Self::Counting(plethysms) => Self::Choosing(Bases::new(plethysms.advance(space, degree, pace)?)),
                Self::Choosing(bases) => Self::Solving(Equations::new(bases.advance(space, pace)?)),
                Self::Solving(equations) => Self::Found(equations.advance(family, space, pace)?),
                Self::Found(proof) => return Ok(proof.clone()),
            };
        }
    }

    /// What a run in this state was doing, to follow "while".
    pub fn activity(&self) -> String {
        match self {
            Self::Counting(plethysms) => plethysms.activity(),
            Self::Choosing(bases) => bases.activity(),
            Self::Solving(equations) => equations.activity(),
            Self::Found(_) => "checking and writing the finished proof".to_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::forms::format::to_bytes;
    use crate::forms::pace::Halt;
    use crate::problem::{Problem, read_bytes};
    use crate::watch::Watch;
    use std::collections::BTreeSet;
    use std::time::{Duration, Instant};

    /// Saves and loads the state whenever a save is due. Returns the proof, and the first word of
    /// each activity in which that happened.
    fn proof(problem: &str, threads: usize, interval: Duration) -> (Vec<u8>, BTreeSet<String>) {
        let Ok(Problem::Forms(problem)) = read_bytes(problem.as_bytes(), None) else { panic!("no family") };
        let watch = Watch::idle();
        let family = Family::new(&problem, &watch).unwrap();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let (mut progress, mut stops) = (Progress::default(), BTreeSet::new());
        loop {
            let pace = Pace { watch: &watch, due: Instant::now() + interval };
            match pool.install(|| progress.advance(&family, problem.equation_degree.unwrap() as usize, &pace)) {
                Ok(proof) => return (to_bytes(&proof), stops),
                Err(Halt::Failed(error)) => panic!("{error}"),
                Err(Halt::Due) => {
                    stops.extend(progress.activity().split(' ').next().map(str::to_owned));
                    progress = serde_cbor::from_slice(&serde_cbor::ser::to_vec_packed(&progress).unwrap()).unwrap();
                }
            }
        }
    }

    /// The second family's equations need several primes. The third is special modulo the first
    /// prime, so that the search for equations has to start again.
    #[test]
    fn a_run_that_stops_after_every_step_finds_the_same_proof() {
        for (variables, form, degree) in [
            ("'x', 'y', 'z'", "x^3 + y^3 + z^3", 4),
            ("'x', 'y'", "x^4 + 1000003*x^2*y^2 + y^4", 6),
            ("'x', 'y'", "x^6 + 1048573*y^6", 4),
        ] {
            let problem = format!("form_variables = [{variables}]\nform = '{form}'\nequation_degree = {degree}");
            let (unbroken, _) = proof(&problem, 1, Duration::from_secs(1_000_000));
            for threads in [1, 3] {
                let (broken, stops) = proof(&problem, threads, Duration::ZERO);
                assert!(broken == unbroken, "{form} on {threads} threads");
                assert_eq!(Vec::from_iter(stops), ["choosing", "counting", "evaluating", "finding"]);
            }
        }
    }
}
