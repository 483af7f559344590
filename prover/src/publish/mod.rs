//! Turns checked certificates into a folder that accompanies a paper.

mod escape;
mod folder;
mod forms;
mod graph;
mod ideal;
mod math;
mod metadata;
mod render;
mod theorem;
mod worked;

pub use metadata::Metadata;

use crate::certificate::{kind, sha256};
use crate::error::{Error, Result};
use crate::verified::Verified;
use folder::Folder;
use itertools::Itertools;
use metadata::Citation;
use render::Format;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::json;
use serde_json::value::RawValue;
use std::path::{Path, PathBuf};

pub struct Publication {
    output: PathBuf,
    citation: Citation,
    /// The changed limits of the checker, which a referee needs too.
    limits: Vec<String>,
    entries: Vec<Entry>,
}

/// One certificate, as the templates see it.
#[derive(Serialize)]
struct Entry {
    /// The stem of its files.
    name: String,
    /// The certificate's file or folder in the publication.
    file: String,
    #[serde(flatten)]
    identity: Identity,
    /// What the checker prints.
    transcript: String,
    ideal: Option<ideal::Ideal>,
    forms: Option<forms::Forms>,
    in_shards: bool,
    #[serde(skip)]
    source: PathBuf,
    #[serde(skip)]
    bytes: Vec<u8>,
    #[serde(skip)]
    problem_file: String,
}

#[derive(Serialize, Deserialize)]
struct Identity {
    title: String,
    sha256: String,
    statement_sha256: String,
}

/// An integer of any size in the checker's JSON.
#[derive(Serialize)]
struct Decimal(String);

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        Box::<RawValue>::deserialize(deserializer).map(|raw| Self(raw.get().to_owned()))
    }
}

/// The keys of the checker's JSON that `T` names.
fn findings<T: DeserializeOwned>(verified: &Verified) -> Result<T> {
    serde_json::from_str(&verified.theorem.to_json())
        .map_err(|cause| Error::Input(format!("cannot read the checker's report: {cause}")))
}

impl Publication {
    /// Refuses bad metadata and an occupied folder before any time goes into checking.
    pub fn new(output: &Path, metadata: &Metadata, limits: &[String]) -> Result<Self> {
        let (citation, output) = (metadata.citation()?, folder::vacant(output)?);
        Ok(Self { output, citation, limits: limits.to_vec(), entries: Vec::new() })
    }

    pub fn add(&mut self, source: &Path, verified: Verified) -> Result<()> {
        let mut identity: Identity = findings(&verified)?;
        identity.title = escape::one_line(&identity.title);
        if let Some(twin) = self.entries.iter().find(|e| e.identity.sha256 == identity.sha256) {
            let twin = twin.source.display();
            return Err(Error::Input(format!("it is the same certificate as {twin}")));
        }
        let (ideal, forms, problem_file) = if kind(&verified.bytes).as_deref() == Some("forms") {
            let problem_file = crate::forms::problem_file(&verified.bytes)?;
            (None, Some(forms::Forms::new(findings(&verified)?)), problem_file)
        } else {
            let certificate = verified.ideal()?;
            let problem_file = crate::problem::write(&certificate.title, &certificate.statement);
            (Some(ideal::Ideal::new(&certificate, findings(&verified)?)?), None, problem_file)
        };
        let restated = crate::statement_sha256(problem_file.as_bytes());
        if restated.as_ref() != Ok(&identity.statement_sha256) {
            let cause = restated.err().unwrap_or_else(|| "its hash differs".to_owned());
            return Err(Error::Input(format!("no problem file has this statement: {cause}")));
        }
        let in_shards = source.is_dir();
        let name = folder::plain_name(source, self.entries.iter().map(|entry| &*entry.name));
        self.entries.push(Entry {
            file: if in_shards { name.clone() } else { format!("{name}.cbor") },
            name,
            identity,
            transcript: verified.theorem.to_string(),
            ideal,
            forms,
            in_shards,
            source: source.to_owned(),
            bytes: verified.bytes,
            problem_file,
        });
        Ok(())
    }

    /// Writes the folder, and returns the names of its files.
    pub fn write(mut self) -> Result<Vec<String>> {
        if self.citation.title.is_empty() {
            let subjects = self.entries.iter().map(|entry| match &entry.identity.title {
                title if title.is_empty() => &entry.name,
                title => title,
            });
            self.citation.title = match subjects.unique().collect_vec()[..] {
                [only] if self.entries.len() == 1 => format!("Certificate: {only}"),
                [first, _, _, _, ..] => format!("Certificates: {first}, and {} more", self.entries.len() - 1),
                ref few => format!("Certificates: {}", few.iter().join("; ")),
            };
        }
        let hashes = self.entries.iter().map(|entry| &entry.identity.sha256).join("");
        let shared = json!({
            "citation": self.citation,
            "key": format!("equicert-{}-{}", self.entries[0].name, &sha256(hashes.as_bytes())[..8]),
            "version": env!("CARGO_PKG_VERSION"),
            "limits": self.limits,
            "entries": self.entries,
        });
        let mut folder = Folder::draft(&self.output)?;
        for entry in &self.entries {
            let Entry { name, file, source, bytes, .. } = entry;
            let written = match entry.in_shards {
                true => folder.copy_shards(file, bytes, source)?,
                false => folder.write(file, bytes.as_slice())?,
            };
            if written != entry.identity.sha256 {
                return Err(Error::io("copy", source, "it has changed since it was checked"));
            }
            folder.write(&format!("{name}.toml"), entry.problem_file.as_bytes())?;
            let context = json!({ "entry": entry, "version": shared["version"] });
            folder.write(&format!("{name}.tex"), Format::Latex.render(&context)?.as_bytes())?;
        }
        for format in [Format::Readme, Format::Cff, Format::Bibtex, Format::Html] {
            folder.write(format.file_name(), format.render(&shared)?.as_bytes())?;
        }
        folder.finish()
    }
}
