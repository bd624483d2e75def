//! Reads cases from workbooks and delimited text: by label from any engineer's files, and by key from our own.
//!
//! A silent misread is the worst fault here. Every cell ends as an input, as something that plainly cannot change a
//! result, or as a [`Doubt`]. The reader goes on with its best guess, and the doubt replaces the verdict until it is
//! answered. What cannot be read at all is refused with its cell.

// Each group uses only those above it here.
mod known;

mod answers;
mod encoding;
mod grid;

mod doubt;
mod labels;

mod bare;
mod case;
mod file;
mod options;
mod terms;

mod compare;
mod entry;
mod header;

pub mod materials;
mod own;
mod remark;

mod prepare;
mod route;

mod assemble;
mod draft;

mod form;
mod modules;

mod list;

mod plan;

mod workbook;

mod view;

pub use answers::{ANSWERS_FORMAT, Answers};
pub use case::{Case, Source, Unread};
pub use compare::{Comparison, Difference};
pub use doubt::{Doubt, Log};
pub use encoding::decode;
pub use labels::Labels;
pub use options::Options;
pub use view::view;
pub use workbook::{Workbook, no_cases, read};
