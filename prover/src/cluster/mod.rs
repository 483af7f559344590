//! Runs a proof in shards on a Slurm cluster.
//!
//! A kind of run, such as `all_pairs`, only describes a `Sequence` of stages. `submit` fits any
//! sequence into the limits of the `Site`, writes its scripts and hands them to Slurm.

pub mod all_pairs;
mod gather;
mod run;
mod sbatch;
mod scripts;
mod sequence;
mod shell;
mod site;
mod submit;

pub use gather::gather;
pub use run::{Run, absolute, programs};
pub use sbatch::Sbatch;
pub use site::Limits;
pub use submit::Submission;
