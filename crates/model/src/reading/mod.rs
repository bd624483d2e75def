//! From what a user wrote to the values that the fields declare. JSON, cells and workbooks all pass through here.

mod accept;
mod bad_numbers;
mod known;
mod notes;
mod numbers;
pub mod office;
pub mod pipe;
mod pipe_advice;
mod solid;
mod whole_case;
