//! What a certificate is about: a form with parameters, and a degree for its equations.

use super::expression::{Expression, Names};
use crate::read::cbor::Reader;
use crate::support::failure::{Result, require};
use crate::support::limits::Limit;

pub struct Statement {
    pub variables: Vec<String>,
    /// The other names in the form, in the order in which they first appear.
    pub parameters: Vec<String>,
    pub form: Expression,
    /// The degree of the equations.
    pub degree: usize,
}

impl Statement {
    pub fn read(reader: &mut Reader) -> Result<Self> {
        reader.map(3)?;
        let variables = reader.key("vars")?.list(|reader| Ok(reader.name()?.to_owned()))?;
        let mut names = Names::default();
        for (place, variable) in variables.iter().enumerate() {
            require!(names.number(variable) == place, "a variable is listed twice");
        }

        let degree = reader.key("degree")?.limited(Limit::Index)?;
        require!(degree > 0, "the degree of the equations is 0");

        let form = Expression::read(reader.key("family")?, &mut names)?;
        let parameters = names.in_order.split_off(variables.len());
        Ok(Self { variables, parameters, form, degree })
    }
}
