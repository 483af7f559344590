//! The outcome of a check, for people and for programs.

use crate::support::failure::Failure;
use std::fmt;

/// A verified statement. Only a check that has met every obligation makes one.
#[derive(Debug, Clone)]
pub struct Theorem {
    pub(crate) title: String,
    pub(crate) sha256: String,
    pub(crate) statement_sha256: String,
    pub(crate) report: Report,
}

/// What one kind of certificate has to say, in words and in JSON.
#[derive(Debug, Clone)]
pub(crate) struct Report {
    pub text: String,
    pub json: Fields,
}

/// Keys with their values in JSON.
pub(crate) type Fields = Vec<(&'static str, String)>;

pub(crate) fn join<T: fmt::Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// A JSON string of printable ASCII alone.
fn quote(text: &str) -> String {
    let escaped = text.encode_utf16().map(|unit| match u8::try_from(unit) {
        Ok(byte @ b' '..=b'~') if byte != b'"' && byte != b'\\' => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    });
    format!("\"{}\"", join(escaped, ""))
}

fn object(texts: &[(&str, &str)], values: &[(&str, String)]) -> String {
    let quoted = texts.iter().map(|&(key, text)| (key, quote(text)));
    let pairs = quoted.chain(values.iter().cloned());
    format!("{{{}}}", join(pairs.map(|(key, value)| format!("\"{key}\": {value}")), ", "))
}

impl Theorem {
    /// The object that `equicert-check --json` prints.
    pub fn to_json(&self) -> String {
        let Self { title, sha256, statement_sha256: statement, .. } = self;
        let texts = [("verdict", "verified"), ("sha256", sha256), ("statement_sha256", statement), ("title", title)];
        object(&texts, &self.report.json)
    }
}

impl Failure {
    /// The object that `equicert-check --json` prints.
    pub fn to_json(&self) -> String {
        let verdict = if self.exit_code() == 3 { "undecided" } else { "rejected" };
        let reason = self.to_string();
        let shard = if let Self::OneShard(hash) = self { vec![("shard_sha256", quote(hash))] } else { vec![] };
        object(&[("verdict", verdict), ("reason", &reason)], &shard)
    }
}

/// The theorem in words. The title is left out: it is the author's text, and proves nothing.
impl fmt::Display for Theorem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { report: Report { text, .. }, sha256, statement_sha256, .. } = self;
        writeln!(f, "{text}\nStatement SHA-256:   {statement_sha256}\nCertificate SHA-256: {sha256}\nVERIFIED")
    }
}
