//! The report on members that are proved without a basis.

use super::conclusions;
use super::setting::Setting;
use super::theorem::{Report, join};

pub fn report(setting: &Setting) -> Report {
    let paragraphs = [
        setting.fields(),
        setting.variables(),
        setting.ideal(),
        setting.membership(&setting.statement.members, "lie"),
        "No Gröbner basis is claimed.\n".to_owned(),
    ];
    let no_basis = [
        ("basis", "null"),
        ("eliminated_basis", "null"),
        ("pairs", r#"{"overlapping": 0, "chained": 0, "replayed": 0}"#),
        ("steps", "0"),
        ("hilbert", "[]"),
        ("hilbert_is_second_proof", "false"),
    ];
    let no_basis = no_basis.map(|(key, value)| (key, value.to_owned())).to_vec();
    Report { text: join(paragraphs, "\n"), json: [setting.json(), no_basis, conclusions::json(None)].concat() }
}
