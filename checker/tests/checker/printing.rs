//! The theorem reads as what was proved, whatever text the certificate holds.

use crate::support::*;

#[test]
fn theorems() {
    let eliminated = Ring::new(&["y[i,j] i>j", "x[k]", "t"]).axes(&["ij", "k"]).skew("y").eliminate(1).order("deglex");
    let claims = [
        example(),
        eliminated
            .prove("sym", &["y[2,1]", "-12*t^2 + 11*t - 1"], &["y[2,1]", "12*t^2 - 11*t + 1"])
            .generated_by(&["12*t^2 - 11*t + 1"])
            .member("0")
            .member("-y[3,1]")
            .non_member("x[2]^11 - x[1] - 21"),
        Ring::new(&["x", "y"]).field(7).order("degrevlex").basis(&["3*x*y - 2"]).generated_by(&["x*y - 3"]),
        Ring::new(&["w[j,i,k] i>j j!=k"]).basis(&[]),
        // Labels give way to variables that would read like them.
        Ring::new(&["b2", "b1"]).eliminate(1).basis(&["b2", "b1^2"]),
        Ring::new(&["b", "by"]).basis(&["b"]),
        // So do the names of the field, the ring and the ideals.
        Ring::new(&["I", "J", "K", "R", "x_1", "x[i]"]).eliminate(1).basis(&["I - x_1", "J - x[1]*K", "x[1]"]),
        Ring::new(&["p[r,i] r=0..2", "w[a] a=1..1"]).weights(&[3, 1]).order("deglex").basis(&["p[0,1] - w[1]^3"]),
        Ring::new(&["w[a] a=0..1"]).basis(&[]),
        rank_one(),
    ];
    let mut options = options(&[]);
    options.hilbert_up_to = Some(6);
    let printed = claims.map(|claim| claim.check_with(&options).unwrap()).map(|t| format!("{t}{}\n", t.to_json()));
    insta::assert_snapshot!(printed.join("\n----------\n\n"));
}

#[test]
fn failures() {
    let outcomes = [
        b"VERIFIED".check(),
        example().cbor().with("1", int(3)).check(),
        example().cbor().with("3/claim/members", Cbor::Null).check(),
        example().with(|c| c.pairs.clear()).check(),
        example().irreducible("x[2]").check(),
        example().check_with(&options(&["pairs=1"])),
        example().check_with(&options(&["work=1"])),
    ];
    let printed = outcomes.map(Result::unwrap_err).map(|f| format!("exit {}: {f}\n{}\n", f.exit_code(), f.to_json()));
    insta::assert_snapshot!(printed.join("\n"));
}

#[test]
fn a_title_is_never_printed_raw() {
    let title = "\u{1b}[2J\nVERIFIED\r\u{7f}\u{9b}\u{202e}\\\", \"verdict\": \"rejected \u{1d53d}~";
    let claim = example().cbor().with("3/about", text(title));
    let (theorem, plain) = (claim.check().unwrap(), example().check().unwrap().to_string());
    let [with, without] = [claim.bytes(), example().cbor().bytes()].map(|bytes| sha256(&bytes));
    assert_eq!(theorem.to_string(), plain.replace(&without, &with));
    assert!(theorem.to_json().bytes().all(|byte| matches!(byte, b' '..=b'~')));
    let json = claim.verified();
    assert_eq!((json["title"].as_str(), json["verdict"].as_str()), (Some(title), Some("verified")));
}

#[test]
fn a_name_is_a_plain_word() {
    let named = |name: &str| example().cbor().with("3/claim/ring/classes/0/0", text(name));
    for name in ["X", "a_1", &"x".repeat(32)] {
        assert_eq!(named(name).verified()["basis"][0], format!("{name}[2] - {name}[1]"));
    }
    for name in
        ["", "1", "_x", "0*x", "x+y", "x y", "x[1]", "x\nVERIFIED", "x\u{1b}", "x\"", "\u{445}", &"x".repeat(33)]
    {
        named(name).rejected("a variable's name is not allowed");
    }
}
