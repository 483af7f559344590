//! `equicert example`

use crate::error::{Error, Result};
use crate::files;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

macro_rules! problems {
    ($($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("../../problems/", $name, ".toml")))),+]
    };
}

/// The name and the text of each example.
const PROBLEMS: &[(&str, &str)] = problems![
    "aschenbrenner-hillar",
    "binary-quartics",
    "cube-of-sum",
    "generic-rank-two",
    "no-three-way",
    "one-factor",
    "plucker",
    "second-hypersimplex",
    "sum-and-product",
    "three-colouring",
    "three-cubes",
    "two-factor",
    "two-factor-kernel",
];

const EXAMPLES: &str = "\
Examples:
  equicert example
  equicert example two-factor && equicert prove two-factor.toml
  equicert example plucker -o -";

/// List the example problems, or write one out
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Example {
    /// The example to write [default: list them all]
    #[arg(value_parser = clap::builder::PossibleValuesParser::new(PROBLEMS.iter().map(|problem| problem.0)))]
    name: Option<String>,
    /// A file that does not exist yet, or - for standard output [default: NAME.toml]
    #[arg(short, long, value_name = "FILE", requires = "name")]
    output: Option<PathBuf>,
}

impl Example {
    pub fn run(self) -> Result<()> {
        let Some((name, text)) = PROBLEMS.iter().find(|(name, _)| Some(*name) == self.name.as_deref()) else {
            let lines = PROBLEMS.iter().map(|(name, text)| format!("{name:22}{}\n", title(text)));
            return files::print(&lines.collect::<String>());
        };
        let path = self.output.unwrap_or_else(|| format!("{name}.toml").into());
        if path == Path::new("-") {
            return files::print(text);
        }
        let mut file = std::fs::File::create_new(&path).map_err(|cause| match cause.kind() {
            ErrorKind::AlreadyExists => Error::io("write", &path, "it exists; choose another name with -o"),
            _ => Error::io("write", &path, cause),
        })?;
        if let Err(cause) = file.write_all(text.as_bytes()) {
            let _ = std::fs::remove_file(&path);
            return Err(Error::io("write", &path, cause));
        }
        files::remark(format!("wrote {}", path.display()));
        Ok(())
    }
}

fn title(text: &str) -> &str {
    text.lines().find_map(|line| line.strip_prefix("title = ")).unwrap_or_default().trim_matches('"')
}
