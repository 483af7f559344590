//! The ways in which a check can end without a theorem.

use std::fmt;

/// Why no theorem was established. The text never quotes the certificate unescaped.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// The certificate is malformed, or does not prove its claim.
    Rejected(String),
    /// The input cannot be read, or the call cannot be used.
    Unusable(String),
    /// A limit was reached.
    Undecided(String),
    /// The input is a single file out of a folder of shards.
    Part,
    /// The one shard that was asked for passes. The text is the SHA-256 of its file.
    OneShard(String),
}

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    /// The exit code that stands for this failure: 1, 2 or 3.
    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Rejected(_) => 1,
            Self::Unusable(_) => 2,
            Self::Undecided(_) | Self::Part | Self::OneShard(_) => 3,
        }
    }

    /// Names the part of the certificate in which the failure arose.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        if let Self::Rejected(reason) | Self::Undecided(reason) = &mut self {
            *reason = format!("{place}: {reason}");
        }
        self
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Rejected(why) | Self::Unusable(why) | Self::Undecided(why) => f.write_str(why),
            Self::Part => f.write_str("this is one file of a folder of shards; check the folder"),
            Self::OneShard(hash) => write!(f, "shard {hash} passes, but one shard is no theorem"),
        }
    }
}

impl std::error::Error for Failure {}

/// A `Failure::Rejected` with a formatted reason.
macro_rules! rejected {
    ($($reason:tt)+) => {
        $crate::support::failure::Failure::Rejected(format!($($reason)+))
    };
}

/// Rejects the certificate unless the condition holds.
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        if !$condition {
            return Err($crate::support::failure::rejected!($($reason)+));
        }
    };
}

pub(crate) use {rejected, require};
