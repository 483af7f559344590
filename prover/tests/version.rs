//! Besides testing it, this makes `cargo test` build the program that the end-to-end tests run.

#[test]
fn the_program_names_its_version() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_equicert")).arg("--version").output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), format!("equicert {}\n", env!("CARGO_PKG_VERSION")));
}
