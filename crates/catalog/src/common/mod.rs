//! Fields that several calculations have, and how they are read.

mod gas;
mod other_names;
mod pipe;
mod solid;
pub mod sources;

pub use gas::*;
pub use other_names::KnownAs;
pub use pipe::*;
pub use solid::*;
