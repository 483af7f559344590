//! Fills the templates. Each format escapes every value unless a filter has typeset it.

use super::{escape, math};
use crate::error::{Error, Result};
use itertools::Itertools;
use minijinja::syntax::SyntaxConfig;
use minijinja::value::{Serde, Value};
use minijinja::{Environment, HtmlEscape, UndefinedBehavior};

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Readme,
    Cff,
    Bibtex,
    Latex,
    Html,
    /// Markdown whose formulas MathJax or KaTeX typesets.
    Notebook,
}

impl Format {
    pub fn file_name(self) -> &'static str {
        match self {
            Self::Readme => "README.md",
            Self::Cff => "CITATION.cff",
            Self::Bibtex => "citation.bib",
            Self::Latex => "theorem.tex",
            Self::Html => "report.html",
            Self::Notebook => "theorem.md",
        }
    }

    fn template(self) -> &'static str {
        match self {
            Self::Readme => include_str!("templates/README.md.jinja"),
            Self::Cff => include_str!("templates/CITATION.cff.jinja"),
            Self::Bibtex => include_str!("templates/citation.bib.jinja"),
            Self::Latex => include_str!("templates/theorem.tex.jinja"),
            Self::Html => include_str!("templates/report.html.jinja"),
            Self::Notebook => include_str!("templates/theorem.md.jinja"),
        }
    }

    fn escape(self, text: &str) -> String {
        match self {
            Self::Readme | Self::Notebook => escape::markdown(text),
            Self::Cff => escape::yaml(text),
            Self::Bibtex | Self::Latex => escape::latex(text),
            Self::Html => HtmlEscape(text).to_string(),
        }
    }

    fn math(self, formula: &str) -> String {
        match self {
            Self::Html => math::mathml(formula),
            Self::Notebook => math::mathjax(formula),
            _ => math::latex(formula),
        }
    }

    /// Our own sentences, with formulas between dollar signs.
    fn prose(self, text: &str) -> String {
        let piece = |(place, piece): (usize, &str)| match place % 2 {
            0 => self.escape(piece),
            _ => self.math(piece),
        };
        text.split('$').enumerate().map(piece).collect()
    }

    pub fn render(self, context: &serde_json::Value) -> Result<String> {
        let name = self.file_name();
        self.environment()
            .and_then(|environment| environment.render_named_str(name, self.template(), Serde(context)))
            .map_err(|cause| Error::Input(format!("cannot typeset {name}: {cause}")))
    }

    fn environment(self) -> std::result::Result<Environment<'static>, minijinja::Error> {
        let mut syntax = SyntaxConfig::builder();
        syntax.trim_blocks(true).lstrip_blocks(true).keep_trailing_newline(true);
        if let Self::Bibtex | Self::Latex = self {
            syntax.block_delimiters("<%", "%>").variable_delimiters("<<", ">>");
            syntax.comment_delimiters("<#", "#>");
        }
        let mut environment = Environment::new();
        environment.set_syntax(syntax.build()?);
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.set_formatter(move |output, _, value| {
            let text = value.to_string();
            Ok(output.write_str(&if value.is_safe() { text } else { self.escape(&text) })?)
        });
        let typeset = Value::from_safe_string;
        environment.add_filter("math", move |formula: String| typeset(self.math(&formula)));
        environment.add_filter("prose", move |text: String| typeset(self.prose(&text)));
        environment.add_filter("address", move |text: String| typeset(escape::latex_address(&text)));
        environment.add_test("plain", |text: String| !text.contains(escape::is_special));
        environment.add_filter("first_terms", |formula: String, most: usize| math::first_terms(&formula, most));
        environment.add_filter("thousands", thousands);
        environment.add_global("style", typeset(include_str!("templates/report.css").to_owned()));
        Ok(environment)
    }
}

fn thousands(number: String) -> String {
    number.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).join(",")
}
