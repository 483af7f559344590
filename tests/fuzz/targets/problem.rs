//! Any bytes, taken for a problem file, give a hash or a message that is safe to print.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match equicert::statement_sha256(bytes) {
        Ok(hash) => assert_eq!(hash.len(), 64),
        Err(message) => {
            assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
            assert!((1..10_000).contains(&message.len()), "{message:?}");
        }
    }
});
