//! Keeps text as text in a shell script.

/// The text as one word of the shell.
pub fn quote(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// Each text as one word, after a space.
pub fn words(texts: &[String]) -> String {
    texts.iter().map(|text| format!(" {}", quote(text))).collect()
}
