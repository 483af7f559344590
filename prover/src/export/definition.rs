//! The ideal as the statement defines it, whichever way the proof has taken: a kernel by the graph of its
//! map, and a saturation by inverses.

use crate::algebra::{Declaration, Polynomial, Ring};
use crate::certificate::Certificate;
use crate::error::{Error, Result};
use crate::presentation::{Inverses, Start, closed_nonzero};

pub struct Definition {
    /// The statement's classes, and then auxiliary ones. Those count as eliminated.
    pub ring: Ring,
    pub auxiliary_classes: usize,
    /// Their shifts generate an ideal that meets the statement's ring in the statement's ideal.
    pub generators: Vec<Polynomial>,
}

impl Definition {
    pub fn of(certificate: &Certificate) -> Result<Self> {
        let statement = &certificate.statement;
        if !statement.finds_basis {
            // No order is claimed, and in that of the proof the members follow soonest.
            let ring = certificate.ring_of_proof().clone();
            return Ok(Self { ring, auxiliary_classes: 0, generators: certificate.generators()? });
        }
        let inverses = Inverses::choose(&statement.ring, &closed_nonzero(statement)?)?;
        let is_plain = inverses.is_none() && statement.kernel_of.is_none();
        let presentation = Start { inverses, ..Start::default() }.presentation(statement)?;
        let (own, larger) = (&statement.ring.declaration, &presentation.ring.declaration);
        let auxiliary_classes = if is_plain { 0 } else { larger.eliminate };
        let declaration = Declaration {
            classes: [&own.classes, &larger.classes[larger.classes.len() - auxiliary_classes..]].concat(),
            order: own.order,
            eliminate: own.eliminate + auxiliary_classes,
            ..larger.clone()
        };
        let unlike =
            |_| Error::Input("the map has other index letters than the ring, and cannot be exported".to_owned());
        let ring = Ring::new(declaration).map_err(unlike)?;
        Ok(Self { generators: presentation.generators_in(&ring)?, ring, auxiliary_classes })
    }
}
