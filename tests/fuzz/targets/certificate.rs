//! Any bytes, taken for a certificate, give a theorem or a reason that is safe to print.
#![no_main]

use equicert_check::{Options, check};

/// Small enough that an input which takes seconds has found work that no limit counts.
const LIMITS: [&str; 4] = ["bits=4096", "expansion=30000", "pairs=100000", "work=300000"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    static OPTIONS: std::sync::LazyLock<Options> = std::sync::LazyLock::new(|| {
        let mut options = Options::default();
        options.threads = 1;
        options.hilbert_up_to = Some(5);
        LIMITS.iter().for_each(|limit| options.set_limit(limit).unwrap());
        options
    });
    let json = match check(bytes, &OPTIONS) {
        Ok(theorem) => {
            let text = theorem.to_string();
            assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
            assert_eq!(text.lines().filter(|line| line.starts_with("VERIFIED")).count(), 1, "{text}");
            theorem.to_json()
        }
        Err(failure) => {
            assert!(!failure.to_string().contains(char::is_control), "{failure:?}");
            failure.to_json()
        }
    };
    assert!(json.bytes().all(|byte| matches!(byte, b' '..=b'~')), "{json:?}");
});
