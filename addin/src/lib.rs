//! The web page, the Excel add-in and the Calc extension. All are generated from the catalog, and only carry cells to
//! the server and back.

pub mod excel;
pub mod libreoffice;
mod markup;
pub mod web;
pub mod workbook;

pub use markup::escape;
