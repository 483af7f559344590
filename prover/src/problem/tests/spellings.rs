//! Each spelling of a polynomial has the value that its author meant.

use super::{ring, value};
use crate::algebra::{Field, Integer};
use crate::problem::{parse_field, parse_polynomial};

#[track_caller]
fn assert_reads(field: &str, cases: &[(&str, &[&str])]) {
    let ring = ring(field);
    for (expected, spellings) in cases {
        for spelling in spellings.iter().chain([expected]) {
            assert_eq!(value(&ring, spelling).as_deref(), Ok(*expected), "{spelling}");
        }
    }
}

#[test]
fn indices() {
    let x = ["x_1", "x_{1}", "x_(1)", "x(1)", "x [ 1 ]", "x₁", "x _ 1", "$x_1$", "x_1,", "x_1;"];
    let y = ["y_(2,1)", "y_{2,1}", "y_{21}", "y_21", "y_2_1", "y(2,1)", "y(2)(1)", "y[2][1]"];
    assert_reads(
        "Q",
        &[
            ("x[1]", &x),
            ("x[12]", &["x_12", "x_{12}", "x₁₂"]),
            ("x[10]", &["x_{10}", "x_10"]),
            ("y[2,1]", &y),
            ("y[2,1]", &["y₂₁", "y₂,₁", r"y_{\left(2,\,1\right)}"]),
            ("y[21,3]", &["y_{21,3}", "y_21_3"]),
            ("z[3,2,1]", &["z_{321}"]),
            ("u_1", &["u_{1}", "u(1)", "u[1]"]),
            ("-p[2,1]", &["p[1,2]", "p_{12}"]),
            ("0", &["p[3,3]"]),
        ],
    );
}

#[test]
fn products_and_powers() {
    let product = ["x_1^2y_{21}", "x_1**2 y_21", "x^2_1 y_21", "x^{2}_{1}y_21", "x₁²y₂₁"];
    let latex = [r"3\,t", r"3\cdot t", r"3 \times t", r"3\left(t\right)"];
    assert_reads(
        "Q",
        &[
            ("x[1]^2*y[2,1]", &product),
            ("x[2]^3*x[1]", &["x_1x_2^3", "x_1x_{2}^{3}", "x(1)x(2)^3", "x(1)(x(2)^3)"]),
            ("t*x[1]", &["x_1t", "t x_1", "t(x_1)"]),
            ("u_1*x[1]", &["u_1x_1"]),
            ("3*t", &["3t", "3 t", "3\u{a0}t", "3·t", "3×t", "t*3", "(3)t", "3(t)"]),
            ("3*t", &latex),
            ("s^2*t", &["s^2t", "s^2 t", "s²t", "s^(2)t"]),
            ("t^12", &["t¹²", "t^{12}", "t^(3*2^2)", "(t^3)^4", "t^(13-1)"]),
            ("s*t + t", &["t(s+1)", "t{s+1}", "(1+s)t"]),
            ("s^2 - t^2", &["(s+t)(s-t)", "s^2\n  - t^2", "s^2 -\r\nt^2", r"s^2 \\ &- t^2"]),
            ("s^3 + 3*s^2 + 3*s + 1", &["(s+1)^3"]),
            ("s^2 + 2*s*t + 2*s + t^2 + 2*t + 1", &["(s+t+1)^2"]),
            ("1", &["t^0", "0^0"]),
        ],
    );
}

#[test]
fn signs_bind_looser_than_powers() {
    assert_reads(
        "Q",
        &[
            ("-t^2", &["−t^2", "–t²", "+-t^2", "1*-t^2", "-(-t)^2"]),
            ("-4", &["-2^2"]),
            ("s + t", &["s - -t", "s-(-t)"]),
            ("s - t - 1", &["s-(t+1)", "s + -t + -1"]),
        ],
    );
}

#[test]
fn fractions_are_exact() {
    let half = ["t/2", "1/2t", "1/2 t", "(1/2)t", "0.5t", ".50*t", r"\frac{1}{2}t", r"\frac{t}{2}"];
    assert_reads(
        "Q",
        &[
            ("1/2*t", &half),
            ("-1/2*t^2", &["t^2/-2", "-1/2t^2", "t^2/(1-3)"]),
            ("1/6*t", &["t/2/3", "t/2 - t/3", "t/(2*3)"]),
            ("3/2*t", &["t/2*3", "t/(2/3)"]),
            ("1/8*t", &["t/2^3"]),
            ("3/10", &["0.1 + 0.2"]),
        ],
    );
    assert_reads("F7", &[("-3*t", &["t/2", "0.5t", "11t"]), ("t^7 + 1", &["(t+1)^7"])]);
    assert_reads("F2", &[("s + t", &["s - t", "1.0s + t/3"])]);
}

#[test]
fn only_the_least_common_denominator_is_cleared() {
    let ring = ring("Q");
    for (text, numerator, denominator) in
        [("6s + 4t", "6*s + 4*t", 1), ("2s/4 + t/6", "3*s + t", 6), ("t/3 - t/3", "0", 1)]
    {
        let (above, below) = parse_polynomial(&ring, text).unwrap();
        assert_eq!((above.show(&ring).as_str(), below), (numerator, Integer::Small(denominator)));
    }
}

#[test]
fn determinants() {
    let spellings = [
        "det([[s, 2], [3, t]])",
        "det matrix{{s,2},{3,t}}",
        "det(matrix {{s,2},{3,t}})",
        "det(matrix([[s,2],[3,t],]))",
        "det([[0, 0, 1], [s, 2, 5], [3, t, 7]])",
        "-det([[0, 1, 0], [s, 5, 2], [3, 7, t]])",
        "6det([[s/2, 1], [1, t/3]])",
    ];
    let vandermonde = "det([[1,1,1,1], [1,2,4,8], [1,3,9,27], [1,5,25,125]])";
    assert_reads("Q", &[("s*t - 6", &spellings), ("48", &[vandermonde])]);
}

#[test]
fn fields() {
    for name in ["Q", "QQ", " q ", "ℚ"] {
        assert_eq!(parse_field(name), Ok(Field::Rationals));
    }
    for name in ["F37", "f37", "F_37", "GF(37)", "ZZ/37", "ZZ / (37)", "Z/37Z"] {
        assert_eq!(parse_field(name), Ok(Field::Prime(37)));
    }
    assert_eq!(parse_field("F9223372036854775783"), Ok(Field::Prime(i64::MAX - 24)));
    // The last passes the test of Miller and Rabin to every prime base up to 31.
    for name in ["ZZ", "R", "F", "F-3", "F18446744073709551557", "F3825123056546413051"] {
        assert!(parse_field(name).is_err(), "{name}");
    }
    for n in 0..3000 {
        let is_prime = n > 1 && (2..n).all(|divisor| n % divisor != 0);
        assert_eq!(parse_field(&format!("F{n}")).is_ok(), is_prime, "{n}");
    }
}
