//! What the author says about a publication, validated so that the citation files are valid.

use super::escape::one_line;
use super::names::Author;
use crate::error::{Error, Result};
use serde::{Deserialize, Deserializer, Serialize};
use std::path::Path;
use toml::value::Datetime;

/// SPDX identifiers, all of which the Citation File Format 1.2.0 knows.
const LICENSES: &str = "CC0-1.0, CC-BY-4.0, CC-BY-SA-4.0, CC-BY-NC-4.0, CC-BY-ND-4.0, \
    CC-BY-NC-SA-4.0, CC-BY-NC-ND-4.0, MIT, Apache-2.0, BSD-2-Clause, BSD-3-Clause, ISC, MPL-2.0, \
    GPL-2.0-only, GPL-2.0-or-later, GPL-3.0-only, GPL-3.0-or-later, ODbL-1.0, Unlicense";

#[derive(clap::Args, Deserialize, Default)]
#[serde(default, deny_unknown_fields)]
pub struct Metadata {
    /// The title of the publication [default: from the titles of the problems]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// "Family, Given" or "Family, Jr., Given" for a person, or "{A group}"; repeat for each author
    #[arg(long = "author", value_name = "NAME")]
    authors: Vec<String>,
    /// The date of the publication: YYYY-MM-DD, or YYYY
    #[arg(long)]
    #[serde(deserialize_with = "date")]
    date: Option<String>,
    /// The DOI of the published folder
    #[arg(long)]
    doi: Option<String>,
    /// Where the folder will be found
    #[arg(long)]
    url: Option<String>,
    /// An SPDX identifier such as CC-BY-4.0, or the URL of a licence
    #[arg(long, alias = "licence")]
    #[serde(alias = "licence")]
    license: Option<String>,
    /// The version of the publication
    #[arg(long = "data-version", id = "data_version", value_name = "TEXT")]
    version: Option<String>,
}

/// The metadata as the templates see it. A missing value is empty.
#[derive(Serialize)]
pub struct Citation {
    pub title: String,
    authors: Vec<Author>,
    year: String,
    /// Empty also where only the year is known.
    date: String,
    doi: String,
    url: String,
    license: String,
    license_is_url: bool,
    version: String,
}

/// A date may be written with or without quotes.
fn date<'de, D: Deserializer<'de>>(input: D) -> std::result::Result<Option<String>, D::Error> {
    match toml::Value::deserialize(input)? {
        toml::Value::String(text) => Ok(Some(text)),
        toml::Value::Integer(year) => Ok(Some(year.to_string())),
        toml::Value::Datetime(date) => Ok(Some(date.to_string())),
        _ => Err(serde::de::Error::custom("expected YYYY-MM-DD or YYYY")),
    }
}

impl Metadata {
    pub fn read(path: &Path) -> Result<Self> {
        let text = std::fs::read_to_string(path).map_err(|cause| Error::io("read", path, cause))?;
        toml::from_str(&text).map_err(|cause| Error::io("read", path, cause.to_string().trim_end()))
    }

    /// These values, and the other's where these are missing.
    pub fn or(self, other: Self) -> Self {
        Self {
            title: self.title.or(other.title),
            authors: if self.authors.is_empty() { other.authors } else { self.authors },
            date: self.date.or(other.date),
            doi: self.doi.or(other.doi),
            url: self.url.or(other.url),
            license: self.license.or(other.license),
            version: self.version.or(other.version),
        }
    }

    /// What the author may want to add or change.
    pub fn advice(&self) -> Vec<String> {
        let missing = [
            (self.authors.is_empty(), "--author 'Family, Given'"),
            (self.date.is_none(), "--date"),
            (self.license.is_none(), "--license"),
            (self.doi.is_none() && self.url.is_none(), "--doi or --url"),
        ];
        let flags: Vec<_> = missing.iter().filter(|item| item.0).map(|item| item.1).collect();
        let incomplete = format!("to complete the citation, publish with {}", flags.join("; "));
        let groups = self.authors.iter().filter(|name| Author::is_group_by_default(name));
        let groups = groups.map(|name| format!("{name:?} is cited as a group; write a person as 'Family, Given'"));
        (!flags.is_empty()).then_some(incomplete).into_iter().chain(groups).collect()
    }

    pub fn citation(&self) -> Result<Citation> {
        let doi = self
            .doi
            .as_deref()
            .map(|doi| ["https://doi.org/", "doi:"].iter().find_map(|s| doi.strip_prefix(s)).unwrap_or(doi));
        let is_license = |text: &str| is_url(text) || LICENSES.split(", ").any(|id| id == text);
        let licenses = format!("the URL of a licence, or one of {LICENSES}");
        let license = valid("license", self.license.as_deref(), is_license, &licenses)?;
        let date = valid("date", self.date.as_deref(), is_date, "YYYY-MM-DD or YYYY")?;
        let address = "an http:// or https:// address, with unusual characters percent-encoded";
        Ok(Citation {
            title: one_line(self.title.as_deref().unwrap_or_default()),
            authors: self.authors.iter().map(|name| Author::parse(name)).collect::<Result<_>>()?,
            year: date.chars().take(4).collect(),
            date: if date.len() > 4 { date } else { String::new() },
            doi: valid("doi", doi, is_doi, "a DOI of the form 10.NNNN/suffix")?,
            url: valid("url", self.url.as_deref(), is_url, address)?,
            license_is_url: is_url(&license),
            license,
            version: one_line(self.version.as_deref().unwrap_or_default()),
        })
        .and_then(Citation::with_distinct_authors)
    }
}

impl Citation {
    /// The Citation File Format admits no two equal authors.
    fn with_distinct_authors(self) -> Result<Self> {
        match itertools::Itertools::duplicates(self.authors.iter()).next() {
            Some(author) => Err(Error::Input(format!("the author {} is given twice", author.in_full))),
            None => Ok(self),
        }
    }
}

fn valid(key: &str, value: Option<&str>, ok: impl Fn(&str) -> bool, hint: &str) -> Result<String> {
    match value {
        Some(value) if !ok(value) => Err(Error::Input(format!("cannot use the {key} {value:?}: expected {hint}"))),
        _ => Ok(value.unwrap_or_default().to_owned()),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the text is not empty, and has only ASCII letters, digits and the given marks.
fn consists_of(text: &str, marks: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
}

fn is_date(text: &str) -> bool {
    let is_day = |parsed: Datetime| parsed.date.is_some() && parsed.time.is_none();
    !text.starts_with('0') && (text.len() == 4 && is_digits(text) || text.parse().is_ok_and(is_day))
}

fn is_doi(text: &str) -> bool {
    let parts = text.strip_prefix("10.").and_then(|rest| rest.split_once('/'));
    parts.is_some_and(|(registrant, suffix)| {
        let (main, division) = registrant.split_once('.').unwrap_or((registrant, "0"));
        let numeric = is_digits(main) && (4..=9).contains(&main.len()) && is_digits(division);
        numeric && consists_of(suffix, ":/_;-.()[]")
    })
}

fn is_url(text: &str) -> bool {
    let rest = text.strip_prefix("https://").or_else(|| text.strip_prefix("http://"));
    rest.is_some_and(|rest| consists_of(rest, "-._~:/?#@!$&'()*+,;=%"))
}
