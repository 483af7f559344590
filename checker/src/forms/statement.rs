//! What a certificate is about: a form with parameters, and what is asked about its family.

use super::expression::{Expression, Names};
use crate::read::cbor::{Reader, Version};
use crate::support::failure::{Result, require};
use crate::support::limits::Limit;

pub struct Statement {
    pub variables: Vec<String>,
    /// The other names in the form, in the order in which they first appear.
    pub parameters: Vec<String>,
    pub form: Expression,
    /// The degree of the equations, if they are asked for.
    pub equation_degree: Option<usize>,
    /// Whether the dimension and the degree of the family are asked for.
    pub finds_degree: bool,
}

impl Statement {
    pub fn read(reader: &mut Reader, version: Version) -> Result<Self> {
        let mut keys = reader.open_map(if version == Version::One { 3 } else { 2 }, version)?;
        let sought = keys.optional(reader, "find", Reader::text)?;
        require!(sought.is_none_or(|sought| sought == "degree"), "what is to be found is unknown");

        let variables = reader.key("vars")?.list(|reader| Ok(reader.name()?.to_owned()))?;
        let mut names = Names::default();
        for (place, variable) in variables.iter().enumerate() {
            require!(names.number(variable) == place, "a variable is listed twice");
        }

        let equation_degree = match version {
            Version::One => Some(reader.key("degree")?.limited(Limit::Index)?),
            Version::Two => keys.optional(reader, "degree", |reader| reader.limited(Limit::Index))?,
        };
        require!(equation_degree != Some(0), "the degree of the equations is 0");

        let form = Expression::read(reader.key("family")?, &mut names)?;
        keys.end()?;
        require!(sought.is_some() || equation_degree.is_some(), "nothing is claimed of the family");
        let parameters = names.in_order.split_off(variables.len());
        Ok(Self { variables, parameters, form, equation_degree, finds_degree: sought.is_some() })
    }
}
