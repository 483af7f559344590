//! The linear relations among some tableaux at some samples.

use super::contraction::{Contraction, Samples};
use super::pace::{Pace, Paced};
use super::residues::{Echelon, Prime};
use super::space::Space;
use super::tableau::Tableau;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Relations {
    /// The number of samples that are used.
    width: usize,
    echelon: Echelon,
    /// The values of the next tableau, as far as they are known.
    values: Vec<u32>,
    /// The places of the tableaux that do not depend on earlier ones.
    pub free: Vec<usize>,
    /// For each other tableau, a relation among all of them in which it has the coefficient 1.
    pub vectors: Vec<Vec<u32>>,
}

impl Relations {
    pub fn new(prime: Prime, width: usize) -> Self {
        Self { width, echelon: Echelon::new(prime, width), values: Vec::new(), free: Vec::new(), vectors: Vec::new() }
    }

    /// Takes in the tableaux that are not yet done.
    pub fn advance(&mut self, tableaux: &[&Tableau], samples: &Samples, space: &Space, pace: &Pace) -> Paced<()> {
        for (place, tableau) in tableaux.iter().enumerate().skip(self.free.len() + self.vectors.len()) {
            Contraction::new(tableau, space).evaluate(samples, &mut self.values, self.width, pace)?;
            let mut row = std::mem::take(&mut self.values);
            row.truncate(self.width);
            row.extend((0..tableaux.len()).map(|other| u32::from(other == place)));
            match self.echelon.insert(&row) {
                None => self.free.push(place),
                Some(relation) => self.vectors.push(relation),
            }
        }
        Ok(())
    }

    /// Whether the free tableaux are independent already at as many samples as there are of them.
    pub fn is_leading(&self) -> bool {
        self.echelon.is_leading()
    }
}
