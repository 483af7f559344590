//! Reads the proof of a dimension and a degree, and checks its shape.

use super::gaussian::Gaussian;
use crate::forms::space::Space;
use crate::read::cbor::Reader;
use crate::support::failure::{Result, require};
use crate::support::limits::Limit;
use num_bigint::BigInt;

pub struct Proof {
    /// The points are given in units of 2 to the minus this.
    pub bits: u64,
    /// The matrix g row by row, then the parameters: each a number, or `None` for an unknown.
    pub chart: Vec<Option<BigInt>>,
    /// Approximate solutions, with a coordinate for each unknown.
    pub points: Vec<Vec<Gaussian>>,
    pub section: Vec<Hyperplane>,
    /// A linear function of a form's coefficients, whose real part tells the solutions apart.
    pub separator: Vec<Gaussian>,
}

/// The forms on whose coefficients the linear function `normal` has this value.
pub struct Hyperplane {
    pub normal: Vec<Gaussian>,
    pub value: Gaussian,
}

impl Proof {
    pub fn read(reader: &mut Reader) -> Result<Self> {
        reader.map(5)?;
        let bits = reader.key("bits")?.limited(Limit::Bits)?;
        let chart = reader.key("chart")?.list(|reader| reader.optional(Reader::integer))?;
        let points = reader.key("points")?.list(read_vector)?;
        let section = reader.key("section")?.list(Hyperplane::read)?;
        let separator = read_vector(reader.key("separator")?)?;
        Ok(Self { bits, chart, points, section, separator })
    }

    pub fn require_shapes(&self, space: &Space, unknowns: usize) -> Result<()> {
        let coefficients = space.monomials.len();
        require!(!self.section.is_empty(), "the section has no hyperplane");
        let fit = self.section.iter().all(|hyperplane| hyperplane.normal.len() == coefficients);
        require!(fit, "a hyperplane does not have {coefficients} coefficients");
        require!(self.separator.len() == coefficients, "the separator does not have {coefficients} coefficients");
        // Without a point, nothing would bound the dimension from below.
        require!(!self.points.is_empty(), "the section has no point");
        require!(
            self.points.iter().all(|point| point.len() == unknowns),
            "a point does not have {unknowns} coordinates"
        );
        Ok(())
    }
}

impl Hyperplane {
    fn read(reader: &mut Reader) -> Result<Self> {
        let normal = read_vector(reader.array(3)?)?;
        Ok(Self { normal, value: read_number(reader)? })
    }
}

fn read_vector(reader: &mut Reader) -> Result<Vec<Gaussian>> {
    reader.groups(2, read_number)
}

fn read_number(reader: &mut Reader) -> Result<Gaussian> {
    Ok(Gaussian { real: reader.integer()?, imaginary: reader.integer()? })
}
