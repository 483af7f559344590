//! The problem file for an ideal: its symmetry, generators and claims.

use super::basis::parse_basis;
use super::declaration::read_ring;
use super::decode::load;
use super::document::Document;
use super::expand::Expander;
use super::limits::MAX_BASIS_BYTES;
use super::names::undeclared_help;
use super::source::{Fault, Parsed, Text, shortened};
use super::syntax::{Minors, is_space, parse_minors};
use crate::algebra::{Field, Index, Polynomial, Ring};
use crate::error::Result;
use crate::orbits::{self, MAX_EXPANSION, OrbitError};
use crate::statement::{Generator, Statement, Symmetry};
use itertools::Itertools;
use std::path::Path;

pub const KEYS: &[&str] = &[
    "title",
    "field",
    "symmetry",
    "variables",
    "symmetric",
    "skew",
    "axes",
    "order",
    "generators",
    "nonzero",
    "eliminate",
    "generated_by",
    "members",
    "non_members",
    "basis",
    "basis_file",
];

/// Reads the statement. A basis file is looked for in `folder`, and refused without one.
pub fn read(document: &Document, folder: Option<&Path>, field: Option<Field>) -> Result<Statement> {
    let ring = read_ring(document, field)?;
    let symmetry = symmetry(document, &ring)?;
    let mut reader = Reader { document, ring: &ring, symmetry, expander: Expander::new(&ring) };
    let generators = reader.generators("generators")?;
    let generators = generators.ok_or_else(|| document.missing("generators", "[\"x[1]*x[2]\"]"))?;
    let nonzero = reader.polynomials("nonzero")?.unwrap_or_default();
    let generated_by = reader.generators("generated_by")?;
    let members = reader.polynomials("members")?.unwrap_or_default();
    let non_members = reader.polynomials("non_members")?.unwrap_or_default();
    let basis = reader.basis(folder)?;
    Ok(Statement {
        generators,
        nonzero,
        basis,
        generated_by,
        members,
        non_members,
        ..Statement::new(ring.clone(), symmetry)
    })
}

fn symmetry(document: &Document, ring: &Ring) -> Result<Symmetry> {
    let Some(text) = document.string("symmetry")? else {
        let example = "\"sym\" (all permutations; \"inc\" for increasing maps only)";
        let missing = || document.missing("symmetry", example);
        return (ring.axes() == 0).then_some(Symmetry::Inc).ok_or_else(missing);
    };
    let name = text.value.trim_matches(is_space);
    match Symmetry::ALL.into_iter().find(|symmetry| symmetry.name().eq_ignore_ascii_case(name)) {
        Some(_) if ring.axes() == 0 => Ok(Symmetry::Inc),
        Some(symmetry) => Ok(symmetry),
        None => Err(text.wrong(
            format!("unknown symmetry `{}`", shortened(name)),
            "write \"sym\" for all permutations of the indices, or \"inc\" for increasing maps",
        )),
    }
}

struct Reader<'a> {
    document: &'a Document,
    ring: &'a Ring,
    symmetry: Symmetry,
    expander: Expander<'a>,
}

impl Reader<'_> {
    fn polynomials(&mut self, key: &str) -> Result<Option<Vec<Polynomial>>> {
        let Some(texts) = self.document.strings(key)? else { return Ok(None) };
        texts.iter().map(|text| Ok(Some(self.expander.read(text)?.numerator))).collect()
    }

    /// The list under `generators` or `generated_by`, which is known to have a closure.
    fn generators(&mut self, key: &str) -> Result<Option<Vec<Generator>>> {
        let Some(texts) = self.document.strings(key)? else { return Ok(None) };
        let generators: Vec<_> = texts.iter().map(|text| self.generator(text)).try_collect()?;
        let closed = self.close(&generators, &texts)?;
        if key == "generated_by" && !closed.iter().all(|p| p.survives_elimination(self.ring)) {
            for (generator, text) in generators.chunks(1).zip(texts.chunks(1)) {
                self.refuse_eliminated(&self.close(generator, text)?, &text[0])?;
            }
        }
        Ok(Some(generators))
    }

    fn generator(&mut self, text: &Text) -> Result<Generator> {
        match parse_minors(&text.value).map_err(|fault| text.error(fault))? {
            Some(minors) => self.minors(&text.value, minors).map_err(|fault| text.error(fault)),
            None => Ok(Generator::Polynomial(self.expander.read(text)?.numerator)),
        }
    }

    fn minors(&self, text: &str, minors: Minors) -> Parsed<Generator> {
        let name = &text[minors.name.clone()];
        if self.ring.family_axes(name).is_none_or(|axes| axes.len() != 2) {
            let message = format!("`{}` is not a family with two indices", shortened(name));
            let help = "name a matrix that `variables` declares, as y is by \"y[i,j]\"";
            return Err(Fault::new(minors.name, message).help(help));
        }
        match text[minors.size.clone()].parse().unwrap_or(Index::MAX) {
            0 => Err(Fault::new(minors.size, "a minor has at least one row")
                .help("write the generator 1 for the unit ideal")),
            size => Ok(Generator::Minors { size, name: name.to_owned() }),
        }
    }

    fn close(&self, generators: &[Generator], texts: &[Text]) -> Result<Vec<Polynomial>> {
        orbits::close(self.ring, self.symmetry, generators).map_err(|(place, error)| {
            let text = &texts[place];
            let OrbitError::Undeclared(variable) = error else {
                let message =
                    format!("the orbits of this list are over the limit of {MAX_EXPANSION} terms and factors");
                return text.error(Fault::limit(text.all(), message));
            };
            let help = undeclared_help(self.ring, variable.split('[').next().unwrap_or_default());
            match generators[place] {
                Generator::Minors { .. } => {
                    text.wrong(format!("these minors need {variable}, which is not declared"), help)
                }
                Generator::Polynomial(_) => text.wrong(
                    format!("a permutation of the indices leads to {variable}, which is not declared"),
                    format!("{help}; or write symmetry = \"inc\""),
                ),
            }
        })
    }

    fn refuse_eliminated(&self, orbit: &[Polynomial], text: &Text) -> Result<()> {
        let mut variables = orbit.iter().flat_map(Polynomial::factors).map(|f| f.variable());
        let Some(variable) = variables.find(|&v| self.ring.is_eliminated(v)) else { return Ok(()) };
        Err(text.wrong(
            format!("the orbit of this holds {}, which is eliminated", self.ring.show(variable)),
            "`generated_by` speaks of the ideal left after elimination; `members` of the whole",
        ))
    }

    fn basis(&mut self, folder: Option<&Path>) -> Result<Option<Vec<Polynomial>>> {
        let document = self.document;
        if document.has("basis") && document.has("basis_file") {
            let message = "the basis is given twice";
            return Err(document.wrong("basis_file", message, "keep `basis` or `basis_file`"));
        }
        let key = if document.has_string("basis") { "basis" } else { "basis_file" };
        let Some(text) = document.string(key)? else {
            let basis = self.polynomials("basis")?;
            return Ok(basis.map(|basis| basis.into_iter().filter(|p| !p.is_zero()).collect()));
        };
        let help = "name a file, relative to the problem file, or write a list: basis = [\"...\"]";
        let folder = folder.ok_or_else(|| text.wrong("no basis file can be read here", help))?;
        let path = folder.join(&text.value);
        let bytes = load(&path, MAX_BASIS_BYTES).map_err(|cause| {
            let path = folder.join(shortened(&text.value));
            text.wrong(format!("cannot read {}: {cause}", path.display()), help)
        })?;
        parse_basis(self.ring, &path.to_string_lossy(), &bytes).map(Some)
    }
}
