//! End to end, through the built program.
#![cfg(test)]

mod addin;
mod command_line;
mod first_page;
mod generated;
mod guards;
mod heads;
mod limits;
mod load;
mod office;
mod program;
mod rest;
mod result_sheets;
mod source;
mod surface;
mod translations;
mod us_sheets;
mod workbooks;
