//! Result sheets as xlsx and PDF, charts as SVG, and the templates.
//!
//! [`layout`] puts a calculation's declaration and result on one grid of rows and cells. Both formats draw that grid.

mod axis;
mod document;
mod entry;
mod error;
mod figure;
mod glyphs;
mod grid;
mod head;
mod layout;
mod logo;
mod options;
mod pdf;
mod picture;
pub mod reference;
mod sketch;
mod style;
pub mod svg;
pub mod templates;
mod text;
mod xlsx;

pub use document::{pdf, xlsx};
pub use entry::{DETAILED_CASES, Entry};
pub use figure::Figure;
pub use head::Head;
pub use logo::{LOGO_BYTES, Logo};
pub use options::{Form, Options};
