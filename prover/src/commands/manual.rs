//! `equicert completions` and `equicert man`, both made from the description of the command line.

use super::Cli;
use crate::error::Result;
use crate::files;
use clap::CommandFactory;
use clap_mangen::roff::{Roff, roman};

const COMPLETIONS: &str = "\
Examples:
  equicert completions bash > ~/.local/share/bash-completion/completions/equicert
  equicert completions fish > ~/.config/fish/completions/equicert.fish";

/// Print the completions for a shell
#[derive(clap::Args)]
#[command(after_help = COMPLETIONS)]
pub struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "equicert", &mut script);
        files::print(&String::from_utf8_lossy(&script))
    }
}

/// Print the man page, which covers every command
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  equicert man | man -l -\n  equicert man > ~/.local/share/man/man1/equicert.1")]
pub struct Man {}

impl Man {
    pub fn run(self) -> Result<()> {
        files::print(&String::from_utf8_lossy(&page().expect("writing to memory does not fail")))
    }
}

fn page() -> std::io::Result<Vec<u8>> {
    let mut cli = Cli::command().disable_help_subcommand(true);
    cli.build();
    let (top, mut page) = (clap_mangen::Man::new(cli.clone()), Vec::new());
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    top.render_synopsis_section(&mut page)?;
    let sections =
        cli.get_subcommands().map(|command| (format!("EQUICERT {}", command.get_name().to_uppercase()), command));
    for (heading, command) in std::iter::once(("DESCRIPTION".to_owned(), &cli)).chain(sections) {
        let mut section = Roff::new();
        section.control("SH", [heading.as_str()]).control("nf", []);
        for line in command.clone().render_long_help().to_string().lines() {
            section.text([roman(line)]);
        }
        section.control("fi", []).to_writer(&mut page)?;
    }
    Ok(page)
}
