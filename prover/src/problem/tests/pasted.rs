//! What other programs print, and what people copy from a page.

use super::errors::refusal;
use super::notation::generators;
use super::{assert_same, ideal, ring};
use crate::algebra::{Field, Order};
use crate::problem::basis::parse_basis;
use crate::problem::{parse_field, write};
use crate::statement::Statement;
use insta::assert_snapshot;
use itertools::Itertools;

#[track_caller]
fn statement(lines: &str) -> Statement {
    let defaults = ["symmetry = 'sym'", "order = 'lex'", "generators = []"];
    let missing = defaults.iter().filter(|line| !lines.contains(&line[..5]));
    let statement = ideal(format!("{lines}\n{}", missing.format("\n"))).unwrap().1;
    assert_same(&ideal(write("", &statement)).unwrap().1, &statement);
    statement
}

#[test]
fn lists_of_polynomials() {
    for text in [
        "s^2 - 1, 2*t",
        "s^2 = 1; 2t = 0;",
        "ideal I = s^2-1,2*t;",
        "_[1]=s^2-1\n_[2]=2*t",
        "J[1]=s^2-1\nJ[2]=2*t",
        "I = ideal(s^2-1,2*t)",
        "ideal {s^2 - 1, 2*t}",
        "R.ideal([s**2 - 1, 2*t])",
        "F := [s^2 - 1, 2*t]:",
        "I := ideal<R | s^2 - 1, 2*t>;",
        "ideal(R, [s^2 - 1, 4//2*t])",
        "{s^2 == 1, 2 t == 0}",
        "s^2 == 1 && 2 t == 0",
        "⟨s² − 1, 2t⟩",
        r"\langle s^2 - 1,\; 2t \rangle.",
        "$s^2 - 1$, $2t$",
    ] {
        assert_eq!(generators("sym", text), "s^2 - 1; 2*t", "{text}");
    }
}

#[test]
fn spellings_of_letters_and_sums() {
    let products = [
        "x_i y_ij",
        "x_iy_i_j",
        "x_{i}y_{ij}",
        "x(i)*y(i)(j)",
        "xᵢyᵢⱼ",
        "x_(i)*y_(i,j) for all i ≠ j",
        "[Subscript[x, i] Subscript[y, i, j] for i != j]",
    ];
    let sums = [
        "add(x[k]^2, k = 1 .. 2)",
        "sum(x[k]^2 for k in 1:2)",
        "sum(x[k]^2 for k in [1..2])",
        "Sum[x[k]^2, {k, 2}]",
        r"\sum_{k=1}^2 x_k^2",
        r"\sum\limits_{k=1}^{2} x^2_{k}",
    ];
    let numbers = ["2.5e-1*s - 1E2", "2.5*^-1 s - 1e+2", "1//4*s - 100", "2^-2*s - 100"];
    let determinants = ["Det[{{s, 1}, {1, t}}]", "Determinant(Matrix([[s, 1], [1, t]]))"];
    for (plain, spellings) in
        [("x[i]*y[i,j]", &products[..]), ("x[1]^2 + x[2]^2", &sums), ("s - 400", &numbers), ("s*t - 1", &determinants)]
    {
        for text in spellings {
            assert_eq!(generators("inc", text), generators("inc", plain), "{text}");
        }
    }
}

#[test]
fn lists_of_variables() {
    for (text, expected) in [
        ("x, y z; u > v", "x|y|z|u|v"),
        ("[x, y]", "x|y"),
        ("y[i,j] i>j, x[i], t", "y[i,j] i>j|x[i]|t"),
        ("x[r,i] r=1..3, r, s", "x[r,i] r=1..3|r|s"),
        ("x[r,i], 1 <= r < 4", "x[r,i] r=1..3"),
        ("x[i,j] for i, j in 0:1, i>j", "x[i,j] i>j, i=0..1, j=0..1"),
        ("w[0..2], v_(3,0), m[1..2,a]", "w[a] a=0..2|v[a,b] a=3..3, b=0..0|m[b,a] b=1..2"),
        ("x(1..2)", "x[a] a=1..1|x[a] a=2..2"),
        ("x_1..x_3, a..c, u9, ..., u10", "x_1|x_2|x_3|a|b|c|u9|u10"),
        ("x_(1,1)..x_(1,2)", "x[a,b] a=1..1, b=1..1|x[a,b] a=1..1, b=2..2"),
        (r"x₁, x_{2}, α, Δ₁, \beta_1, λ[i], x′, x₁″", "x_1|x_2|alpha|Delta_1|beta_1|lambda[i]|x_prime|x_prime2_1"),
    ] {
        let ring = statement(&format!("variables = '{text}'")).ring;
        assert_eq!(ring.declaration.classes.iter().rev().join("|"), expected);
    }
}

#[test]
fn names_beyond_ascii() {
    let pasted = r#"variables = ["α", "β₁", "x", "x'", "x₁'", "λ[i]"]
        generators = ["2αβ₁x - x'x′", "x'_1 + x_1' + x₁′", '\alpha\lambda_i + λ_1α']"#;
    let plain = "variables = ['alpha', 'beta_1', 'x', 'x_prime', 'x_prime_1', 'lambda[i]']
        generators = ['2*alpha*beta_1*x - x_prime^2', '3*x_prime_1', 'alpha*(lambda[i] + lambda[1])']";
    assert_same(&statement(pasted), &statement(plain));
}

#[test]
fn a_declared_subscript_is_no_index() {
    let with = |generator| statement(&format!("variables = 'k_a, k_b'\ngenerators = '{generator}'"));
    assert_same(&with("k_{a} - k_{b}"), &with("k_a - k_b"));
}

#[test]
fn a_doubtful_list_is_refused() {
    for text in ["s = 1\n-t = 2", "q.(s + t)", "q[1]=s", "s - 1,5*t"] {
        refusal(ideal(super::notation::file("sym", &format!("generators = '''{text}'''"))));
    }
}

#[test]
fn new_keywords_remain_names() {
    let names = "variables = ['sum', 'for', 'ideal', 'pfaffians', 'prod[i,j]']\n";
    let pasted = format!("{names}generators = ['sum(for + 1)', 'ideal(sum for)', 'pfaffians(sum)', 'prod(1,2)']");
    let plain = format!("{names}generators = ['sum*for + sum', 'ideal*sum*for', 'pfaffians*sum', 'prod[1,2]']");
    assert_same(&statement(&pasted), &statement(&plain));
}

#[test]
fn weights_orders_and_fields() {
    for (lines, expected) in [("weights = [3, 2, 1]", [1, 2, 3]), ("weights = [3, 2]", [2, 3, 3])] {
        let ring = statement(&format!("variables = ['x, y', 'z']\n{lines}")).ring;
        assert_eq!(ring.declaration.classes.iter().map(|class| class.weight).collect_vec(), expected);
    }
    let (lex, deglex, degrevlex) = (Order::Lex, Order::Deglex, Order::Degrevlex);
    for (name, order) in [("lp", lex), ("plex", lex), ("Dp", deglex), ("dp", degrevlex), ("tdeg", degrevlex)] {
        assert_eq!(statement(&format!("variables = 'x'\norder = '{name}'")).ring.declaration.order, order);
    }
    for (name, field) in [("0", Field::Rationals), ("'Rationals()'", Field::Rationals), ("7", Field::Prime(7))] {
        assert_eq!(statement(&format!("variables = 'x'\nfield = {name}")).ring.field(), field);
    }
}

#[test]
fn what_is_unsupported_is_named() {
    for (names, words) in [
        (&["Q(a,b)", "(0,a)", "frac(QQ[a])", "GF(7)(t)"][..], "parameters in the coefficients are not supported"),
        (&["Q(sqrt(2))", "QQ[i]", "CyclotomicField(5)"], "number fields are not supported"),
        (&["GF(4)", "GF(2^8)"], "p^k elements are not supported"),
        (&["F18446744073709551557"], "primes above 2^63 are not supported"),
    ] {
        for name in names {
            assert!(parse_field(name).unwrap_err().contains(words), "{name}");
        }
    }
}

#[test]
fn msolve_files() {
    let plain = statement("variables = 'x, y'\nfield = 'F65521'\norder = 'dp'\ngenerators = ['x - 1', '2*y^2 + x']");
    for text in ["x,y\n65521\nx-1,2*y^2+x", "# two\r\nx, y\r\n65521\r\nx-1,\r\n2*y^2\r\n+x,\r\n\r\n"] {
        assert_same(&ideal(text).unwrap().1, &plain);
    }
    assert!(refusal(ideal("x,y\n0\nx,\ny+z")).contains(":4:3: `z` is not"));
    assert!(refusal(ideal("x,y\n0\n")).contains("ends before its polynomials"));
}

#[test]
fn bases_as_programs_print_them() {
    let ring = ring("Q");
    for text in ["_[1]=s-1\n_[2]=t", "G[1]=s-1\nG[2]=t", "# a list\n[s\n-1,\nt]:\n", "s = 1, t"] {
        let basis = parse_basis(&ring, "b.txt", text.as_bytes()).unwrap();
        assert_eq!(basis.iter().map(|p| p.show(&ring)).collect_vec(), ["s - 1", "t"], "{text}");
    }
}

#[test]
fn wrong_declarations() {
    let lists = "α, alpha|φ[i], ϕ[i,j]|x[r] r=3..1|x[r] r=1..n|x[r] r=1..2, r=1..3|x[r,i] r=1..2, r<i|w[0..2], w[1]|\
        x_1..y_3|x[i] i>=1|x+y";
    let files = lists.split('|').map(|list| format!("variables = '{list}'\norder = 'lex'"));
    let ambiguous = "variables = 'e, x'\norder = 'lex'\ngenerators = '2e-3*x'".to_owned();
    assert_snapshot!(files.chain([ambiguous]).map(|file| refusal(ideal(file))).join("\n\n"));
}
