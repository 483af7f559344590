//! The `equicert` command.

fn main() -> std::process::ExitCode {
    equicert::run()
}
