//! Runs a proof in shards on a Slurm cluster.
//!
//! `stages` only describes a `Sequence` of stages. `submit` fits any
//! sequence into the limits of the `Site`, writes its scripts and hands them to Slurm.

mod gather;
mod run;
mod sbatch;
mod scripts;
mod sequence;
mod shell;
mod site;
mod stages;
mod submit;

pub use gather::gather;
pub use run::{Run, absolute, programs};
pub use sbatch::Sbatch;
pub use site::Limits;
pub use stages::Lacking;
pub use submit::Submission;
