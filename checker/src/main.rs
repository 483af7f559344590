//! The command line of the checker.

use equicert_check::{Failure, Options, check_path};
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let json = std::env::args_os().any(|argument| argument == "--json");
    let (code, output) = match run(json) {
        Ok(output) => (0, output),
        Err(failure) => {
            let verdict = ["REJECTED", "ERROR", "UNDECIDED"][usize::from(failure.exit_code()) - 1];
            let _ = writeln!(std::io::stderr(), "{verdict}: {failure}");
            (failure.exit_code(), if json { failure.to_json() + "\n" } else { String::new() })
        }
    };
    let mut stdout = std::io::stdout();
    if let Err(cause) = stdout.write_all(output.as_bytes()).and_then(|()| stdout.flush()) {
        let _ = writeln!(std::io::stderr(), "ERROR: cannot write the result: {cause}");
        return ExitCode::from(2);
    }
    ExitCode::from(code)
}

fn run(json: bool) -> Result<String, Failure> {
    let usage = |problem: String| Failure::Unusable(format!("{problem}; see equicert-check --help"));
    let (mut options, mut paths) = (Options::default(), Vec::new());
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        let Some(flag) = argument.to_str().filter(|text| text.starts_with('-')) else {
            paths.push(PathBuf::from(argument));
            continue;
        };
        let (flag, value) = match flag.split_once('=') {
            _ if flag == "--json" => continue,
            _ if ["--help", "-h", "--version", "-V"].contains(&flag) && std::env::args_os().len() == 2 => {
                let version = concat!("equicert-check ", env!("CARGO_PKG_VERSION"), "\n");
                return Ok(if flag.contains('h') { include_str!("help.txt") } else { version }.to_owned());
            }
            Some((flag, value)) => (flag, value.to_owned()),
            None => (flag, arguments.next().unwrap_or_default().to_string_lossy().into_owned()),
        };
        let bad = || usage(format!("{flag} cannot be {value:?}"));
        match flag {
            "--sha256" if options.sha256.is_some() => return Err(usage(format!("{flag} is given twice"))),
            "--sha256" if value.len() != 64 || !value.bytes().all(|c| c.is_ascii_hexdigit()) => return Err(bad()),
            "--sha256" => options.sha256 = Some(value),
            "--threads" => options.threads = value.parse().ok().filter(|n| (1..=4096).contains(n)).ok_or_else(bad)?,
            "--hilbert-up-to" => options.hilbert_up_to = Some(value.parse::<u8>().map_err(|_| bad())?.into()),
            "--limit" => options.set_limit(&value)?,
            "--shard" => {
                let numbers = value.split_once('/').and_then(|(k, n)| k.parse().ok().zip(n.parse().ok()));
                options.shard = Some(numbers.filter(|(k, n)| (1..=*n).contains(k)).ok_or_else(bad)?);
            }
            _ => return Err(usage(format!("{flag:?} is not an option here"))),
        }
    }
    let [path] = &paths[..] else { return Err(usage("give exactly one certificate".to_owned())) };
    let theorem = check_path(path, &options)?;
    Ok(if json { theorem.to_json() + "\n" } else { theorem.to_string() })
}
